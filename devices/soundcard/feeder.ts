import type { Stream, StreamEvents } from './drivers/driver';
import { timingCode } from './timing-code';

/** Frames are counted from the start of the stream, each way. */
export type ToFeeder =
  /** Keep the output written up to the input's frame plus `aheadFrames`, with silence if nothing else has come. */
  | { kind: 'pace'; aheadFrames: number }
  | { kind: 'write'; frame: number; samples: Float32Array; silent: boolean };

export type FromFeeder =
  | { kind: 'opened'; outputs: number; inputs: number; keepsTime: boolean }
  | { kind: 'refused'; message: string }
  | { kind: 'paced'; capturedFrames: number; writtenFrames: number }
  | { kind: 'captured'; samples: Float32Array }
  /** A write that was not silent came after silence had gone in its place. */
  | { kind: 'late' }
  | { kind: 'underrun' }
  | { kind: 'lost'; cause: string };

/** Keeps a stream's output fed, at the pace of its input, whatever the main thread is doing. */
export class Feeder implements Pick<StreamEvents, 'captured'> {
  private capturedFrames = 0;
  private writtenFrames = 0;
  private aheadFrames = 0;

  constructor(
    private readonly stream: Stream,
    private readonly codeChannel: number,
    private readonly tell: (message: FromFeeder) => void,
  ) {}

  captured(samples: Float32Array): void {
    this.capturedFrames += samples.length / this.stream.inputs;
    this.tell({ kind: 'captured', samples });
    this.fillTo(this.capturedFrames + this.aheadFrames);
  }

  take(message: ToFeeder): void {
    if (message.kind === 'pace') {
      this.aheadFrames = message.aheadFrames;
      this.fillTo(this.capturedFrames + this.aheadFrames);
      this.tell({ kind: 'paced', capturedFrames: this.capturedFrames, writtenFrames: this.writtenFrames });
      return;
    }
    this.fillTo(message.frame);
    const missedFrames = this.writtenFrames - message.frame;
    if (missedFrames > 0 && !message.silent) this.tell({ kind: 'late' });
    this.write(message.samples.subarray(missedFrames * this.stream.outputs));
  }

  private fillTo(frame: number): void {
    if (frame > this.writtenFrames)
      this.write(new Float32Array((frame - this.writtenFrames) * this.stream.outputs));
  }

  private write(samples: Float32Array): void {
    if (samples.length === 0) return;
    for (let at = this.codeChannel; at < samples.length; at += this.stream.outputs) {
      samples[at] += timingCode(this.writtenFrames++);
    }
    this.stream.write(samples);
  }
}
