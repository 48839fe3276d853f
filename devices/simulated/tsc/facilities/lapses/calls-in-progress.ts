import { INCI, IPFIXI, matches, withFields } from '../../../../../src/codec/mpt1327';
import type { Call, Link, TrafficChannel } from '../../model';
import { breaks, hiddenFault, type Install, policies, replacing, rewriting } from '../../variations/tools';

/** Tells of each GTC on a traffic channel, or each acceptance of an Include request. */
function whenSent(name: 'GTC' | 'ACK', action: (channel: TrafficChannel) => void): Install {
  return ({ events }) => {
    events.on('sent', ([sent], link) => {
      if (
        link.kind === 'traffic' &&
        matches(sent, { name }) &&
        !matches(sent, { name: 'ACK', fields: { QUAL: 1 } })
      )
        action(link as TrafficChannel);
    });
  };
}

const includeRestartsLimit = whenSent('ACK', ({ call, tsc }) => (call.connectedS = tsc.clock.nowS));

const dataCallHasNoLimit = policies(({ hasExpired }, { clock, policy }) => ({
  hasExpired: (call) => (call.D ? clock.nowS >= call.lastActivityS + policy.inactivityS : hasExpired(call)),
}));

const clearNamesFirstChannel = policies(({ clearMessage }, { events }) => {
  const firstChannels = new WeakMap<Call, TrafficChannel[]>();
  events.on('connected', (call) => firstChannels.set(call, [...call.channels]));
  return {
    clearMessage(channel) {
      const first = firstChannels.get(channel.call)?.find(({ site }) => site === channel.site);
      return withFields(clearMessage(channel), { CHAN: (first ?? channel).chan });
    },
  };
});

const preEmptionClearsOneSite = policies(({ whenHeldUp }, tsc) => {
  const forgotten = new WeakSet<Link>();
  replacing('CLEAR', (clear, link) => (forgotten.has(link) ? undefined : clear))(tsc);
  return {
    whenHeldUp(call, reason) {
      const connected = [...tsc.calls].filter(({ state }) => state === 'connected');
      const outcome = whenHeldUp(call, reason);
      const cleared = connected
        .filter(({ state }) => state === 'clearing')
        .flatMap(({ channels }) => channels);
      for (const channel of cleared) if (!call.sites.includes(channel.site)) forgotten.add(channel);
      return outcome;
    },
  };
});

const moveForgetsOtherPrefix = replacing('GTC', (gtc, link) =>
  link.kind === 'traffic' && gtc.fields.IDENT1 === IPFIXI ? undefined : gtc,
);

const moveBreaksSiteLink = policies(({ carriesSpeech }, tsc) => {
  const moved = new WeakSet<Call>();
  whenSent('GTC', ({ call }) => moved.add(call))(tsc);
  return { carriesSpeech: (call) => carriesSpeech(call) && !(moved.has(call) && call.channels.length > 1) };
});

const includeGivesNearChannel = rewriting('GTC', ({ fields: { IDENT2, CHAN } }, { tsc }) => ({
  CHAN: IDENT2 === INCI ? (tsc.callOn(CHAN)?.call.channels[0].chan ?? CHAN) : CHAN,
}));

const includeCountLeftOnChannel = policies(({ partyLeft }, tsc) => {
  const includedIn = new Map<number, Call>();
  whenSent('ACK', ({ chan, call }) => includedIn.set(chan, call))(tsc);
  return {
    partyLeft(call, party) {
      const stale = call.channels.find(({ chan }) => includedIn.get(chan)?.state === 'ended');
      if (!stale) return partyLeft(call, party);
      includedIn.delete(stale.chan);
      call.parties = call.parties.filter((other) => other !== party);
    },
  };
});

export const CALL_IN_PROGRESS_FAULTS = [
  hiddenFault(
    'include-restarts-limit',
    'Starts the call time limit afresh each time that a party is included (MPT 1327 9.1.2.6 d).',
    includeRestartsLimit,
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'data-call-has-no-limit',
    'Lets a data call run past the declared time limit (MPT 1327 9.1.2.6 d).',
    dataCallHasNoLimit,
    breaks('C2.non-standard-data'),
  ),
  hiddenFault(
    'clear-names-first-channel',
    'Gives the channel on which a call began as CHAN in CLEAR, after the call has been moved (MPT 1327 5.5.4.3).',
    clearNamesFirstChannel,
    breaks('C2.traffic-channel-replacement'),
  ),
  hiddenFault(
    'pre-emption-clears-one-site',
    'Sends CLEAR for a pre-empted two-site call only on the site where the emergency call needs a channel (MPT 1327 9.1.2.6).',
    preEmptionClearsOneSite,
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'move-forgets-other-prefix',
    "Moves an interprefix call with only the called party's GTC, which leaves the caller on the old channel (MPT 1327 5.4, 9.1.2.4).",
    moveForgetsOtherPrefix,
    breaks('C2.traffic-channel-replacement'),
  ),
  hiddenFault(
    'move-breaks-site-link',
    'Passes no more speech in a two-site call once one of its channels has been replaced (MPT 1327 5.4, 9.1.2.4).',
    moveBreaksSiteLink,
    breaks('C2.two-base-calls'),
  ),
  hiddenFault(
    'include-gives-near-channel',
    'Sends a unit that is included from another site the channel number that the call has on its own site (MPT 1327 11.1.8).',
    includeGivesNearChannel,
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'include-count-left-on-channel',
    'Carries an included party over to its count for the next call on that channel, which then outlasts the first Disconnect (MPT 1327 9.1.2.6 a).',
    includeCountLeftOnChannel,
    breaks('C2.include-calls'),
  ),
];
