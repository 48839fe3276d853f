import type { Reading } from '../bench/limit';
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
