import { IPFIXI } from '../../../../../src/codec/mpt1327';
import type { Call, Link, TrafficChannel } from '../../model';
import { breaks, hiddenFault, type Install, policies, replacing } from '../../variations/tools';

const moveRestartsLimit: Install = ({ events, clock }) => {
  events.on('sent', ([sent], link) => {
    if (sent.name === 'GTC' && link.kind === 'traffic') (link as TrafficChannel).call.connectedS = clock.nowS;
  });
};

const moveForgetsOtherPrefix = replacing('GTC', (gtc, link) =>
  link.kind === 'traffic' && gtc.fields.IDENT1 === IPFIXI ? undefined : gtc,
);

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

const secondMoveUnannounced: Install = (tsc) => {
  const first = new WeakSet<Link>();
  tsc.events.on('connected', ({ channels }) => channels.forEach((channel) => first.add(channel)));
  replacing('GTC', (gtc, link) => (link.kind === 'control' || first.has(link) ? gtc : undefined))(tsc);
};

export const CHANNEL_REPLACEMENT_FAULTS = [
  hiddenFault(
    'move-restarts-limit',
    'Starts the call time limit afresh when it moves a call to a replacement channel (MPT 1327 9.1.2.6 d).',
    moveRestartsLimit,
    breaks('C2.traffic-channel-replacement'),
  ),
  hiddenFault(
    'move-forgets-other-prefix',
    "Moves an interprefix call with only the called party's GTC, which leaves the caller on the old channel (MPT 1327 5.4, 9.1.2.4).",
    moveForgetsOtherPrefix,
    breaks('C2.traffic-channel-replacement'),
  ),
  hiddenFault(
    'never-idle-after-move',
    'Runs no inactivity timer on a replacement channel (MPT 1327 9.1.2.6 c).',
    neverIdleAfterMove,
    breaks('C2.traffic-channel-replacement'),
  ),
  hiddenFault(
    'second-move-unannounced',
    'Moves a call for a second time without GTC on the channel that its units are on (MPT 1327 9.1.2.4).',
    secondMoveUnannounced,
    breaks('C2.traffic-channel-replacement'),
  ),
];
