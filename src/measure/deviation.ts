import type { Reading } from '../bench/limit';
import { withoutDc } from './counter';
import { peakOf } from './trace';
import { meanOf } from './uncertainty';

const GATES = 8;

/** The mean of demodulated FM, which is the carrier's offset. Each gate is tapered, so that modulation cancels. */
export function meanLevel(audio: Float32Array): Reading {
  const length = Math.floor(audio.length / GATES);
  const taper = Float32Array.from(
    { length },
    (_, index) => (1 - Math.cos((2 * Math.PI * index) / length)) / length,
  );
  return meanOf(
    Array.from({ length: GATES }, (_, gate) => {
      let sum = 0;
      for (let index = 0; index < length; index++) sum += taper[index] * audio[gate * length + index];
      return sum;
    }),
  );
}

/** The greatest swing either way from the carrier. The peak of the noise on a `quiet` carrier may be part of it. */
export function peakSwing(audio: Float32Array, quiet: Float32Array): Reading {
  const carrier = meanLevel(audio).value;
  return { value: peakOf(audio.map((value) => value - carrier)), uncertainty: peakOf(withoutDc(quiet)) };
}
