import { BIT_RATE } from '../../codec/mpt1327/codeword';
import { Fir } from '../fir';

/** How far back from a sync sequence the receiver may look. */
export const LOOK_BACK_BITS = 512;
const KEPT_BITS = LOOK_BACK_BITS + 256;
const WORKING_RATE = 9600;
/** The most that one `append` may add, in working samples. */
const CHUNK = 8192;
/** A filter's taps are made up with zeros, which may reach past the end. */
const SPARE = 4;

function triangle(factor: number): Float32Array {
  return Float32Array.from(
    { length: 2 * factor - 1 },
    (_, tap) => (factor - Math.abs(tap + 1 - factor)) / factor ** 2,
  );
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
  /** Every sample from this time on is zero. */
  silentFrom = 0;

  private readonly factor: number;
  private readonly kept: number;
  private readonly decimator?: Fir;

  constructor(sampleRate: number) {
    this.factor = Math.max(1, Math.floor(sampleRate / WORKING_RATE));
    this.samplesPerBit = sampleRate / this.factor / BIT_RATE;
    this.kept = Math.ceil(KEPT_BITS * this.samplesPerBit);
    this.samples = new Float32Array(2 * this.kept + CHUNK + SPARE);
    this.start = -this.kept;
    this.chunkLength = (CHUNK - 1) * this.factor;
    if (this.factor > 1) this.decimator = new Fir(triangle(this.factor), this.factor);
  }

  toInputSample(time: number): number {
    return time * this.factor;
  }

  append(block: Float32Array): void {
    if (this.end - this.start + CHUNK + SPARE > this.samples.length) this.forgetOldest();
    const samples = this.decimator?.push(block) ?? block;
    this.samples.set(samples, this.end - this.start);
    this.end += samples.length;
    let last = samples.length - 1;
    while (last >= 0 && samples[last] === 0) last--;
    if (last >= 0) this.silentFrom = this.end - samples.length + last + 1;
  }

  private forgetOldest(): void {
    const length = this.end - this.start;
    this.samples.copyWithin(0, length - this.kept, length);
    this.start = this.end - this.kept;
  }
}
