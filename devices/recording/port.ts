import { valuesPerSample, type Block, type Lane, type Port } from '../../src/bench/port';

const BLOCK_S = 0.02;

/** Plays tracks as lanes, in blocks of one size. The last block is made up with silence. */
export class RecordingPort implements Port {
  readonly blockSamples: number;
  readonly leadSamples = 0;
  readonly realTime = false;
  readonly receiveOnly = 'Needs a stimulus, which a recording cannot give.';

  private readonly input: AsyncIterator<Float32Array[]>;
  private readonly block: Float32Array[];
  private held: Float32Array[] = [];
  /** Both count samples: those taken from `held`, and those put in `block`. */
  private taken = 0;
  private filled = 0;

  /** `blocks` has an array for each lane. */
  constructor(
    readonly sampleRate: number,
    readonly lanes: readonly Lane[],
    blocks: AsyncIterable<Float32Array[]>,
  ) {
    this.blockSamples = Math.round(BLOCK_S * sampleRate);
    this.block = lanes.map((lane) => new Float32Array(this.blockSamples * valuesPerSample(lane)));
    this.input = blocks[Symbol.asyncIterator]();
  }

  exchange(): Block | Promise<Block | undefined> {
    this.filled = 0;
    return this.fill() ? this.block : this.readOn();
  }

  async close(): Promise<void> {
    await this.input.return?.();
  }

  private async readOn(): Promise<Block | undefined> {
    for (let next = await this.input.next(); !next.done; next = await this.input.next()) {
      this.held = next.value;
      this.taken = 0;
      if (this.fill()) return this.block;
    }
    this.lanes.forEach((lane, index) => this.block[index].fill(0, this.filled * valuesPerSample(lane)));
    return this.filled > 0 ? this.block : undefined;
  }

  /** True once the block is full. */
  private fill(): boolean {
    if (this.held.length === 0) return false;
    const left = this.held[0].length / valuesPerSample(this.lanes[0]) - this.taken;
    const count = Math.min(left, this.blockSamples - this.filled);
    this.lanes.forEach((lane, index) => {
      const size = valuesPerSample(lane);
      this.block[index].set(
        this.held[index].subarray(this.taken * size, (this.taken + count) * size),
        this.filled * size,
      );
    });
    this.taken += count;
    this.filled += count;
    return this.filled === this.blockSamples;
  }
}
