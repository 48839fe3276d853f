import { silentBlock, type Port } from '../../src/bench/port';
import type { SoundcardSettings } from '../../src/bench/profile/adapters/soundcard';
import { Resampler } from '../../src/dsp/resample';
import type { Card } from './card';
import { HEARTBEAT_LEVEL } from './heartbeat';

/** Samples that wait at a new rate for their block to fill. */
class Queue {
  private readonly samples: Float32Array;
  length: number;

  constructor(
    private readonly resampler: Resampler,
    headStart = 0,
  ) {
    this.samples = new Float32Array(headStart + (1 << 13));
    this.length = headStart;
  }

  push(block: Float32Array): void {
    const resampled = this.resampler.push(block);
    this.samples.set(resampled, this.length);
    this.length += resampled.length;
  }

  take(block: Float32Array): void {
    block.set(this.samples.subarray(0, block.length));
    this.samples.copyWithin(0, block.length, this.length);
    this.length -= block.length;
  }
}

type Wire = SoundcardSettings['lanes'][number] & { lane: number };

/** Joins the card's channels to the device's lanes, which have another rate and another size of block. */
export class Cables {
  readonly outputs = new Map<number, Float32Array>();
  readonly inputs = new Map<number, Float32Array>();
  private readonly toDevice: Float32Array[];
  private readonly cables;

  constructor(
    private readonly port: Port,
    { setting: { sampleRate, blockFrames } }: Card,
    wires: Wire[],
    heartbeat: number,
  ) {
    this.toDevice = silentBlock(port);
    this.outputs.set(heartbeat - 1, new Float32Array(blockFrames).fill(HEARTBEAT_LEVEL));
    this.cables = wires.map(({ lane, input, output }) => {
      const [down, up] = [
        new Resampler(sampleRate, port.sampleRate),
        new Resampler(port.sampleRate, sampleRate),
      ];
      const heldSamples = port.blockSamples + up.latencySamples + 1;
      const headStart = down.latencySamples + Math.ceil((heldSamples * sampleRate) / port.sampleRate);
      const [heard, played] = [new Float32Array(blockFrames), new Float32Array(blockFrames)];
      if (output !== undefined) this.inputs.set(output - 1, heard);
      this.outputs.set(input - 1, played);
      return { lane, heard, played, inward: new Queue(down), outward: new Queue(up, headStart) };
    });
  }

  /** Gives the device what the card has just heard, and makes ready the card's next block. */
  async runDevice(): Promise<void> {
    const { cables, port, toDevice } = this;
    for (const { inward, heard } of cables) inward.push(heard);
    while (cables[0].inward.length >= port.blockSamples) {
      for (const { inward, lane } of cables) inward.take(toDevice[lane]);
      const fromDevice = await port.exchange(toDevice);
      if (!fromDevice) throw new Error('The simulated device has stopped');
      for (const { outward, lane } of cables) outward.push(fromDevice[lane]);
    }
    for (const { outward, played } of cables) outward.take(played);
  }
}
