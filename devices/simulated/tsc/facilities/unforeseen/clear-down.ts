import { matches, OPER, withFields } from '../../../../../src/codec/mpt1327';
import type { Call, Link, TrafficChannel } from '../../model';
import { breaks, hiddenFault, type Install, policies } from '../../variations/tools';

const HANG_TIME_S = 0.5;
const CLEARING_S = 0.3;

const limitWaitsForItem = policies(({ hasExpired }) => ({
  hasExpired: (call) => hasExpired(call) && !call.channels.some(({ radio }) => radio.receiver.hasCarrier),
}));

const waitsForPresselOff = policies(({ hasExpired, callLimitS }, { hooks, clock }) => {
  const inItem = new WeakSet<Call>();
  hooks.trafficMessage.unshift(({ message: maint }, { call }) => {
    if (matches(maint, { name: 'MAINT', fields: { OPER: OPER.presselOn } })) inItem.add(call);
    if (matches(maint, { name: 'MAINT', fields: { OPER: OPER.presselOff } })) inItem.delete(call);
    return false;
  });
  return {
    hasExpired: (call) => (inItem.has(call) ? clock.nowS >= call.connectedS + callLimitS : hasExpired(call)),
  };
});

const limitTimerLeftRunning = policies(({ hasExpired, callLimitS }, { events, clock }) => {
  const firesS = new Map<number, number>();
  events.on('ended', ({ channels, connectedS }) => {
    for (const { chan } of channels) firesS.set(chan, connectedS + callLimitS);
  });
  const hasFired = ({ chan, call }: TrafficChannel): boolean => {
    const dueS = firesS.get(chan) ?? Infinity;
    return call.connectedS < dueS && dueS <= clock.nowS;
  };
  return { hasExpired: (call) => hasExpired(call) || call.channels.some(hasFired) };
});

const clearsOneAtATime: Install = ({ taps, clock }) => {
  let last: { call: Call; untilS: number } | undefined;
  taps.outgoing.push((words, link) => {
    if (words[0].name !== 'CLEAR') return words;
    const { call } = link as TrafficChannel;
    if (last && last.call !== call && clock.nowS < last.untilS) return [];
    last = { call, untilS: clock.nowS + CLEARING_S };
    return words;
  });
};

const needsTwoDisconnects = policies(({ disconnecting }) => {
  const heardOnce = new WeakSet<Call>();
  return {
    disconnecting(maint, channel) {
      const party = disconnecting(maint, channel);
      if (!party || heardOnce.has(channel.call)) return party;
      heardOnce.add(channel.call);
      return undefined;
    },
  };
});

const deafAfterPresselOff: Install = ({ taps }) => {
  const deafUntilS = new WeakMap<Link, number>();
  taps.incoming.push((heard, link) => {
    if (heard.message.name !== 'MAINT') return heard;
    if (heard.message.fields.OPER === OPER.presselOff) deafUntilS.set(link, heard.endS + HANG_TIME_S);
    const isLost =
      heard.message.fields.OPER === OPER.disconnect && heard.startS < (deafUntilS.get(link) ?? 0);
    return isLost ? undefined : heard;
  });
};

const chanInOneByte = policies(({ disconnecting }) => ({
  disconnecting: (maint, channel) =>
    disconnecting(withFields(maint, { CHAN: maint.fields.CHAN & 0xff }), channel),
}));

const lineCannotEndGroupCall = policies(({ partyLeft }) => ({
  partyLeft(call, party) {
    if (party.kind !== 'line' || call.called.kind !== 'group') partyLeft(call, party);
  },
}));

const watchesOneSite = policies(({ hasExpired, inactivityS }, { clock }) => {
  const heardS = new WeakMap<Call, number>();
  return {
    hasExpired(call) {
      if (call.channels.length < 2 || call.channels[0].radio.receiver.hasCarrier)
        heardS.set(call, clock.nowS);
      return hasExpired(call) || clock.nowS >= (heardS.get(call) ?? call.connectedS) + inactivityS;
    },
  };
});

const hasLine = ({ parties }: Call): boolean => parties.some(({ kind }) => kind === 'line');

const hangUpClearsOldest = policies(({ partyLeft }, { calls }) => ({
  partyLeft(call, party) {
    const oldest = [...calls].find((other) => other.state === 'connected' && hasLine(other));
    if (party.kind === 'line' && oldest && oldest !== call) oldest.clear();
    else partyLeft(call, party);
  },
}));

