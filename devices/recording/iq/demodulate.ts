import { lowPass } from '../../../src/dsp/filter';
import { demodulatorFor, type Channel } from '../../../src/dsp/modulation';
import type { Audio } from '../audio/audio';

/** The flat, unsquelched audio of tracks of IQ. */
export function demodulate(iq: Audio, channel: Channel): Audio {
  const receivers = Array.from({ length: iq.channelCount }, () => {
    // Sharper than a measuring receiver's filter, because off the air the next channel may be in use.
    const filter = lowPass(iq.sampleRate, Math.min(0.42 * channel.spacingHz, 0.45 * iq.sampleRate), 12);
    const demodulator = demodulatorFor(channel, iq.sampleRate);
    return (track: Float32Array): Float32Array => {
      const audio = new Float32Array(track.length / 2);
      demodulator.demodulate(filter.runIq(track), audio);
      return audio;
    };
  });
  async function* blocks(): AsyncGenerator<Float32Array[]> {
    for await (const tracks of iq.blocks) yield tracks.map((track, index) => receivers[index](track));
  }
  return { ...iq, blocks: blocks() };
}
