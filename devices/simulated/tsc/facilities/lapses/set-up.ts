import { CODEWORD_BITS, IPFIXI, isRequest, matches, type Message } from '../../../../../src/codec/mpt1327';
import type { Call, Link, Transaction } from '../../model';
import { outcomeOf, until } from '../../procedure';
import { BIT_S, SLOT_S } from '../../scheduler';
import {
  breaks,
  hiddenFault,
  ignoring,
  type Install,
  policies,
  replacing,
  rewriting,
} from '../../variations/tools';

const TABLE_SIZE = 6;

/** RQX is answered as usual, but such a call is not among those that it finds. */
function cancelMissing(isMissed: (call: Call) => boolean): Install {
  return policies(({ cancel }, { calls }) => ({
    cancel(cancellation, held) {
      const missed = [...calls].filter(isMissed).map(({ transaction }) => transaction);
      cancel(
        cancellation,
        held.filter((request) => !missed.includes(request)),
      );
    },
  }));
}

const rqxIgnoresPrefix = policies(({ cancel }, { requests }) => ({
  cancel(cancellation) {
    const { caller, ident1 } = cancellation;
    cancel(
      cancellation,
      [...requests.held].filter((held) => held.caller.ident === caller.ident && held.ident1 === ident1),
    );
  },
}));

const cancelMissesRingingCall = cancelMissing(({ state, hasAlerted }) => state === 'checking' && hasAlerted);

const cancelMissesInterprefixCall = cancelMissing(({ transaction }) => transaction?.ident1 === IPFIXI);

const queueTimerRunsForHead = policies(({ whenHeldUp }, { calls, clock, policy }) => ({
  *whenHeldUp(call, reason) {
    const isHead = (): boolean => [...calls].find(({ state }) => state === 'queued') === call;
    if (call.state === 'queued' && call.transaction && !call.E && !isHead()) {
      yield* call.transaction.acknowledge('ACKQ', reason === 'party' ? 1 : 0);
      yield* until(() => isHead() || policy.holdUp(call) !== reason);
      if (policy.holdUp(call) !== reason) return;
      Object.assign(call, { requestedS: clock.nowS });
    }
    yield* outcomeOf(whenHeldUp(call, reason));
  },
}));

const ringingOutlastsTw = policies(({ refusalFor, holdS }) => {
  const ringing = new WeakSet<Transaction>();
  return {
    refusalFor(reply, call) {
      if (reply?.name === 'ACKI' && call.transaction) ringing.add(call.transaction);
      return refusalFor(reply, call);
    },
    holdS: (transaction) => (ringing.has(transaction) ? Infinity : holdS(transaction)),
  };
});

const deafAfterBroadcast: Install = (tsc) => {
  const slotStartS = new Map<Link, number>();
  tsc.events.on('sent', ([sent], link) => {
    const { radio } = link.site.control;
    if (radio && matches(sent, { name: ['BCAST', 'MARK'] }))
      slotStartS.set(link, radio.transmitter.endS + CODEWORD_BITS * BIT_S + tsc.latencyS);
  });
  tsc.taps.incoming.push((heard, link) => {
    const sinceS = heard.startS - (slotStartS.get(link) ?? -Infinity);
    return isRequest(heard.message) && sinceS > 0 && sinceS < SLOT_S ? undefined : heard;
  });
};

const silentWhenTableFull = ignoring(
  (received, { tsc: { requests, policy } }) =>
    received.name === 'RQS' &&
    requests.held.size >= TABLE_SIZE &&
    ![...requests.held].some((held) => policy.isRepeat(held, received)),
);

const callerGtcLosesD = rewriting('GTC', ({ fields }) => (fields.IDENT1 === IPFIXI ? { D: 0 } : {}));

const repeatedAhycSlotsOpen: Install = (tsc) => {
  const invitations = new WeakSet<Message>();
  const slotsOpen = new Map<Link, number>();
  replacing(['AHYC', 'AHY'], (sent, link) => {
    if (sent.name === 'AHYC') {
      slotsOpen.set(link, invitations.has(sent) ? sent.fields.SLOTS - 1 : 0);
      invitations.add(sent);
    }
    const left = slotsOpen.get(link) ?? 0;
    if (left === 0 || !matches(sent, { name: 'AHY', fields: { IDENT1: 0, IDENT2: 0 } })) return sent;
    slotsOpen.set(link, left - 1);
    return undefined;
  })(tsc);
};

export const SET_UP_FAULTS = [
  hiddenFault(
    'rqx-ignores-prefix',
    'Lets RQX drop the queued call of a unit that has the same idents under another prefix, well inside the declared queue time (MPT 1327 9.1.1.8).',
    rqxIgnoresPrefix,
    breaks('C1.call-cancellation'),
  ),
  hiddenFault(
    'cancel-misses-ringing-call',
    'Acknowledges RQX while the called unit is ringing, and still connects the call when its user answers (MPT 1327 9.1.1.8).',
    cancelMissesRingingCall,
    breaks('C1.call-cancellation'),
  ),
  hiddenFault(
    'cancel-misses-interprefix-call',
    'Does not match RQX with IPFIXI to a call whose full address it has obtained, and goes on to set it up (MPT 1327 9.1.1.8).',
    cancelMissesInterprefixCall,
    breaks('C2.interprefix-calls'),
  ),
  hiddenFault(
    'queue-timer-runs-for-head',
    'Starts timing a queued call only when it reaches the head of the queue, and so holds it beyond the declared time (MPT 1327 9.1.1.10).',
    queueTimerRunsForHead,
    breaks('C2.call-queueing'),
  ),
  hiddenFault(
    'ringing-outlasts-tw',
    'Stops timing the caller while the called unit rings, and so sends it GTC after TW has run out (MPT 1327 9.1.1.10).',
    ringingOutlastsTw,
    breaks('C2.set-up-progress'),
  ),
  hiddenFault(
    'deaf-after-broadcast',
    'Takes the slot after BCAST or MARK to be withdrawn, and gives no response to a request that comes in it (MPT 1327 7.2.4, 7.2.5 a).',
    deafAfterBroadcast,
    breaks('C1.mpt1327-conformity'),
  ),
  hiddenFault(
    'silent-when-table-full',
    'Gives no response, not even ACKX, to a new RQS while it holds six requests (MPT 1327 9.1.1.1).',
    silentWhenTableFull,
    breaks('C1.mpt1327-conformity'),
  ),
  hiddenFault(
    'caller-gtc-loses-d',
    "Sets D in the called party's GTC of an interprefix data call, and not in the caller's (MPT 1327 9.1.1.12).",
    callerGtcLosesD,
    breaks('C2.non-standard-data'),
  ),
  hiddenFault(
    'repeated-ahyc-slots-open',
    'Withdraws only the first slot of a long reply when it has to repeat the AHYC (MPT 1327 9.1.1.3, 14.1.4).',
    repeatedAhycSlotsOpen,
    breaks('C1.mpt1327-conformity'),
  ),
];
