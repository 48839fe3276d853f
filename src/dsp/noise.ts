import type { Random } from './random';

const QUANTILES = 1 << 16;
let table: Float32Array | undefined;

/** Equally likely values of a unit Gaussian, which reach 4.3 standard deviations. */
function quantiles(): Float32Array {
  const values = new Float32Array(QUANTILES);
  const step = 1e-4;
  let x = 0;
  let area = 0;
  for (let index = 0; index < QUANTILES / 2; index++) {
    for (; area < (index + 0.5) / QUANTILES; x += step) {
      area += (step * Math.exp(-((x + step / 2) ** 2) / 2)) / Math.sqrt(2 * Math.PI);
    }
    values[2 * index] = x;
    values[2 * index + 1] = -x;
  }
  return values;
}

/** Seeded white Gaussian noise. One step of a xorshift generator picks two values from a table. */
export class Noise {
  private readonly table = (table ??= quantiles());
  private readonly state: Int32Array;

  constructor(random: Random) {
    this.state = Int32Array.of(random.uint32() | 1);
  }

  add(samples: Float32Array, standardDeviation: number): void {
    const { table } = this;
    let state = this.state[0];
    for (let index = 0; index < samples.length; index += 2) {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      samples[index] += standardDeviation * table[state & 0xffff];
      if (index + 1 < samples.length) samples[index + 1] += standardDeviation * table[state >>> 16];
    }
    this.state[0] = state;
  }
}
