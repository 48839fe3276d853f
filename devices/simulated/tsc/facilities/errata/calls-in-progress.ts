import { OPER } from '../../../../../src/codec/mpt1327';
import { BASEBAND_BLOCK } from '../../../baseband';
import type { Call, Link } from '../../model';
import {
  breaks,
  hiddenFault,
  ignoring,
  type Install,
  policies,
  replacing,
  rewriting,
} from '../../variations/tools';

const idleRunsFromRequest: Install = ({ events }) => {
  events.on('connected', (call) => (call.lastActivityS = call.requestedS));
};

const lineSpeechIsNoActivity: Install = ({ events }) => {
  events.on('connected', (call) => {
    const gather = call.speech.gather.bind(call.speech);
    call.speech.gather = () => {
      const { lastActivityS } = call;
      gather();
      call.lastActivityS = lastActivityS;
    };
  });
};

const neverIdleAfterMove = policies(({ hasExpired, callLimitS }, { events, clock }) => {
  const first = new WeakMap<Call, Call['channels']>();
  events.on('connected', (call) => first.set(call, [...call.channels]));
  return {
    hasExpired(call) {
      const hasMoved = first.get(call)?.some((channel) => !call.channels.includes(channel));
      return hasMoved ? clock.nowS >= call.connectedS + callLimitS : hasExpired(call);
    },
  };
});

const deafOnOldControlChannel = ignoring(
  (_, { kind, chan, site }) => kind === 'traffic' && chan === site.radios[0].chan && chan !== site.home.chan,
);

const lineSpeechOverData: Install = ({ sites }) => {
  const audio = new Float32Array(BASEBAND_BLOCK);
  for (const radio of sites.flatMap(({ radios }) => radios)) {
    const transmit = radio.transmit.bind(radio);
    radio.transmit = (lane) => {
      transmit(lane);
      const call = radio.traffic?.call;
      if (!radio.transmitter.isSending || !call?.parties.some(({ kind }) => kind === 'line')) return;
      call.speech.fill({ ...lane, audio: audio.fill(0) });
      audio.forEach((sample, index) => (lane.audio[index] += sample));
    };
  }
};

const secondMoveUnannounced: Install = (tsc) => {
  const first = new WeakSet<Link>();
  tsc.events.on('connected', ({ channels }) => channels.forEach((channel) => first.add(channel)));
  replacing('GTC', (gtc, link) => (link.kind === 'control' || first.has(link) ? gtc : undefined))(tsc);
};

const disablesUnderCalledPrefix = rewriting('MAINT', ({ fields }, { tsc, chan }) => {
  const called = tsc.callOn(chan)?.call.called;
  return fields.OPER === OPER.disableTransmission && called?.kind === 'unit'
    ? { PFIX: called.address.prefix }
    : {};
});

export const CALL_IN_PROGRESS_FAULTS = [
  hiddenFault(
    'idle-runs-from-request',
    'Counts queueing and ringing as silence, and so clears a call that waited well before the declared inactivity time (MPT 1327 9.1.2.6 c).',
    idleRunsFromRequest,
    breaks('C1.call-clear-down'),
  ),
  hiddenFault(
    'line-speech-is-no-activity',
    'Clears a call as inactive while the party on the line is talking (MPT 1327 9.1.2.6 c).',
    lineSpeechIsNoActivity,
    breaks('C2.calls-from-pstn'),
  ),
  hiddenFault(
    'never-idle-after-move',
    'Runs no inactivity timer on a replacement channel (MPT 1327 9.1.2.6 c).',
    neverIdleAfterMove,
    breaks('C2.traffic-channel-replacement'),
  ),
  hiddenFault(
    'deaf-on-old-control-channel',
    'Goes on listening for SYNC on a channel that its control channel has moved from, and so hears no Disconnect in a call there (MPT 1327 6.1.2.1, 9.1.2.6 a).',
    deafOnOldControlChannel,
    breaks('C1.disconnect'),
  ),
  hiddenFault(
    'line-speech-over-data',
    'Does not mute the speech from a line while it sends a message on the traffic channel (MPT 1347 4.2.3).',
    lineSpeechOverData,
    breaks('C1.transmission'),
  ),
  hiddenFault(
    'second-move-unannounced',
    'Moves a call for a second time without GTC on the channel that its units are on (MPT 1327 9.1.2.4).',
    secondMoveUnannounced,
    breaks('C2.traffic-channel-replacement'),
  ),
  hiddenFault(
    'disables-under-called-prefix',
    "Puts the called unit's prefix in the MAINT that is to disable the caller of an interprefix call (MPT 1327 5.5.4.2).",
    disablesUnderCalledPrefix,
    breaks('C2.maint-messages'),
  ),
];