const deafUnderSpeech = policies(({ disconnecting }) => ({
  disconnecting: (maint, channel) =>
    channel.call.channels.some((other) => other !== channel && other.radio.receiver.hasCarrier)
      ? undefined
      : disconnecting(maint, channel),
}));

const deafDuringInclude = policies(({ disconnecting }, { requests }) => ({
  disconnecting: (maint, channel) =>
    [...requests.held].some(({ link }) => link === channel) ? undefined : disconnecting(maint, channel),
}));

export const CLEAR_DOWN_FAULTS = [
  hiddenFault(
    'limit-waits-for-item',
    'Lets a call run past its time limit for as long as a unit keeps transmitting (MPT 1327 9.1.2.6 d).',
    limitWaitsForItem,
    breaks('C1.call-clear-down'),
  ),
  hiddenFault(
    'timer-stops-at-pressel-on',
    'Stops its inactivity timer at Pressel On, so that a silent call stays up if the Pressel Off is lost (MPT 1327 9.1.2.6 c).',
    waitsForPresselOff,
    breaks('C1.call-clear-down', 'C2.maint-messages'),
  ),
  hiddenFault(
    'limit-timer-left-running',
    "Leaves a finished call's limit timer running, which clears the next call on that channel before the declared limit (MPT 1327 9.1.2.6 d).",
    limitTimerLeftRunning,
    breaks('C1.call-clear-down'),
  ),
  hiddenFault(
    'clears-one-call-at-a-time',
    'Sends no CLEAR for a call that ends while another is being cleared (MPT 1327 9.1.2.6).',
    clearsOneAtATime,
    breaks('C1.call-clear-down'),
  ),
  hiddenFault(
    'needs-two-disconnects',
    'Keeps a call up when only one of the Disconnect messages gets through (MPT 1327 9.1.2.6 a).',
    needsTwoDisconnects,
    breaks('C1.disconnect'),
  ),
  hiddenFault(
    'deaf-after-pressel-off',
    'Ignores Disconnect for half a second after Pressel Off (MPT 1327 9.1.2.6 a).',
    deafAfterPresselOff,
    breaks('C1.disconnect'),
  ),
  hiddenFault(
    'disconnect-chan-in-one-byte',
    'Reads only eight bits of CHAN in Disconnect, and so ignores it on a channel above 255 (MPT 1327 9.1.2.6 a).',
    chanInOneByte,
    breaks('C1.disconnect'),
  ),
  hiddenFault(
    'line-cannot-end-group-call',
    'Keeps a group or system-wide call up when the line that made it hangs up (MPT 1327 9.1.2.6 b).',
    lineCannotEndGroupCall,
    breaks('C1.call-clear-down', 'C2.calls-from-pstn'),
  ),
  hiddenFault(
    'activity-on-one-site',
    "Clears a two-site call as inactive while the unit on the called party's site is talking (MPT 1327 9.1.2.6 c).",
    watchesOneSite,
    breaks('C2.two-base-calls'),
  ),
  hiddenFault(
    'hang-up-clears-oldest',
    'With two line calls on the air, clears the older one when the line of the newer hangs up (MPT 1327 9.1.2.6 b).',
    hangUpClearsOldest,
    breaks('C1.call-clear-down', 'C2.general-pstn-calls'),
  ),
  hiddenFault(
    'disconnect-lost-under-speech',
    'Ignores Disconnect on one site while the unit on the other site is transmitting (MPT 1327 9.1.2.6 a).',
    deafUnderSpeech,
    breaks('C2.two-base-calls'),
  ),
  hiddenFault(
    'disconnect-lost-during-include',
    'Ignores Disconnect while it is serving an Include request, and keeps the call up with one party when that fails (MPT 1327 9.1.2.6 a).',
    deafDuringInclude,
    breaks('C1.disconnect', 'C2.include-calls'),
  ),
  hiddenFault(
    'call-limit-restarted-by-other-call',
    'Each new call restarts the time limit of the calls already on the air (MPT 1327 9.1.2.6).',
    policies((_, { events, clock, policy }) => {
      let latestS = 0;
      events.on('connected', () => (latestS = clock.nowS));
      return {
        hasExpired: ({ lastActivityS }) =>
          clock.nowS >= Math.min(lastActivityS + policy.inactivityS, latestS + policy.callLimitS),
      };
    }),
    breaks('C1.call-clear-down'),
  ),
];
