// Whole-number changes of sample rate, which give a fixed count of samples for each block as a port needs.

/** A sinc under a Blackman window, cut off at half the lower rate and `span` samples of that rate long. */
function kernel(factor: number, span: number): Float32Array {
  const length = factor * span;
  const taps = Array.from({ length }, (_, index) => {
    const x = (Math.PI * (index - length / 2)) / factor;
    const turn = (2 * Math.PI * index) / length;
    return (x === 0 ? 1 : Math.sin(x) / x) * (0.42 - 0.5 * Math.cos(turn) + 0.08 * Math.cos(2 * turn));
  });
  const sum = taps.reduce((total, tap) => total + tap, 0);
  return Float32Array.from(taps, (tap) => tap / sum);
}

/** A block, after the last few samples of the one before. */
class History {
  private samples: Float32Array;

  constructor(private readonly kept: number) {
    this.samples = new Float32Array(kept);
  }

  append(block: Float32Array): Float32Array {
    const { kept, samples: before } = this;
    if (before.length !== kept + block.length) this.samples = new Float32Array(kept + block.length);
    for (let index = 0; index < kept; index++) this.samples[index] = before[before.length - kept + index];
    this.samples.set(block, kept);
    return this.samples;
  }
}

const INTERPOLATOR_SPAN = 14;
const DECIMATOR_SPAN = 10;

/** Raises the rate, with a delay of 7 input samples. */
export class Interpolator {
  private readonly taps: Float32Array;
  private readonly history = new History(INTERPOLATOR_SPAN);

  constructor(private readonly factor: number) {
    this.taps = kernel(factor, INTERPOLATOR_SPAN).map((tap) => tap * factor);
  }

  run(block: Float32Array, out: Float32Array): void {
    const { factor, taps } = this;
    if (factor === 1) return out.set(block);
    const samples = this.history.append(block);
    const last = block.length - 1;
    for (let index = 0; index <= last; index++) out[index * factor] = samples[index + INTERPOLATOR_SPAN / 2];
    for (let phase = 1; phase < factor; phase++) {
      for (let index = 0; index <= last; index += 2) {
        const next = Math.min(last, index + 1);
        let sum = 0;
        let nextSum = 0;
        for (let back = 0, at = INTERPOLATOR_SPAN; back < INTERPOLATOR_SPAN; back++, at--) {
          const tap = taps[phase + back * factor];
          sum += tap * samples[index + at];
          nextSum += tap * samples[next + at];
        }
        out[index * factor + phase] = sum;
        out[next * factor + phase] = nextSum;
      }
    }
  }
}

/** Lowers the rate, with a delay of 5 output samples. */
export class Decimator {
  private readonly taps: Float32Array;
  private readonly history: History;

  constructor(private readonly factor: number) {
    this.taps = kernel(factor, DECIMATOR_SPAN);
    this.history = new History(this.taps.length);
  }

  run(block: Float32Array, out: Float32Array): void {
    const { factor, taps } = this;
    if (factor === 1) return out.set(block);
    const samples = this.history.append(block);
    const half = taps.length / 2;
    // When the rate is halved, every other tap is zero.
    const stride = factor === 2 ? 2 : 1;
    const last = out.length - 1;
    // Two at a time share each tap, and do not wait for each other.
    for (let index = 0; index <= last; index += 2) {
      const next = Math.min(last, index + 1);
      const middle = index * factor + half;
      const nextMiddle = next * factor + half;
      let sum = taps[half] * samples[middle];
      let nextSum = taps[half] * samples[nextMiddle];
      for (let away = 1; away < half; away += stride) {
        const tap = taps[half + away];
        sum += tap * (samples[middle - away] + samples[middle + away]);
        nextSum += tap * (samples[nextMiddle - away] + samples[nextMiddle + away]);
      }
      out[index] = sum;
      out[next] = nextSum;
    }
  }
}
