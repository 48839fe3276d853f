import {
  addressBits,
  HOOK_STATUS,
  isRequest,
  matches,
  PABXI,
  TSCI,
  withFields,
} from '../../../../../src/codec/mpt1327';
import type { Link } from '../../model';
import { outcomeOf, until } from '../../procedure';
import { SLOT_S } from '../../scheduler';
import { breaks, hiddenFault, type Install, policies } from '../../variations/tools';

const PRESENCE_KEPT_S = 10;

const repeatIgnoresPrefix: Install = ({ hooks, requests }) => {
  hooks.admission.unshift(function* (transaction) {
    const { request, ident1, caller } = transaction;
    const original = [...requests.held].find(
      (held) =>
        held.request.name === 'RQS' &&
        held.ident1 === ident1 &&
        held.caller.ident === caller.ident &&
        held.caller.prefix !== caller.prefix,
    );
    if (request.name !== 'RQS' || !original) return;
    requests.cancel(transaction);
    original.owe();
    yield;
  });
};

const missesNextSlot: Install = ({ taps }) => {
  const takenS = new Map<Link, number>();
  taps.incoming.push((heard, link) => {
    if (link.kind !== 'control' || !isRequest(heard.message)) return heard;
    if (heard.startS < (takenS.get(link) ?? -Infinity) + 1.5 * SLOT_S) return undefined;
    takenS.set(link, heard.startS);
    return heard;
  });
};

const cachesPresence = policies(({ refusalFor, checkAvailability }, { clock }) => {
  const answeredS = new Map<number, number>();
  return {
    refusalFor(reply, call) {
      if (reply?.name === 'ACK') answeredS.set(addressBits(call.called.address), clock.nowS);
      return refusalFor(reply, call);
    },
    checkAvailability(call) {
      const lastS = answeredS.get(addressBits(call.called.address)) ?? -Infinity;
      return clock.nowS < lastS + PRESENCE_KEPT_S ? undefined : checkAvailability(call);
    },
  };
});

const priorityAsEmergency = policies(({ ahoy }) => ({
  ahoy(call) {
    const [address, ...data] = ahoy(call);
    return [call.priority > 0 ? withFields(address, { E: 1 }) : address, ...data];
  },
}));

const engagedAfterTimeOut = policies(({ holdUp, inactivityS }, { events, hooks, clock }) => {
  const engaged = new Set<number>();
  events.on('ended', ({ called, connectedS, lastActivityS }) => {
    const hasTimedOut = connectedS !== Infinity && clock.nowS >= lastActivityS + inactivityS;
    if (hasTimedOut && called.kind === 'unit') engaged.add(addressBits(called.address));
  });
  hooks.admission.push(({ caller }) => void engaged.delete(addressBits(caller)));
  return { holdUp: (call) => (engaged.has(addressBits(call.called.address)) ? 'party' : holdUp(call)) };
});

const cancelsFirstInQueue = policies(({ cancel }, { calls }) => ({
  cancel(cancellation, held) {
    const first = [...calls].find(
      ({ state, transaction }) =>
        state === 'queued' &&
        transaction?.ident1 === cancellation.ident1 &&
        transaction.caller.prefix === cancellation.caller.prefix,
    );
    cancel(cancellation, held.length > 0 && first?.transaction ? [first.transaction] : held);
  },
}));

const keepsExtensionCall = policies(({ cancel }) => ({
  cancel: (cancellation, held) =>
    cancel(
      cancellation,
      held.filter((request) => request.ident1 !== PABXI || !request.field('EXT')),
    ),
}));

const offHookForOldest: Install = ({ taps, calls }) => {
  taps.incoming.push((heard) => {
    const { message: signal } = heard;
    if (!matches(signal, { name: 'RQQ', fields: { IDENT1: TSCI, STATUS: HOOK_STATUS.offHook } }))
      return heard;
    const ringing = [...calls].filter(({ state, hasAlerted }) => state === 'checking' && hasAlerted);
    const sender = { prefix: signal.fields.PFIX, ident: signal.fields.IDENT2 };
    if (!ringing.some((call) => call.partyWith(sender))) return heard;
    const { prefix: PFIX, ident: IDENT2 } = ringing[0].called.address;
    return { ...heard, message: withFields(signal, { PFIX, IDENT2 }) };
  });
};

const amalgamatesData = policies(({ whenHeldUp }, { calls, requests }) => ({
  *whenHeldUp(call, reason) {
    const twin = [...calls].find(
      (other) =>
        other.state === 'queued' &&
        other.D === 1 &&
        other.requestedS < call.requestedS &&
        call.parties.every(({ address }) => other.partyWith(address)),
    );
    if (!call.D || !twin || !call.transaction) return yield* outcomeOf(whenHeldUp(call, reason));
    yield* call.transaction.acknowledge('ACKQ', reason === 'party' ? 1 : 0);
    yield* until(() => twin.state === 'connected' || twin.state === 'ended');
    if (twin.state === 'ended') return yield* outcomeOf(whenHeldUp(call, reason));
    for (const channel of twin.channels)
      for (const gtc of call.goToChannel(channel)) yield* channel.site.control.send(gtc);
    requests.cancel(call.transaction);
    yield;
  },
}));

export const SET_UP_FAULTS = [
  hiddenFault(
    'repeat-ignores-prefix',
    'Takes an RQS for a repeat of a held one that has the same idents under another prefix, and never answers it (MPT 1327 9.1.1.1).',
    repeatIgnoresPrefix,
    breaks('C1.mpt1327-conformity'),
  ),
  hiddenFault(
    'misses-request-in-next-slot',
    'Loses a request that comes in the slot straight after one that it has taken (MPT 1327 7.2.4).',
    missesNextSlot,
    breaks('C1.mpt1327-conformity'),
  ),
  hiddenFault(
    'caches-presence',
    'Allocates a channel with no check if the called unit answered the AHY for another call in the last ten seconds (MPT 1327 9.1.1.5).',
    cachesPresence,
    breaks('C1.individual-calls'),
  ),
  hiddenFault(
    'priority-ahoy-is-emergency',
    'Sets E in the AHY for a high priority call that is no emergency (MPT 1327 5.5.3.2.1).',
    priorityAsEmergency,
    breaks('C1.individual-calls'),
  ),
  hiddenFault(
    'engaged-after-time-out',
    'Holds the called unit of a call that timed out to be engaged, and connects nobody to it until it makes a request (MPT 1347 11.9).',
    engagedAfterTimeOut,
    breaks('C1.individual-calls'),
  ),
  hiddenFault(
    'cancels-first-in-queue',
    'Lets RQX cancel the oldest queued call to the same party, whoever asked for it, and sets up the cancelled one (MPT 1327 9.1.1.8).',
    cancelsFirstInQueue,
    breaks('C1.call-cancellation'),
  ),
  hiddenFault(
    'keeps-cancelled-extension-call',
    'Does not match RQX with PABXI to a waiting short-form PABX call, which it goes on to set up (MPT 1327 5.5.3.1.3).',
    keepsExtensionCall,
    breaks('C2.pabx-calls'),
  ),
  hiddenFault(
    'off-hook-for-oldest-call',
    'With two units ringing, acknowledges and connects the one that rang first when the other goes off-hook (MPT 1327 13.1.1.1).',
    offHookForOldest,
    breaks('C2.set-up-progress'),
  ),
  hiddenFault(
    'amalgamates-data-calls',
    'Gives two queued data calls between the same units one channel together (MPT 1327 9.1.1.9).',
    amalgamatesData,
    breaks('C2.non-standard-data'),
  ),
];
