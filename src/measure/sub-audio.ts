// What lies under the speech band is no part of tones or data: CTCSS, DCS, hum, a carrier that is still settling, and
// the tail of a bench's AC coupling.
import { lowPass, highPass, type Filter } from '../dsp/filter';
import { withoutDc } from './counter';

/** Leaves 2 % of the highest CTCSS tone, and takes 0.4 % from the lowest selcall tone. */
const CORNER_HZ = 400;
const ORDER = 4;
/** The filter's own start and end last about this long. */
export const SUB_AUDIO_EDGE_S = 0.004;

/** Filters in place, forwards and then backwards, so that nothing is delayed. */
export function bothWays(samples: Float32Array, filter: () => Filter): Float32Array {
  return filter().run(filter().run(samples).reverse()).reverse();
}

export function withoutSubAudio(audio: Float32Array, sampleRate: number): Float32Array {
  return bothWays(withoutDc(audio), () => highPass(sampleRate, CORNER_HZ, ORDER));
}

/** The rest of it. `samples` is filtered in place. */
export function subAudioOf(samples: Float32Array, sampleRate: number): Float32Array {
  return bothWays(samples, () => lowPass(sampleRate, CORNER_HZ, ORDER));
}
