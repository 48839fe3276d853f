import type { Air } from '../../bench/air';
import { freshReceiver } from '../../dsp/ffsk';
import { Reader } from './reader';
import { emptyChannel, type Transcript } from './transcript';

/**
 * Listens to a recording to its end. A return lane goes with the forward lane of its CHAN, or else of its rank.
 * `firstReceiver` is for the first forward lane.
 */
export async function transcribe(air: Air, firstReceiver = freshReceiver): Promise<Transcript> {
  const { lanes, sampleRate } = air.port;
  const transcript: Transcript = { channels: [], messages: [], endS: 0 };
  const forward = lanes.filter(({ role }) => role === 'air');
  const returns = lanes.filter(({ role }) => role === 'return');
  transcript.channels = forward.map(({ chan }) => emptyChannel(chan, false));
  const readers = [...forward, ...returns].map((lane) => {
    const { channels } = transcript;
    const sameChan = channels.find(({ chan }) => chan === lane.chan);
    const byRank = channels[returns.indexOf(lane)];
    let channel = channels[forward.indexOf(lane)] ?? (lane.chan === undefined ? byRank : sameChan);
    if (!channel) channels.push((channel = emptyChannel(lane.chan, false)));
    channel.hasReturn ||= lane.role === 'return';
    const direction = lane.role === 'air' ? 'forward' : 'return';
    const makeReceiver = lane === forward[0] ? firstReceiver : freshReceiver;
    const reader = new Reader(transcript, channel, direction, sampleRate, {}, makeReceiver);
    air.listen(lanes.indexOf(lane), (samples) => reader.push(samples));
    return reader;
  });
  await air.until(() => false, Infinity);
  for (const reader of readers) reader.flush();
  transcript.endS = air.nowS;
  return transcript;
}
