import { readEmergencyLog } from '../../../../../src/bench/controls/calls';
import { serve } from '../../../../../src/bench/controls/control';
import { isUserIdent, message, sameAddress } from '../../../../../src/codec/mpt1327';
import { serveCall } from '../../calls/set-up';
import {
  breaks,
  dropping,
  fault,
  hiddenFault,
  ignoring,
  type Install,
  policies,
  replacing,
  rewriting,
  together,
  variant,
} from '../../variations/tools';

const EMERGENCY = { clauses: ['MPT1347:C2.emergency-calls'] };

/** Lets the first AHY or GTC of a short addressing call serve as the response. */
const withoutAcke: Install = ({ requests }) =>
  requests.handle('RQE', (transaction) =>
    isUserIdent(transaction.ident1) ? serveCall(transaction) : undefined,
  );

const unchecked = policies(({ checkAvailability }) => ({
  checkAvailability: (call) => (call.E ? undefined : checkAvailability(call)),
}));

const keepsPreviousCall: Install = ({ events, requests: { held } }) =>
  events.on('heard', ({ message: { name, fields } }) => {
    if (name !== 'RQE') return;
    const sender = { prefix: fields.PFIX, ident: fields.IDENT2 };
    for (const transaction of held) if (sameAddress(transaction.caller, sender)) held.delete(transaction);
  });

const preEmptsNewest = policies(({ whenHeldUp }, { calls, trunking }) => ({
  whenHeldUp(call, reason) {
    if (!call.E || reason !== 'channel' || !trunking.options.emergencyCalls?.preEmpts)
      return whenHeldUp(call, reason);
    const ordinary = [...calls].filter(({ state, E }) => state === 'connected' && !E);
    const newest = call.sites
      .filter((site) => !site.freeChannel())
      .flatMap(
        (site) =>
          ordinary.findLast(({ channels }) => channels.some((channel) => channel.site === site)) ?? [],
      );
    for (const other of newest) other.clear();
    return newest.length > 0 ? undefined : whenHeldUp(call, reason);
  },
}));

export const EMERGENCY_CALLS_VARIATIONS = [
  fault(
    'ignores-rqe',
    'Does not hear RQE.',
    ignoring(({ name }) => name === 'RQE'),
  ),
  fault(
    'acki-for-rqe',
    'Answers RQE as it would RQS.',
    together(
      replacing('ACKE', ({ fields }) => message('ACKI', { ...fields, QUAL: 1 })),
      rewriting('AHY', { E: 0 }),
      policies(({ checkAvailability }) => ({
        checkAvailability: (call) => (call.E ? call.tsc.clock.sleep(10) : checkAvailability(call)),
      })),
    ),
  ),
  hiddenFault(
    'gtc-for-acke',
    'Lets GTC answer any RQE, even for a PABX.',
    dropping('ACKE'),
    breaks('C2.pabx-calls'),
  ),
  fault('emergency-ahy-without-e', 'AHY has E = 0 for an emergency call.', rewriting('AHY', { E: 0 })),
  fault('keeps-previous-call', 'Goes on with the call that a unit gave up for RQE.', keepsPreviousCall),
  hiddenFault('no-emergency-log', 'Logs no emergency call.', (tsc) =>
    tsc.addControls(serve(readEmergencyLog, () => '0')),
  ),
  hiddenFault(
    'no-pre-emption',
    'Leaves an emergency call to wait for a channel.',
    policies({ whenHeldUp: () => undefined }),
  ),
  variant('emergency-ahy-first', 'Answers RQE with the AHY to the called unit.', withoutAcke, EMERGENCY),
  variant(
    'emergency-gtc-first',
    'Answers RQE with GTC, unchecked.',
    together(withoutAcke, unchecked),
    EMERGENCY,
  ),
  variant('emergency-waits', 'Pre-empts no call.', undefined, {
    ...EMERGENCY,
    declare: ({ trunking }) => void (trunking.options.emergencyCalls = { preEmpts: false }),
  }),
  variant(
    'pre-empts-newest',
    'Frees a channel for an emergency by ending the newest ordinary call, since the choice is its own (MPT 1327 10.1.8 c).',
    preEmptsNewest,
  ),
];
