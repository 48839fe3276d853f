import type { Call, TrafficChannel } from '../../model';
import { breaks, hiddenFault, type Install, policies } from '../../variations/tools';

const moveRestartsLimit: Install = ({ events, clock }) => {
  events.on('sent', ([sent], link) => {
    if (sent.name === 'GTC' && link.kind === 'traffic') (link as TrafficChannel).call.connectedS = clock.nowS;
  });
};

const limitFromRequest = policies(({ hasExpired, callLimitS }, { clock }) => ({
  hasExpired: (call) => hasExpired(call) || clock.nowS >= call.requestedS + callLimitS,
}));

const oneInactivityTimer = policies(({ hasExpired }, { calls, clock }) => ({
  hasExpired(call) {
    const hasCarrier = ({ channels }: Call): boolean =>
      channels.some(({ radio }) => radio.receiver.hasCarrier);
    if ([...calls].some(hasCarrier)) call.lastActivityS = clock.nowS;
    return hasExpired(call);
  },
}));

const emergencyNeverIdle = policies(({ hasExpired, callLimitS }, { clock }) => ({
  hasExpired: (call) => (call.E ? clock.nowS >= call.connectedS + callLimitS : hasExpired(call)),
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

const onlyFirstTwoLeave = policies(({ disconnecting }) => ({
  disconnecting(maint, channel) {
    const party = disconnecting(maint, channel);
    return party === channel.call.caller || party === channel.call.called ? party : undefined;
  },
}));

const disconnectUnderGroupPrefix = policies(({ disconnecting }) => ({
  disconnecting(maint, channel) {
    const { kind, address } = channel.call.called;
    return kind === 'group' && address.prefix !== maint.fields.PFIX
      ? undefined
      : disconnecting(maint, channel);
  },
}));

const lineStaysOnOldChannel = policies(({ partyLeft }, { events }) => {
  const firstChannels = new WeakMap<Call, TrafficChannel>();
  events.on('connected', (call) => firstChannels.set(call, call.channels[0]));
  return {
    partyLeft(call, party) {
      if (party.kind !== 'line' || firstChannels.get(call) === call.channels[0]) partyLeft(call, party);
    },
  };
});

export const CLEAR_DOWN_FAULTS = [
  hiddenFault(
    'move-restarts-limit',
    'Starts the call time limit afresh when it moves a call to a replacement channel (MPT 1327 9.1.2.6 d).',
    moveRestartsLimit,
    breaks('C2.traffic-channel-replacement'),
  ),
  hiddenFault(
    'limit-runs-from-request',
    'Counts queueing and ringing against the call time limit, and so clears a call that waited well before the declared limit (MPT 1327 9.1.2.6 d).',
    limitFromRequest,
    breaks('C1.call-clear-down'),
  ),
  hiddenFault(
    'one-inactivity-timer',
    'Leaves a silent call on the air for as long as somebody transmits in any other call (MPT 1327 9.1.2.6 c).',
    oneInactivityTimer,
    breaks('C1.call-clear-down'),
  ),
  hiddenFault(
    'emergency-never-idle',
    'Runs no inactivity timer in an emergency call (MPT 1327 10.1.8 d, 9.1.2.6 c).',
    emergencyNeverIdle,
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'activity-on-one-site',
    "Clears a two-site call as inactive while the unit on the called party's site is talking (MPT 1327 9.1.2.6 c).",
    watchesOneSite,
    breaks('C2.two-base-calls'),
  ),
  hiddenFault(
    'included-unit-cannot-leave',
    'Ignores Disconnect from an included unit, and so keeps a call up with only one party left in it (MPT 1327 11.1.9 ii).',
    onlyFirstTwoLeave,
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'disconnect-needs-group-prefix',
    "Ignores the caller's Disconnect in a call to a group with another prefix (MPT 1327 9.1.2.6 a).",
    disconnectUnderGroupPrefix,
    breaks('C1.disconnect'),
  ),
  hiddenFault(
    'hang-up-lost-after-move',
    'Does not clear a call when its line hangs up after the traffic channel has been replaced (MPT 1327 9.1.2.6 b).',
    lineStaysOnOldChannel,
    breaks('C2.traffic-channel-replacement'),
  ),
];
