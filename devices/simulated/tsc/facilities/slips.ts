// Faults of the kind that one wrong condition or constant in a TSC's code would make.
import {
  DIVERTI,
  diversionData,
  frameSlots,
  INCI,
  IPFIXI,
  isUserIdent,
  matches,
  message,
  PABXI,
  PSTNGI,
  SDMI,
  withFields,
} from '../../../../src/codec/mpt1327';
import { outcomeOf } from '../procedure';
import { Refusal } from '../requests/refusal';
import { hiddenFault, ignoring, type Install, policies, rewriting } from '../variations/tools';
import { diverterOf } from './call-diversion/behaviour';
import { registerOf } from './registration/behaviour';
import { guardOf } from './security/behaviour';
import { courierOf } from './short-data/behaviour';

const breaks = (row: string) => ({ clauses: [`MPT1347:${row}`] });

const marksOneFrame: Install = ({ taps }) => {
  const marked = new Set<unknown>();
  taps.outgoing.push(([address, ...data], link) => {
    if (frameSlots(address) === 0) return [address, ...data];
    const isFirst = !marked.has(link);
    marked.add(link);
    return [isFirst ? address : withFields(address, { N: 0 }), ...data];
  });
};

const cancelsCallersSide: Install = ({ events }) =>
  events.on('ended', ({ transaction, connectedS }) => {
    if (transaction?.ident1 === IPFIXI && transaction.link.kind === 'control' && connectedS === Infinity)
      transaction.link.post(message('AHYX', transaction.idents));
  });

const cancelsToNobody = rewriting('AHYX', ({ fields }) =>
  fields.IDENT2 === PSTNGI ? { PFIX: 0, IDENT1: IPFIXI } : {},
);

const abortsDeliveredData: Install = (tsc) => {
  const courier = courierOf(tsc);
  const carry = courier.carry.bind(courier);
  courier.carry = function* (transaction, called) {
    yield* carry(transaction, called);
    const { prefix: PFIX, ident: IDENT1 } = called.address;
    const ahyx = message('AHYX', { PFIX, IDENT1, IDENT2: SDMI });
    if (called.kind !== 'unit') return;
    tsc.clock.spawn(
      (function* () {
        yield* tsc.clock.sleep(0.2);
        yield* called.sites[0].control.demand(ahyx, { from: called.address, tries: 1 });
      })(),
    );
  };
};

const includesOnTwoChannels: Install = ({ events }) => {
  const extras = new WeakSet();
  events.on('sent', ([sent], link) => {
    const free = link.site.freeChannel();
    if (!free || extras.has(sent) || !matches(sent, { name: 'GTC', fields: { IDENT2: INCI } })) return;
    const extra = withFields(sent, { CHAN: free.chan });
    extras.add(extra);
    link.post(extra);
  });
};

const longAckt: Install = (tsc) => {
  const diverter = diverterOf(tsc);
  const ackt = diverter.ackt.bind(diverter);
  diverter.ackt = (to, ...rest) =>
    to.kind === 'interprefix'
      ? new Refusal('ACKT', 0, { IDENT1: IPFIXI, data: diversionData(to) })
      : ackt(to, ...rest);
};

const recipientCancelsBothKinds: Install = ({ taps }) => {
  taps.incoming.push((heard) =>
    matches(heard.message, { name: 'RQT', fields: { IDENT1: DIVERTI, DIV: 1 } })
      ? { ...heard, message: withFields(heard.message, { SD: 0 }) }
      : heard,
  );
};

const checksOnControl: Install = (tsc) => {
  const guard = guardOf(tsc);
  guard.checkWhereItIs = (unit) => guard.check(unit, tsc.siteOf(unit).control);
};

const registersOnlyByGtc: Install = (tsc) => {
  const register = registerOf(tsc);
  const enterImplicitly = register.enterImplicitly.bind(register);
  register.enterImplicitly = () => undefined;
  tsc.events.on('connected', ({ caller, called }) => {
    for (const [role, { address, sites }] of [['caller', caller] as const, ['called', called] as const])
      if (isUserIdent(address.ident) && sites.length > 0) enterImplicitly(address, sites[0], role);
  });
};

export const SLIPS = [
  hiddenFault('marks-one-frame', 'Marks one frame, and never another.', marksOneFrame, breaks('C1.aloha')),
  hiddenFault(
    'ahyx-to-gateway',
    "Sends AHYX with the caller's idents for an interprefix call that has failed.",
    cancelsCallersSide,
    breaks('C2.interprefix-calls'),
  ),
  hiddenFault(
    'ahyx-to-nobody',
    'Names no radio unit in the AHYX for a call from the PSTN.',
    cancelsToNobody,
    breaks('C1.call-cancellation'),
  ),
  hiddenFault(
    'aborts-delivered-data',
    'Sends AHYX for short data that it has delivered.',
    abortsDeliveredData,
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'include-restart-e-1',
    "Sets E in the AHY that restarts an including unit's timer.",
    rewriting('AHY', ({ fields }, { kind }) => (kind === 'traffic' && fields.POINT ? { E: 1 } : {})),
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'includes-on-two-channels',
    'Follows the GTC for an included party with one for another channel.',
    includesOnTwoChannels,
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'deaf-to-rqx-in-call',
    'Does not hear RQX on a traffic channel.',
    ignoring(({ name }, { kind }) => name === 'RQX' && kind === 'traffic'),
  ),
  hiddenFault(
    'telephone-data-call',
    'Sets D in a call from a telephone.',
    policies(({ checkAvailability }) => ({
      *checkAvailability(call) {
        if ([PABXI, PSTNGI].includes(call.caller.address.ident)) call.D = 1;
        yield* outcomeOf(checkAvailability(call));
      },
    })),
    { clauses: ['MPT1347:C2.calls-from-pstn', 'MPT1347:C2.pabx-calls'] },
  ),
  hiddenFault(
    'ackt-always-ipfixi',
    'Gives every diversion to a unit through IPFIXI.',
    longAckt,
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'recipient-cancels-both-kinds',
    'Takes no notice of SD in a general cancellation.',
    recipientCancelsBothKinds,
  ),
  hiddenFault(
    'interrogates-on-control',
    'Asks a unit that is in a call for its security number on the control channel.',
    checksOnControl,
  ),
  hiddenFault('registers-only-by-gtc', 'Registers a caller by no answer but GTC.', registersOnlyByGtc),
];
