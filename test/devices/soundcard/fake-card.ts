import { Feeder } from '../../../devices/soundcard/feeder';
import { Random } from '../../../src/dsp/random';

const CHANNELS = 4;

/** A card whose every output is wired to the same input. It runs one block in each turn of the event loop. */
export class FakeCard {
  /** From an output frame to the input frame in which it is heard. */
  delayFrames = 300;
  /** How far ahead of the input a frame must have been written. */
  neededFrames = 200;
  keepsTime = true;
  /** The impulse response of each cable. */
  response = [1];
  noise = 0;
  offset = 0;
  /** Inputs, from 0, that hear nothing. */
  unplugged = [];
  /** What another program plays on each input, from 0. */
  levels = [0, 0, 0, 0];
  private played = [];
  private frame = 0;
  private heldBlocks = 0;
  private held = [];
  private tell;
  private readonly random = new Random(1);

  constructor(settings = {}) {
    Object.assign(this, settings);
  }

  /** The main thread hears nothing for this long. */
  pauseMainThread(blocks) {
    this.heldBlocks = blocks;
  }

  lose() {
    this.tell({ kind: 'lost', cause: 'it was removed' });
  }

  readonly openLink = ({ config, codeChannel }, listener) => {
    let open = true;
    this.tell = (message) => (this.heldBlocks > 0 ? this.held.push(message) : listener(message));
    const format = { outputs: CHANNELS, inputs: CHANNELS, keepsTime: this.keepsTime };
    const write = (frames) => frames.forEach((value) => this.played.push(value));
    const feeder = new Feeder({ ...format, write }, codeChannel, this.tell);
    const turn = () => {
      if (this.heldBlocks > 0 && --this.heldBlocks === 0) this.held.splice(0).forEach(listener);
      feeder.captured(this.capture(config.blockFrames));
      if (open) setImmediate(turn);
    };
    setImmediate(() => (listener({ kind: 'opened', ...format }), turn()));
    return {
      send: (message) => queueMicrotask(() => feeder.take(message)),
      close: async () => void (open = false),
    };
  };

  private capture(count) {
    const missing = this.frame + this.neededFrames - this.delayFrames - this.played.length / CHANNELS;
    if (missing > 0) this.tell({ kind: 'underrun' });
    if (missing > 0 && !this.keepsTime) this.delayFrames += missing;
    const heard = new Float32Array(count * CHANNELS).map((_, at) => {
      const index = (this.frame - this.delayFrames) * CHANNELS + at;
      const silent = missing > 0 || this.unplugged.includes(at % CHANNELS);
      const wired = this.response.reduce(
        (sum, tap, age) => sum + tap * (this.played[index - age * CHANNELS] ?? 0),
        0,
      );
      const noise = this.noise * (this.random.uint32() / 2 ** 31 - 1);
      return (silent ? 0 : wired) + this.levels[at % CHANNELS] + this.offset + noise;
    });
    this.frame += count;
    return heard;
  }
}
