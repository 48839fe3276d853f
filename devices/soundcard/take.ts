import { BenchTrouble } from '../../src/bench/verdict';
import type { Channels, Duplex } from './duplex';
import type { CardSetting, Timeline } from './round-trip';

/** How long the code may be missing, while we send nothing, before the stream counts as having slipped. */
const LONGEST_GAP_S = 0.5;

/** An unbroken stretch of the stream, each block of which is checked against the loopback. */
export class Take {
  /** What the loopback brought back in the last block, less the timing code. */
  readonly echo: Float32Array;
  private readonly heard: Float32Array;
  private readonly silence: Float32Array;
  private readonly firstFrame: number;
  /** The input frames at which each block of signal that is still on its way will end. */
  private readonly signalEnds: number[] = [];
  private gapFrame?: number;
  private broken = false;

  static async begin(duplex: Duplex, setting: CardSetting, timeline: Timeline): Promise<Take> {
    const { leadFrames, offsetFrames } = timeline;
    // The feeder steps in as late as it dares: very late where running dry does no lasting harm.
    const reserveFrames = duplex.keepsTime
      ? Math.min(3 * setting.blockFrames, leadFrames / 2)
      : 0.75 * leadFrames;
    await duplex.pace(Math.round(reserveFrames) - offsetFrames);
    return new Take(duplex, setting, timeline);
  }

  private constructor(
    private readonly duplex: Duplex,
    private readonly setting: CardSetting,
    readonly timeline: Timeline,
  ) {
    [this.echo, this.heard, this.silence] = [0, 1, 2].map(() => new Float32Array(setting.blockFrames));
    this.firstFrame = duplex.readFrame;
  }

  /** Sends a block a round trip ahead, and fills `inputs` with the next one. */
  async exchange(outputs: Channels, inputs: Channels): Promise<void> {
    const { duplex, setting, heard } = this;
    const { leadFrames, offsetFrames, loopback } = this.timeline;
    const frame = duplex.readFrame;
    const outputFrame = frame + leadFrames - offsetFrames;
    const silent = duplex.write(outputFrame, setting.blockFrames, outputs);
    if (!silent) this.signalEnds.push(frame + leadFrames + setting.blockFrames);
    loopback.sent(outputs.get(setting.loopback.output) ?? this.silence, outputFrame);
    await duplex.read(setting.blockFrames, new Map([...inputs, [setting.loopback.input, heard]]));
    if (duplex.late) throw this.trouble('our signal reached the sound card late', frame);
    this.check(frame, loopback.matches(heard, frame - offsetFrames, this.echo));
  }

  /** Lets what was sent come back, and makes sure that the stream ended as it began. */
  async end(): Promise<void> {
    const { leadFrames, offsetFrames } = this.timeline;
    try {
      while (!this.broken && (this.signalEnds.length > 0 || this.gapFrame !== undefined)) {
        await this.exchange(new Map(), new Map());
      }
    } finally {
      await this.duplex.pace(leadFrames - offsetFrames);
      this.duplex.ignoreInput();
    }
  }

  /** A gap in the code is harmless only if the output merely ran dry while we had nothing to send. */
  private check(frame: number, matches: boolean): void {
    const { signalEnds, duplex } = this;
    const { blockFrames, sampleRate } = this.setting;
    while (signalEnds.length > 0 && signalEnds[0] <= frame) signalEnds.shift();
    const longestGapFrames = LONGEST_GAP_S * sampleRate;
    if (matches) {
      if (this.gapFrame !== undefined && duplex.underrunFrame < this.gapFrame - longestGapFrames) {
        throw this.trouble('the sound card dropped out', this.gapFrame);
      }
      this.gapFrame = undefined;
      return;
    }
    this.gapFrame ??= frame;
    this.echo.fill(0);
    if (signalEnds[0] < frame + 2 * blockFrames) {
      throw this.trouble('the loopback shows that our signal was broken or out of time', frame);
    }
    if (!duplex.keepsTime || frame - this.gapFrame > longestGapFrames) {
      throw this.trouble('the sound card slipped, or the loopback was lost,', this.gapFrame);
    }
  }

  /** Ends the take. */
  trouble(what: string, frame = this.duplex.readFrame): BenchTrouble {
    this.broken = true;
    return new BenchTrouble(
      `${what} at ${((frame - this.firstFrame) / this.setting.sampleRate).toFixed(3)} s.`,
    );
  }
}
