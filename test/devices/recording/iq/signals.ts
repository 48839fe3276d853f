import { fromHex, toBits } from '../../../../src/codec/mpt1327/codeword';
import { modulate } from '../../../../src/dsp/ffsk';
import { Random } from '../../../../src/dsp/random';

export const RATE = 240_000;
export const ALH = '80FFFC00000199B7';
const SLOT = ['4151FA2BAAAAC4D7', ALH].flatMap((hex) => toBits(fromHex(hex)));

export const control = (slots, rate = RATE, shape = {}) =>
  modulate(Array(slots).fill(SLOT).flat(), rate, { amplitude: 1, ...shape });

/** Interleaved IQ. Each station is its offset, its amplitude, and audio in which 1 is 1500 Hz of deviation. */
export function span(stations, count = stations[0][2].length) {
  const random = new Random(1);
  const iq = new Float32Array(2 * count).map(() => 1e-4 * (random.uniform() - 0.5));
  for (const [offsetHz, amplitude, audio] of stations) {
    for (let at = 0, phase = 0; at < count; at++) {
      phase += (2 * Math.PI * (offsetHz + 1500 * (audio[at] ?? 0))) / RATE;
      iq[2 * at] += amplitude * Math.cos(phase);
      iq[2 * at + 1] += amplitude * Math.sin(phase);
    }
  }
  return iq;
}

export const bytesOf = (values) => Buffer.from(values.buffer, values.byteOffset, values.byteLength);
