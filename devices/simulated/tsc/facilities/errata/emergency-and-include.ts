import { divertedKind, INCI, sameAddress } from '../../../../../src/codec/mpt1327';
import { serveCall } from '../../calls/set-up';
import type { Link } from '../../model';
import { breaks, hiddenFault, ignoring, type Install, policies, rewriting } from '../../variations/tools';
import { diverterOf } from '../call-diversion/behaviour';

const ignoresRqeWhileAlerted = ignoring(
  ({ name, fields }, { tsc }) =>
    name === 'RQE' &&
    [...tsc.calls].some(
      ({ state, called }) =>
        state === 'checking' && sameAddress(called.address, { prefix: fields.PFIX, ident: fields.IDENT2 }),
    ),
);

const divertsBeforeAcke: Install = (tsc) => {
  tsc.requests.handle('RQE', (transaction) => {
    const { request, caller, ident1, link } = transaction;
    const isDiverted = diverterOf(tsc).diversions.some(
      ({ blocked, kind }) =>
        kind === divertedKind(request) && sameAddress(blocked, { prefix: caller.prefix, ident: ident1 }),
    );
    if (!isDiverted) return undefined;
    link.debts.delete(transaction);
    return serveCall(transaction);
  });
};

const keepsCallOnOtherSite: Install = ({ requests }) => {
  const receive = requests.receive.bind(requests);
  const cancel = requests.cancel.bind(requests);
  let emergencyLink: Link | undefined;
  requests.receive = (heard, link, handler) => {
    emergencyLink = heard.message.name === 'RQE' ? link : undefined;
    receive(heard, link, handler);
    emergencyLink = undefined;
  };
  requests.cancel = (transaction) => {
    if (!emergencyLink || emergencyLink.site === transaction.link.site) cancel(transaction);
  };
};

const noLogInFallBack: Install = ({ hooks: { admission } }) => {
  // The log comes before every other step of admission.
  const [log] = admission;
  admission[0] = (transaction) =>
    transaction.isEmergency && transaction.link.site.isInFallBack ? undefined : log(transaction);
};

const secondEmergencyWaits = policies(({ whenHeldUp }, { calls }) => ({
  whenHeldUp(call, reason) {
    const isSecond = call.E && [...calls].some(({ state, E }) => state === 'connected' && E);
    return isSecond && reason === 'channel'
      ? call.transaction?.acknowledge('ACKQ', 0)
      : whenHeldUp(call, reason);
  },
}));

const ahyxNamesIncludingUnit: Install = (tsc) => {
  let including = INCI;
  tsc.hooks.admission.push(({ link, caller }) => {
    if (link.kind === 'traffic') including = caller.ident;
  });
  rewriting('AHYX', ({ fields }) => (fields.IDENT2 === INCI ? { IDENT2: including } : {}))(tsc);
};

const ignoresMembersInclude = ignoring(({ name, fields }, { kind, tsc, chan }) => {
  const call = tsc.callOn(chan)?.call;
  if (name !== 'RQS' || kind !== 'traffic' || call?.called.kind !== 'group') return false;
  return !call.partyWith({ prefix: fields.PFIX, ident: fields.IDENT2 });
});

const answersIncludeOnCallersSite: Install = ({ hooks: { trafficMessage } }) => {
  const handlers = [...trafficMessage];
  trafficMessage.unshift(
    (heard, { call }) =>
      heard.message.name === 'RQS' && handlers.some((handle) => handle(heard, call.channels[0])),
  );
};

export const EMERGENCY_AND_INCLUDE_FAULTS = [
  hiddenFault(
    'rqe-lost-while-alerted',
    'Gives no response to an RQE from a unit that it is alerting for an incoming call (MPT 1327 10.1.1).',
    ignoresRqeWhileAlerted,
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'ackt-for-acke',
    'Answers an RQE for a diverted party with ACKT, and no ACKE first (MPT 1327 10.1.1, 10.1.5).',
    divertsBeforeAcke,
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'emergency-keeps-call-elsewhere',
    "Goes on signalling for a unit's waiting call after that unit has sent RQE on another site (MPT 1327 10.1.3).",
    keepsCallOnOtherSite,
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'fall-back-emergency-unlogged',
    'Logs no emergency call that it serves in fall-back (MPT 1347 C.2).',
    noLogInFallBack,
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'second-emergency-waits',
    'Frees no channel for an emergency call while another is on the air, though it declares pre-emption and ordinary calls are up (MPT 1327 10.1.8 c).',
    secondEmergencyWaits,
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'include-ahyx-without-inci',
    'Names the including unit in place of INCI in the AHYX for a cancelled Include (MPT 1327 11.1.6).',
    ahyxNamesIncludingUnit,
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'member-cannot-include',
    'Gives no response to an Include request from a called member of a group (MPT 1327 11.1.1).',
    ignoresMembersInclude,
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'include-answered-on-callers-site',
    "Answers an Include request from the called unit of a two-site call on the caller's channel (MPT 1327 11.1.1).",
    answersIncludeOnCallersSite,
    breaks('C2.include-calls'),
  ),
];
