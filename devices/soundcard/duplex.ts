import { BenchTrouble } from '../../src/bench/verdict';
import type { FromFeeder } from './feeder';
import type { Link, OpenLink } from './link';
import type { WorkerSetting } from './worker';

type Message<Kind> = Extract<FromFeeder, { kind: Kind }>;

/** Samples by channel, counted from 0. */
export type Channels = ReadonlyMap<number, Float32Array>;

/** The card's two streams of numbered frames, as the main thread sees them. It has one user at a time. */
export class Duplex {
  /** The next input frame that `read` gives. */
  readFrame = 0;
  /** True if a signal has come too late for its frame since `pace`. */
  late = false;
  /** The input frame at which the output last ran dry. */
  underrunFrame = -Infinity;
  private readonly link: Link;
  private format!: Message<'opened'>;
  private paced?: Message<'paced'>;
  private capturedFrames = 0;
  private unread?: Float32Array[];
  private broken?: Error;
  private wake = (): void => undefined;

  static async open(setting: WorkerSetting, openLink: OpenLink): Promise<Duplex> {
    const duplex = new Duplex(setting, openLink);
    try {
      await duplex.until(() => duplex.format);
      return duplex;
    } catch (error) {
      await duplex.close();
      throw error;
    }
  }

  private constructor(setting: WorkerSetting, openLink: OpenLink) {
    this.link = openLink(setting, (message) => {
      this.take(message);
      this.wake();
    });
  }

  get keepsTime(): boolean {
    return this.format.keepsTime;
  }

  /** Sets how far ahead silence is written, and starts reading at the present. Returns the frames written so far. */
  async pace(aheadFrames: number): Promise<number> {
    this.paced = undefined;
    this.link.send({ kind: 'pace', aheadFrames });
    return (await this.until(() => this.paced)).writtenFrames;
  }

  /** Stops keeping the input, until the next `pace`. */
  ignoreInput(): void {
    this.unread = undefined;
  }

  /** Fills each of the arrays with the next `count` frames of its channel. */
  async read(count: number, channels: Channels = new Map()): Promise<void> {
    const unread = await this.until(() =>
      this.capturedFrames >= this.readFrame + count ? this.unread : undefined,
    );
    const { inputs } = this.format;
    for (let done = 0; done < count;) {
      const [chunk] = unread;
      const frames = Math.min(count - done, chunk.length / inputs);
      for (const [channel, samples] of channels) {
        for (let at = 0; at < frames; at++) samples[done + at] = chunk[at * inputs + channel];
      }
      if (frames * inputs === chunk.length) unread.shift();
      else unread[0] = chunk.subarray(frames * inputs);
      done += frames;
    }
    this.readFrame += count;
  }

  /** Sends `count` frames from output frame `frame`. Returns true if they are silent. */
  write(frame: number, count: number, channels: Channels): boolean {
    const { outputs } = this.format;
    const samples = new Float32Array(count * outputs);
    let silent = true;
    for (const [channel, values] of channels) {
      for (let at = 0; at < count; at++) {
        samples[at * outputs + channel] = values[at];
        if (values[at] !== 0) silent = false;
      }
    }
    this.link.send({ kind: 'write', frame, samples, silent });
    return silent;
  }

  async close(): Promise<void> {
    this.take({ kind: 'lost', cause: 'it has been closed' });
    this.wake();
    await this.link.close();
  }

  private async until<T>(value: () => T | undefined): Promise<T> {
    for (;;) {
      if (this.broken) throw this.broken;
      const found = value();
      if (found !== undefined) return found;
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
  }

  private take(message: FromFeeder): void {
    switch (message.kind) {
      case 'opened':
        this.format = message;
        break;
      case 'captured':
        this.capturedFrames += message.samples.length / this.format.inputs;
        this.unread?.push(message.samples);
        break;
      case 'paced':
        [this.paced, this.readFrame, this.unread, this.late] = [message, message.capturedFrames, [], false];
        break;
      case 'late':
        this.late = true;
        break;
      case 'underrun':
        this.underrunFrame = this.capturedFrames;
        break;
      case 'refused':
        // In mid run this is a card that has not come back, and must not end the run.
        this.broken ??= new BenchTrouble(message.message);
        break;
      case 'lost':
        this.broken ??= lossOf(message.cause, this.capturedFrames > 0);
    }
  }
}

function lossOf(cause: string, hasRun: boolean): Error {
  if (hasRun) return new BenchTrouble(`the sound card was lost: ${cause}.`);
  return new BenchTrouble(`Cannot open the sound card: ${cause}. "mptc doctor" lists the devices.`);
}
