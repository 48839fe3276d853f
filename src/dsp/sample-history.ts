/** The recent past of a stream, addressed by sample number. What came before sample 0 reads as silence. */
export class SampleHistory {
  /** How many samples have been pushed. */
  end = 0;
  private samples: Float32Array;
  /** The number of the sample at index 0. */
  private first: number;

  /** After each push, the block and the `keptSamples` before it can be read. */
  constructor(private readonly keptSamples: number) {
    this.samples = new Float32Array(4 * keptSamples);
    this.first = -keptSamples;
  }

  push(block: Float32Array): void {
    if (this.end - this.first + block.length > this.samples.length) {
      const kept = this.view(this.end - this.keptSamples, this.end);
      const needed = this.keptSamples + block.length;
      if (needed > this.samples.length) this.samples = new Float32Array(2 * needed);
      this.samples.set(kept);
      this.first = this.end - this.keptSamples;
    }
    this.samples.set(block, this.end - this.first);
    this.end += block.length;
  }

  /** Valid until the next push. */
  view(from: number, to: number): Float32Array {
    if (from < this.first || to > this.end) throw new RangeError(`Samples ${from} to ${to} are not held`);
    return this.samples.subarray(from - this.first, to - this.first);
  }
}
