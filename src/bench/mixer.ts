import { silentBlock, valuesPerSample, type Block, type Port } from './port';

/**
 * Samples to send: all of them at once, or a function that fills each silent array that it is given and returns
 * false after the last.
 */
export type Source = Float32Array | ((out: Float32Array) => boolean);

export interface Transmission {
  /** True once the last sample has been handed to the port, or after `stop`. */
  readonly done: boolean;
  stop(): void;
}

interface Playing extends Transmission {
  done: boolean;
  lane: number;
  startSample: number;
  source: Source;
}

/** Adds up what the tester sends on each lane, block by block. */
export class Mixer {
  private playing: Playing[] = [];
  private readonly block: Float32Array[];
  private readonly scratch: Float32Array[];
  private dirty = false;

  constructor(private readonly port: Port) {
    this.block = silentBlock(port);
    this.scratch = silentBlock(port);
  }

  add(lane: number, source: Source, startSample: number): Transmission {
    const playing: Playing = { lane, source, startSample, done: false, stop: () => (playing.done = true) };
    this.playing.push(playing);
    return playing;
  }

  /** The block that starts at `fromSample`. */
  mix(fromSample: number): Block {
    if (this.dirty) for (const samples of this.block) samples.fill(0);
    this.dirty = this.playing.length > 0;
    if (!this.dirty) return this.block;
    for (const playing of this.playing) if (!playing.done) this.play(playing, fromSample);
    if (this.playing.some((playing) => playing.done)) this.playing = this.playing.filter(({ done }) => !done);
    return this.block;
  }

  private play(playing: Playing, fromSample: number): void {
    const { lane, source } = playing;
    const out = this.block[lane];
    const ahead = (playing.startSample - fromSample) * valuesPerSample(this.port.lanes[lane]);
    if (ahead >= out.length) return;
    const first = Math.max(0, ahead);
    if (typeof source === 'function') {
      const part = first === 0 ? this.scratch[lane] : this.scratch[lane].subarray(first);
      if (!source(part.fill(0))) playing.done = true;
      for (let index = first; index < out.length; index++) out[index] += part[index - first];
    } else {
      const end = Math.min(out.length, source.length + ahead);
      for (let index = first; index < end; index++) out[index] += source[index - ahead];
      playing.done = source.length + ahead <= out.length;
    }
  }
}
