const FIRST_SAMPLES = 1 << 16;

/** The first `maxSamples` of one stream of audio. Silence takes no room until something follows it. */
export class Tape {
  private samples = new Float32Array(0);
  private length = 0;

  constructor(private readonly maxSamples: number) {}

  write(block: Float32Array, atSample: number): void {
    const end = atSample + block.length;
    if (end > this.maxSamples || isSilent(block)) return;
    if (end > this.samples.length) {
      const grown = new Float32Array(Math.min(this.maxSamples, Math.max(FIRST_SAMPLES, 2 * end)));
      grown.set(this.samples);
      this.samples = grown;
    }
    this.samples.set(block, atSample);
    this.length = end;
  }

  get blank(): boolean {
    return this.length === 0;
  }

  /** The first `count` samples, padded with silence. */
  read(count: number): Float32Array {
    const copy = new Float32Array(Math.min(count, this.maxSamples));
    copy.set(this.samples.subarray(0, Math.min(copy.length, this.length)));
    return copy;
  }
}

function isSilent(block: Float32Array): boolean {
  for (let index = 0; index < block.length; index++) if (block[index] !== 0) return false;
  return true;
}
