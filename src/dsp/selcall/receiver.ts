import { TONE_TABLES, type ToneTable } from '../../codec/selcall';
import { callsIn, type SelcallCall } from './call';
import { durationOf, ToneFinder } from './tone-finder';
import type { Tone } from './tone-fit';

/** A longer pause ends a call, so that one that was cut off does not join the next. Times come in whole milliseconds. */
const MAX_PAUSE_S = 0.0205;
/** Tones without end are reported in parts, so that memory stays bounded. */
const MAX_CHAIN_TONES = 1000;

interface SelcallListener {
  call(call: SelcallCall): void;
  /** Every steady tone, whether or not it is part of a call. */
  tone?(tone: Tone): void;
}

/** Decodes sequential tone calls from a stream. Given several tables, it picks the one that fits each call. */
export class SelcallReceiver {
  private readonly finder: ToneFinder;
  private chain: Tone[] = [];

  constructor(
    sampleRate: number,
    private readonly listener: SelcallListener,
    private readonly tables: readonly ToneTable[] = Object.values(TONE_TABLES),
  ) {
    this.finder = new ToneFinder(sampleRate, (tone) => this.add(tone));
  }

  /** Every call that starts before this has been reported. */
  get settledS(): number {
    return this.chain[0]?.startS ?? this.finder.settledS;
  }

  push(block: Float32Array): void {
    this.finder.push(block);
    const last = this.chain.at(-1);
    if (last && this.finder.settledS > last.endS + MAX_PAUSE_S) this.endChain();
  }

  flush(): void {
    this.finder.flush();
    this.endChain();
  }

  private add(tone: Tone): void {
    this.listener.tone?.(tone);
    const last = this.chain.at(-1);
    if (last) {
      const maxPauseS = Math.min(MAX_PAUSE_S, 0.6 * Math.max(durationOf(last), durationOf(tone)));
      if (tone.startS - last.endS > maxPauseS || this.chain.length === MAX_CHAIN_TONES) this.endChain();
    }
    this.chain.push(tone);
  }

  private endChain(): void {
    for (const call of callsIn(this.chain, this.tables)) this.listener.call(call);
    this.chain = [];
  }
}

export function receiveSelcall(
  samples: Float32Array,
  sampleRate: number,
  tables?: readonly ToneTable[],
): SelcallCall[] {
  const calls: SelcallCall[] = [];
  const receiver = new SelcallReceiver(sampleRate, { call: (call) => calls.push(call) }, tables);
  receiver.push(samples);
  receiver.flush();
  return calls;
}
