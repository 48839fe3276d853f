import { INCI, isUserIdent, matches, PSTNGI, withFields } from '../../../../../src/codec/mpt1327';
import type { Call } from '../../model';
import { breaks, hiddenFault, type Install, policies, rewriting } from '../../variations/tools';

const keepsEmergency = policies(({ cancel }) => ({
  cancel(cancellation, held) {
    if (!held.some(({ isEmergency }) => isEmergency)) cancel(cancellation, held);
  },
}));

const logsOnlyIdents: Install = ({ hooks, trunking }) => {
  if (!trunking.options.emergencyCalls) return;
  // The option puts its log ahead of every other step.
  const [log] = hooks.admission;
  hooks.admission[0] = (transaction) => (isUserIdent(transaction.ident1) ? log(transaction) : undefined);
};

const pstnEmergencyWithoutAcke: Install = ({ hooks }) => {
  hooks.admission.push((transaction) => {
    if (!transaction.isEmergency || transaction.ident1 !== PSTNGI) return;
    const acknowledge = transaction.acknowledge.bind(transaction);
    const isPaidBy = transaction.isPaidBy.bind(transaction);
    transaction.isPaidBy = (sent) =>
      isPaidBy(sent) || matches(sent, { name: 'AHYC', fields: transaction.idents });
    transaction.acknowledge = function* (name, QUAL) {
      if (name !== 'ACKE') yield* acknowledge(name, QUAL);
    };
  });
};

const repeatLosesE = policies(({ ahoy }) => {
  const asked = new WeakSet<Call>();
  return {
    ahoy(call) {
      const [address, ...data] = ahoy(call);
      const isRepeat = asked.has(call);
      asked.add(call);
      return [isRepeat ? withFields(address, { E: 0 }) : address, ...data];
    },
  };
});

export const EMERGENCY_AND_INCLUDE_FAULTS = [
  hiddenFault(
    'keeps-cancelled-emergency',
    'Acknowledges the RQX for a waiting emergency call, and goes on to set the call up (MPT 1327 10.1.8 a).',
    keepsEmergency,
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'gateway-emergency-unlogged',
    'Logs no emergency call that goes to another prefix, a PABX, the PSTN or all units (MPT 1347 C.2).',
    logsOnlyIdents,
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'pstn-emergency-without-acke',
    'Answers an RQE for a general PSTN number with AHYC, and no ACKE first (MPT 1327 10.1.2).',
    pstnEmergencyWithoutAcke,
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'repeated-ahoy-loses-e',
    'Has E = 0 in the AHY for an emergency call when it has to repeat it (MPT 1327 10.1.6).',
    repeatLosesE,
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'include-gives-one-slot',
    'Has SLOTS = 01 in the AHYC for a long PSTN number when it asks on a traffic channel (MPT 1327 11.1.3).',
    rewriting('AHYC', (_, link) => (link.kind === 'traffic' ? { SLOTS: 1 } : {})),
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'includes-in-data-as-speech',
    'Sends a unit that is included in a data call a GTC with D = 0 (MPT 1347 12).',
    rewriting('GTC', ({ fields }) => (fields.IDENT2 === INCI ? { D: 0 } : {})),
    breaks('C2.include-calls'),
  ),
];
