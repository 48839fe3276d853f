import { nearestTone } from '../codec/selcall';
import { DcsReceiver } from './dcs/receiver';
import { FfskReceiver } from './ffsk/receiver';
import type { SelcallCall } from './selcall/call';
import { SelcallReceiver } from './selcall/receiver';
import { durationOf } from './selcall/tone-finder';
import type { Tone } from './selcall/tone-fit';

const MAX_TONES = 1000;

function isInTune({ table, measured }: SelcallCall): boolean {
  const periodS = durationOf(measured[1]) / measured[1].count;
  return (
    Math.abs(periodS / table.toneS - 1) < 0.05 &&
    measured.every(({ frequencyHz }) => Math.abs(nearestTone(table, frequencyHz).error) < 0.01)
  );
}

/** Counts what a stream holds of each kind of signalling. */
export class SignalCounter {
  readonly counts = { ffsk: 0, selcall: 0, dcs: 0 };
  /** Codewords that followed a sync sequence, but failed their check. */
  readonly words = { failed: 0 };
  /** Calls whose pitch or pace is not that of their system. */
  readonly calls = { outOfTune: 0 };
  readonly tones: Tone[] = [];
  private readonly receivers: { push(block: Float32Array): void; flush(): void }[];

  constructor(sampleRate: number) {
    const { counts, words, calls, tones } = this;
    this.receivers = [
      new FfskReceiver(sampleRate, {
        codeword({ status, sync }) {
          if (status === 'valid') counts.ffsk++;
          else if (sync) words.failed++;
        },
      }),
      new SelcallReceiver(sampleRate, {
        call(call) {
          counts.selcall++;
          if (!isInTune(call)) calls.outOfTune++;
        },
        tone: (tone) => tones.length < MAX_TONES && tones.push(tone),
      }),
      new DcsReceiver(sampleRate, { started: () => counts.dcs++ }),
    ];
  }

  get total(): number {
    return this.counts.ffsk + this.counts.selcall + this.counts.dcs;
  }

  push(block: Float32Array): this {
    for (const receiver of this.receivers) receiver.push(block);
    return this;
  }

  flush(): this {
    for (const receiver of this.receivers) receiver.flush();
    return this;
  }
}
