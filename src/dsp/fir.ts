import { kaiser } from './kaiser';
import { kernels } from './kernels';

/** Slides the taps along what is in the kernels' input. The result is valid until any kernel runs again. */
function slide(taps: Float32Array, inputCount: number, step: number): Float32Array {
  const count = Math.max(0, Math.floor((inputCount - taps.length) / step) + 1);
  kernels.taps.set(taps);
  for (let spare = 0; spare < 3; spare++)
    kernels.taps[taps.length + spare] = kernels.input[inputCount + spare] = 0;
  kernels.fir(taps.length, step, count);
  return kernels.output.subarray(0, count);
}

/** The sum of products at each place where `part` lies wholly within `samples`. Both are brief, and so is the result's life. */
export function correlate(samples: Float32Array, part: Float32Array): Float32Array {
  kernels.input.set(samples);
  return slide(part, samples.length, 1);
}

/** A filter with no feedback that keeps one sample in `factor`. Output n has its `centre` tap on input n x `factor`. */
export class Fir {
  /** The input that later output still needs. */
  private readonly held: Float32Array;
  private heldCount: number;
  private output = new Float32Array(0);

  constructor(
    private readonly taps: Float32Array,
    private readonly factor = 1,
    centre = taps.length >> 1,
  ) {
    this.held = new Float32Array(taps.length);
    this.heldCount = centre;
  }

  /** The result is valid until the next call. */
  push(block: Float32Array): Float32Array {
    const { input, maxValues } = kernels;
    const { factor, held } = this;
    if (this.output.length * factor < block.length)
      this.output = new Float32Array(Math.ceil(block.length / factor));
    let count = 0;
    for (let from = 0; from < block.length; from += maxValues) {
      const part = block.length > maxValues ? block.subarray(from, from + maxValues) : block;
      const total = this.heldCount + part.length;
      input.set(held);
      input.set(part, this.heldCount);
      const results = slide(this.taps, total, factor);
      this.output.set(results, count);
      count += results.length;
      held.set(input.subarray(results.length * factor, total));
      this.heldCount = total - results.length * factor;
    }
    return this.output.subarray(0, count);
  }
}

/** The taps of one filter that does the work of several in turn. */
export function cascade(...filters: readonly (readonly number[])[]): Float32Array {
  const taps = filters.reduce((first, second) =>
    Array.from({ length: first.length + second.length - 1 }, (_, at) =>
      second.reduce((sum, tap, back) => sum + tap * (first[at - back] ?? 0), 0),
    ),
  );
  return Float32Array.from(taps);
}

/** Kaiser's low-pass filter. `cutOff`, its 6 dB point, and the width of its `skirt` are fractions of the sample rate. */
export function lowPassTaps(cutOff: number, skirt: number, rejectionDb: number): Float64Array {
  const reach = Math.ceil((rejectionDb - 8) / (2.285 * 2 * Math.PI * skirt) / 2);
  const taps = Float64Array.from({ length: 2 * reach + 1 }, (_, index) => {
    const angle = 2 * Math.PI * cutOff * (index - reach);
    const sinc = angle === 0 ? 1 : Math.sin(angle) / angle;
    return sinc * kaiser(0.1102 * (rejectionDb - 8.7), index / reach - 1);
  });
  const gain = taps.reduce((sum, tap) => sum + tap);
  return taps.map((tap) => tap / gain);
}
