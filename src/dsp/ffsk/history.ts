import { BIT_RATE } from '../../codec/mpt1327/codeword';

/** How far back from a sync sequence the receiver may look. */
export const LOOK_BACK_BITS = 512;
const KEPT_BITS = LOOK_BACK_BITS + 256;
const WORKING_RATE = 9600;
/** The most that one `append` may add, in working samples. */
const CHUNK = 4096;

/**
 * A triangular filter, centred on the first sample of each group of `factor`. It takes and returns the rising half
 * of the next triangle. Nothing may follow the loop: V8 would compile it unseen, and then drop that code on each call.
 */
function triangle(
  input: Float32Array,
  from: number,
  factor: number,
  rising: number,
  output: Float32Array,
  first: number,
  end: number,
): number {
  const scale = 1 / (factor * factor);
  for (let group = first; group < end; group++) {
    let sum = 0;
    let falling = 0;
    for (const groupEnd = from + factor; from < groupEnd; from++) {
      sum += input[from];
      falling += sum;
    }
    output[group] = (rising + falling) * scale;
    rising = factor * sum - falling;
  }
  return rising;
}

/**
 * The recent signal, decimated by a whole number to a working rate near 9600 Hz. Everything in the
 * receiver counts time in these samples, and may go back over them.
 */
export class History {
  readonly samplesPerBit: number;
  readonly samples: Float32Array;
  /** The most input samples that one `append` takes. */
  readonly chunkLength: number;
  /** The time of `samples[0]`. */
  start: number;
  /** The time of the sample that comes next. */
  end = 0;

  private readonly factor: number;
  private readonly kept: number;
  /** Input that did not fill a group of `factor` samples. */
  private readonly leftOver: Float32Array;
  private leftOverCount = 0;
  private risingSum = 0;

  constructor(sampleRate: number) {
    this.factor = Math.max(1, Math.floor(sampleRate / WORKING_RATE));
    this.samplesPerBit = sampleRate / this.factor / BIT_RATE;
    this.kept = Math.ceil(KEPT_BITS * this.samplesPerBit);
    this.samples = new Float32Array(2 * this.kept + CHUNK);
    this.start = -this.kept;
    this.chunkLength = (CHUNK - 1) * this.factor;
    this.leftOver = new Float32Array(this.factor);
  }

  toInputSample(time: number): number {
    return time * this.factor;
  }

  append(block: Float32Array): void {
    if (this.end - this.start + CHUNK > this.samples.length) this.forgetOldest();
    if (this.factor === 1) {
      this.samples.set(block, this.end - this.start);
      this.end += block.length;
      return;
    }
    let next = 0;
    if (this.leftOverCount > 0) {
      while (next < block.length && this.leftOverCount < this.factor) {
        this.leftOver[this.leftOverCount++] = block[next++];
      }
      if (this.leftOverCount < this.factor) return;
      this.leftOverCount = 0;
      this.decimate(this.leftOver, 0);
    }
    next = this.decimate(block, next);
    while (next < block.length) this.leftOver[this.leftOverCount++] = block[next++];
  }

  /** Returns where whole groups ran out. */
  private decimate(block: Float32Array, from: number): number {
    const groups = Math.floor((block.length - from) / this.factor);
    const first = this.end - this.start;
    this.end += groups;
    this.risingSum = triangle(block, from, this.factor, this.risingSum, this.samples, first, first + groups);
    return from + groups * this.factor;
  }

  private forgetOldest(): void {
    const length = this.end - this.start;
    this.samples.copyWithin(0, length - this.kept, length);
    this.start = this.end - this.kept;
  }
}
