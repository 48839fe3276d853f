import { replaceTrafficChannel } from '../../../../../src/bench/controls/calls';
import { serve } from '../../../../../src/bench/controls/control';
import type { TrafficChannel } from '../../model';
import type { OptionModule } from '../../option-module';
import { type Procedure, until } from '../../procedure';

const GTC_COUNT = 2;

/** A unit that is transmitting cannot hear, so the GTC waits for the end of its item. */
export function* moveCall(old: TrafficChannel): Procedure {
  const { call, site, radio } = old;
  yield* until(() => !radio.receiver.hasCarrier);
  const free = site.freeChannel();
  if (call.state !== 'connected' || !call.channels.includes(old) || !free || free.control) return;
  const replacement = site.allocate(call);
  call.channels = call.channels.map((channel) => (channel === old ? replacement : channel));
  call.lastActivityS = call.tsc.clock.nowS;
  for (let count = 0; count < GTC_COUNT; count++)
    for (const gtc of call.goToChannel(replacement)) old.post(gtc);
  yield* until(() => old.isQuiet && !radio.transmitter.isSending);
  old.release();
}

/** 9.1.2.4. With no channel free, the call stays where it is. */
export const trafficChannelReplacement: OptionModule<'trafficChannelReplacement'> = (tsc) => {
  tsc.addControls(
    serve(replaceTrafficChannel, ({ chan }) => {
      const channel = tsc.callOn(chan);
      if (channel) tsc.clock.spawn(moveCall(channel));
    }),
  );
};
