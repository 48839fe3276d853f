import { kaiser } from './kaiser';

/** The kernel reaches this many samples of the lower rate to each side: flat to 0.4 of that rate. */
const REACH = 12;
/** About 70 dB of rejection. */
const KAISER_BETA = 7;
const FRACTIONS = 128;

/** Windowed-sinc taps for each fraction of an input sample, from 0 to 1 inclusive. */
function kernel(reach: number, bandwidth: number): Float64Array {
  const taps = new Float64Array((FRACTIONS + 1) * 2 * reach);
  for (let fraction = 0; fraction <= FRACTIONS; fraction++) {
    const row = Array.from({ length: 2 * reach }, (_, tap) => {
      const distance = tap + 1 - reach - fraction / FRACTIONS;
      const angle = Math.PI * bandwidth * distance;
      const window = kaiser(KAISER_BETA, distance / reach);
      return window * (angle === 0 ? 1 : Math.sin(angle) / angle);
    });
    const gain = row.reduce((sum, tap) => sum + tap);
    taps.set(
      row.map((tap) => tap / gain),
      fraction * 2 * reach,
    );
  }
  return taps;
}

const kernels = new Map<number, Float64Array>();

/**
 * Changes the sample rate of a stream by any ratio. Output sample n stands at time n / toRate, so times
 * carry over unshifted; it comes out `latencySamples` input samples after that time.
 */
export class Resampler {
  readonly latencySamples: number;

  private readonly taps: Float64Array;
  private input = new Float32Array(0);
  private output = new Float32Array(0);
  /** `input` holds `held` samples, from this one of the stream on. */
  private firstHeld: number;
  private held: number;
  private produced = 0;

  constructor(
    private readonly fromRate: number,
    private readonly toRate: number,
  ) {
    const bandwidth = Math.min(1, toRate / fromRate);
    this.latencySamples = fromRate === toRate ? 0 : Math.ceil(REACH / bandwidth);
    if (this.latencySamples > 0 && !kernels.has(bandwidth))
      kernels.set(bandwidth, kernel(this.latencySamples, bandwidth));
    this.taps = kernels.get(bandwidth) ?? new Float64Array(0);
    this.held = this.latencySamples;
    this.firstHeld = -this.latencySamples;
  }

  /** The result is valid until the next call. */
  push(block: Float32Array): Float32Array {
    if (this.fromRate === this.toRate) return block;
    this.hold(block);
    const reach = this.latencySamples;
    let count = 0;
    let position = this.positionOfNext();
    for (; position + reach < this.held; position = this.positionOfNext()) {
      this.output[count++] = this.interpolate(position);
      this.produced++;
    }
    const spent = Math.max(0, Math.floor(position) + 1 - reach);
    this.input.copyWithin(0, spent, this.held);
    this.held -= spent;
    this.firstHeld += spent;
    return this.output.subarray(0, count);
  }

  /** What is still owed at the end of the stream. */
  flush(): Float32Array {
    return this.push(new Float32Array(this.latencySamples));
  }

  private positionOfNext(): number {
    return (this.produced * this.fromRate) / this.toRate - this.firstHeld;
  }

  private hold(block: Float32Array): void {
    const needed = this.held + block.length;
    if (needed > this.input.length) {
      const grown = new Float32Array(needed + 2 * this.latencySamples);
      grown.set(this.input);
      this.input = grown;
      this.output = new Float32Array(Math.ceil((grown.length * this.toRate) / this.fromRate) + 1);
    }
    this.input.set(block, this.held);
    this.held = needed;
  }

  private interpolate(position: number): number {
    const { input, taps } = this;
    const length = 2 * this.latencySamples;
    const whole = position | 0;
    const fraction = (position - whole) * FRACTIONS;
    const row = fraction | 0;
    const first = whole + 1 - this.latencySamples;
    let lower = 0;
    for (let tap = 0, at = row * length; tap < length; tap++) lower += input[first + tap] * taps[at++];
    if (fraction === row) return lower;
    let upper = 0;
    for (let tap = 0, at = (row + 1) * length; tap < length; tap++) upper += input[first + tap] * taps[at++];
    return lower + (fraction - row) * (upper - lower);
  }
}

/** A whole signal at another rate. */
export function resample(samples: Float32Array, fromRate: number, toRate: number): Float32Array {
  const resampler = new Resampler(fromRate, toRate);
  const padded = new Float32Array(samples.length + resampler.latencySamples);
  padded.set(samples);
  return resampler.push(padded);
}
