import { Resampler } from './resample';

/** Makes up for the spline's droop. */
const LIFT = 0.19;

/** The quadratic B-spline, which is 3 wide. */
function spline(x: number): number {
  return Math.abs(x) < 0.5 ? 0.75 - x * x : Math.max(0, 1.5 - Math.abs(x)) ** 2 / 2;
}

/**
 * Lowers a sample rate for a detector, at a tenth of the cost of `Resampler` and with the same unshifted times. It is
 * no instrument: up to 0.35 of the new rate it is flat only to 1 dB, and an alias there may be only 16 dB down.
 */
export class Downsampler {
  private readonly factor: number;
  private readonly taps: Float64Array;
  private readonly remainder: Resampler;
  private output = new Float32Array(0);
  /** The three sums in progress, newest first, and the last two that were finished. */
  private readonly state = new Float64Array(5);
  private phase: number;
  /** The first results stand before sample 0. */
  private early = 2;

  constructor(fromRate: number, toRate: number) {
    const factor = (this.factor = Math.max(1, Math.floor(fromRate / toRate)));
    const centre = Math.floor(1.5 * factor);
    this.taps = Float64Array.from(
      { length: 3 * factor },
      (_, tap) => spline((tap - centre) / factor) / factor,
    );
    this.phase = centre - factor;
    this.remainder = new Resampler(fromRate / factor, toRate);
  }

  /** The result is valid until the next call. */
  push(block: Float32Array): Float32Array {
    return this.remainder.push(this.factor === 1 ? block : this.decimate(block));
  }

  /** What is still owed at the end of the stream. */
  flush(): Float32Array {
    return this.push(new Float32Array(this.factor * (3 + this.remainder.latencySamples)));
  }

  private decimate(block: Float32Array): Float32Array {
    const { factor, taps, state } = this;
    if (this.output.length <= block.length / factor + 1)
      this.output = new Float32Array(Math.ceil(block.length / factor) + 2);
    const { output } = this;
    const { length } = block;
    let { 0: rising, 1: middle, 2: falling, 3: last, 4: beforeLast } = state;
    let { phase } = this;
    let count = 0;
    for (let n = 0; n < length; n++) {
      const value = block[n];
      rising += value * taps[phase];
      middle += value * taps[phase + factor];
      falling += value * taps[phase + 2 * factor];
      if (++phase < factor) continue;
      output[count++] = last + LIFT * (2 * last - beforeLast - falling);
      beforeLast = last;
      last = falling;
      falling = middle;
      middle = rising;
      rising = phase = 0;
    }
    state.set([rising, middle, falling, last, beforeLast]);
    this.phase = phase;
    const dropped = Math.min(this.early, count);
    this.early -= dropped;
    return output.subarray(dropped, count);
  }
}
