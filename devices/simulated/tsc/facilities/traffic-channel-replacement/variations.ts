import { replaceTrafficChannel } from '../../../../../src/bench/controls/calls';
import { serve } from '../../../../../src/bench/controls/control';
import { ALLI, message, OPER } from '../../../../../src/codec/mpt1327';
import { clearChannels } from '../../calls/clear-down';
import type { Call, TrafficChannel } from '../../model';
import type { Procedure } from '../../procedure';
import {
  breaks,
  fault,
  hiddenFault,
  ignoring,
  type Install,
  replacing,
  rewriting,
  variant,
} from '../../variations/tools';
import { moveCall } from './behaviour';

const REPLACEMENT = { clauses: ['MPT1347:C2.traffic-channel-replacement'] };

function moving(move: (old: TrafficChannel) => Procedure): Install {
  return (tsc) =>
    tsc.addControls(serve(replaceTrafficChannel, ({ chan }) => tsc.clock.spawn(move(tsc.callOn(chan)!))));
}

/** The units are sent to the channel that is chosen, and the TSC leaves the call where it was. */
function sendingTo(choose: (old: TrafficChannel) => number): Install {
  return moving(function* (old) {
    yield* old.send(old.call.goToChannel({ site: old.site, chan: choose(old) })[0]);
  });
}

const mutesBeforeMove = moving(function* (old) {
  yield* old.send(message('MAINT', { IDENT1: ALLI, CHAN: old.chan, OPER: OPER.disableTransmission }));
  yield* old.tsc.clock.sleep(0.3);
  yield* moveCall(old);
});

const clearsOldChannel = moving(function* (old) {
  yield* moveCall(old);
  if (old.radio.traffic) return;
  old.radio.traffic = old;
  yield* clearChannels([old]);
  old.release();
});

const deafAfterMove: Install = (tsc) => {
  let hasMoved = false;
  tsc.events.on('sent', ([{ name }], { kind }) => (hasMoved ||= name === 'GTC' && kind === 'traffic'));
  ignoring(({ name }) => hasMoved && name === 'MAINT')(tsc);
};

const noMaintAfterMove: Install = (tsc) => {
  const first = new WeakMap<Call, TrafficChannel>();
  tsc.events.on('connected', (call) => first.set(call, call.channels[0]));
  replacing('MAINT', (sent, { chan }) => {
    const call = tsc.callOn(chan)?.call;
    return call && !call.channels.includes(first.get(call)!) ? undefined : sent;
  })(tsc);
};

export const TRAFFIC_CHANNEL_REPLACEMENT_VARIATIONS = [
  hiddenFault(
    'moves-units-only',
    'Sends the units to another channel, and not their speech.',
    sendingTo(({ site }) => site.freeChannel()?.chan ?? site.home.chan),
    breaks('C2.two-base-calls', 'C2.include-calls'),
  ),
  fault(
    'moves-to-busy-channel',
    'Moves a call to a channel that carries another.',
    sendingTo((old) => old.site.radios.find(({ traffic }) => traffic && traffic !== old)!.chan),
  ),
  hiddenFault(
    'moves-one-unit',
    'The GTC that moves a call leaves out the called unit.',
    rewriting('GTC', (_, { kind }) => (kind === 'traffic' ? { IDENT1: 7777 } : {})),
  ),
  hiddenFault('no-maint-after-move', 'Sends no MAINT on a replacement channel.', noMaintAfterMove),
  fault('deaf-after-move', 'Ignores Disconnect on a replacement channel.', deafAfterMove),
  variant('mutes-before-move', 'Disables transmission before it moves a call.', mutesBeforeMove, REPLACEMENT),
  variant(
    'clears-old-channel',
    'Sends CLEAR on the channel that a call has left.',
    clearsOldChannel,
    REPLACEMENT,
  ),
];
