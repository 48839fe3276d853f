import { Fir } from './fir';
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
  private readonly decimator?: Fir;
  private readonly remainder: Resampler;

  constructor(fromRate: number, toRate: number) {
    const factor = (this.factor = Math.max(1, Math.floor(fromRate / toRate)));
    const centre = Math.floor(2.5 * factor);
    const taps = Float32Array.from({ length: 5 * factor }, (_, tap) => {
      const x = (tap - centre) / factor;
      return ((1 + 2 * LIFT) * spline(x) - LIFT * (spline(x - 1) + spline(x + 1))) / factor;
    });
    if (factor > 1) this.decimator = new Fir(taps, factor, centre);
    this.remainder = new Resampler(fromRate / factor, toRate);
  }

  /** The result is valid until the next call. */
  push(block: Float32Array): Float32Array {
    return this.remainder.push(this.decimator?.push(block) ?? block);
  }

  /** What is still owed at the end of the stream. */
  flush(): Float32Array {
    return this.push(new Float32Array(this.factor * (3 + this.remainder.latencySamples)));
  }
}
