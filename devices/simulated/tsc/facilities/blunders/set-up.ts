import { IPFIXI, matches, PSTNGI, sameAddress } from '../../../../../src/codec/mpt1327';
import { LineParty } from '../../lines/line-party';
import type { Call, Site } from '../../model';
import { outcomeOf } from '../../procedure';
import { breaks, hiddenFault, ignoring, type Install, policies, rewriting } from '../../variations/tools';

const twinsNeedOnePrefix = policies(({ amalgamate }) => ({
  amalgamate: (call, twin) =>
    twin.state === 'queued' && call.caller.address.prefix !== call.called.address.prefix
      ? false
      : amalgamate(call, twin),
}));

const repeatsLatestChannel = policies(({ amalgamate }, { events }) => {
  const latest = new Map<Site, number>();
  events.on('connected', ({ channels }) => channels.forEach(({ site, chan }) => latest.set(site, chan)));
  return {
    *amalgamate(call, twin) {
      const { site, chan } = twin.channels.at(0) ?? {};
      if (twin.state !== 'connected' || !site || twin.channels.length > 1 || latest.get(site) === chan)
        return yield* outcomeOf(amalgamate(call, twin));
      for (const gtc of twin.goToChannel({ site, chan: latest.get(site)! })) yield* site.control.send(gtc);
      return true;
    },
  };
});

const cancelNamesHeldCall = policies(({ cancel }, { requests }) => ({
  cancel(cancellation, held) {
    const other = [...requests.held].find(
      ({ caller, request }) => request.name === 'RQS' && sameAddress(caller, cancellation.caller),
    );
    if (other && held.length === 0) Object.assign(cancellation, { ident1: other.ident1 });
    else cancel(cancellation, held);
  },
}));

const ignoresRqxAfterGtc = ignoring(
  (rqx, { kind, tsc }) =>
    kind === 'control' &&
    [...tsc.calls].some(
      ({ state, transaction }) =>
        state === 'connected' && transaction && matches(rqx, { name: 'RQX', fields: transaction.idents }),
    ),
);

const twRestartsAtAhoy = policies(({ checkAvailability }, { clock }) => ({
  checkAvailability(call) {
    if (call.transaction?.link.kind === 'control') call.transaction.lastHeardS = clock.nowS;
    return checkAvailability(call);
  },
}));

const queueTimeRestarts = policies(({ whenHeldUp }, { clock }) => {
  const waitedForParty = new WeakSet<Call>();
  return {
    whenHeldUp(call, reason) {
      if (reason === 'party') waitedForParty.add(call);
      else if (waitedForParty.delete(call)) Object.assign(call, { requestedS: clock.nowS });
      return whenHeldUp(call, reason);
    },
  };
});

const queueLosesData = policies(({ whenHeldUp }) => ({
  whenHeldUp(call, reason) {
    call.D = 0;
    return whenHeldUp(call, reason);
  },
}));

const lineUnitKeepsIdent = rewriting('GTC', ({ fields: { IDENT2, CHAN } }, { tsc }) => {
  const call = [...tsc.calls].find(({ channels }) => channels.some(({ chan }) => chan === CHAN));
  return IDENT2 === IPFIXI && call?.caller.kind === 'line' ? { IDENT2: call.caller.address.ident } : {};
});

const oneDialBuffer: Install = ({ hooks, calls }) => {
  hooks.screening.push((_, latest) => {
    if (!(latest instanceof LineParty) || latest.address.ident !== PSTNGI) return;
    for (const { state, called } of calls)
      if (state === 'queued' && called.address.ident === PSTNGI)
        Object.assign(called, { number: latest.number });
  });
};

export const SET_UP_FAULTS = [
  hiddenFault(
    'interprefix-twins-both-served',
    'Accepts and sets up both of two queued speech calls between the same units if their prefixes differ (MPT 1327 9.1.1.9).',
    twinsNeedOnePrefix,
    breaks('C2.interprefix-calls'),
  ),
  hiddenFault(
    'repeated-gtc-names-latest-channel',
    "Answers a caller that missed its GTC with the channel that it allocated last, which may be another call's (MPT 1327 9.1.1.1 d).",
    repeatsLatestChannel,
    breaks('C1.individual-calls'),
  ),
  hiddenFault(
    'cancel-names-held-call',
    'Answers an RQX that matches no request with the idents of the other call that it holds for that unit (MPT 1327 9.1.1.8).',
    cancelNamesHeldCall,
    breaks('C1.call-cancellation'),
  ),
  hiddenFault(
    'silent-on-rqx-after-gtc',
    'Gives no response to the RQX of a caller that missed the GTC for its call (MPT 1327 9.1.1.8).',
    ignoresRqxAfterGtc,
    breaks('C1.call-cancellation'),
  ),
  hiddenFault(
    'tw-restarts-at-ahoy',
    'Times the caller afresh when it checks the called unit, so that a call that queued and then rang gets GTC after TW (MPT 1327 9.1.1.10).',
    twRestartsAtAhoy,
    breaks('C2.set-up-progress'),
  ),
  hiddenFault(
    'queue-time-restarts',
    'Starts the declared queue time afresh when a call that waited for its party has then to wait for a channel (MPT 1327 9.1.1.10).',
    queueTimeRestarts,
    breaks('C2.call-queueing'),
  ),
  hiddenFault(
    'queued-data-as-speech',
    'Keeps no DT bit in its queue, so that a data call that has waited has D = 0 in AHY and GTC (MPT 1347 12).',
    queueLosesData,
    breaks('C2.non-standard-data'),
  ),
  hiddenFault(
    'line-unit-keeps-ident-abroad',
    "Puts a calling line unit's ident in place of IPFIXI in the GTC for a unit with another prefix (MPT 1327 5.4).",
    lineUnitKeepsIdent,
    breaks('C2.line-unit-calls'),
  ),
  hiddenFault(
    'one-dial-buffer',
    'Dials for a queued PSTN call the number that another caller has given since (MPT 1347 8.2.1 iii).',
    oneDialBuffer,
    breaks('C2.general-pstn-calls'),
  ),
];
