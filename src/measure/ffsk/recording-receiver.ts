import {
  BIT_RATE,
  CODEWORD_BITS,
  isAddressCodeword,
  PREAMBLE,
  SLOT_BITS,
  SYNC,
  SYNC_BITS,
} from '../../codec/mpt1327';
import { freshReceiver, type BurstEnd, type ReceivedCodeword, type Receiver } from '../../dsp/ffsk';
import { SampleHistory } from '../../dsp/sample-history';

/** A break in phase moves the bits by less than this. */
const MAX_SLIP_BITS = 0.3;
/** Room for the words that one splice spoils, and for the modem to find the next sync word. */
const MAX_GAP_BITS = 6 * CODEWORD_BITS;
/** A burst that runs on for this long after its last whole word has ended in the midst of another. */
const RAGGED_BITS = 4;
/** How long a sine wave takes to reach a third of its peak. */
const ONSET_BITS = 0.055;
const KEPT_BITS = 6 * CODEWORD_BITS;

const isCcsc = ({ value }: ReceivedCodeword): boolean =>
  Number(BigInt.asUintN(32, value)) === PREAMBLE * 2 ** SYNC_BITS + SYNC;

export interface RecordedCodeword extends ReceivedCodeword {
  /** It opens a burst whose sound begins in the midst of a bit, as when a squelch opens. */
  startsMidBit?: boolean;
}

interface SpliceListener {
  codeword(word: RecordedCodeword): void;
  /** Told before the word that follows it. */
  splice?(startSample: number, endSample: number): void;
}

/**
 * A receiver for recordings. A splice can leave a word that is clear and yet wrong, but it also moves all that follows out of
 * step. Failed words wait until that is known, and are then passed on as unreadable.
 */
export class RecordingReceiver {
  private readonly receiver: Receiver;
  private readonly history: SampleHistory;
  private failed: RecordedCodeword[] = [];
  /** The last word boundary that is known to be true, while the signal lasts. */
  private anchor?: number;
  private ccscEnd = -Infinity;
  private bitSamples: number;
  private hasHeardValid = false;

  constructor(
    sampleRate: number,
    private readonly listener: SpliceListener,
    makeReceiver = freshReceiver,
  ) {
    this.bitSamples = sampleRate / BIT_RATE;
    this.history = new SampleHistory(Math.ceil(KEPT_BITS * this.bitSamples));
    this.receiver = makeReceiver(sampleRate, {
      codeword: (word) =>
        this.take(
          word.burstStartSample === undefined ? word : { ...word, startsMidBit: this.startsMidBit(word) },
        ),
      burstEnd: (burst) => this.endBurst(burst),
    });
  }

  push(audio: Float32Array): void {
    this.history.push(audio);
    this.receiver.push(audio);
  }

  flush(): void {
    this.receiver.flush();
    this.release();
  }

  /** A sender starts its sine wave at a bit's boundary, from zero. */
  private startsMidBit({ burstStartSample = 0, amplitude }: ReceivedCodeword): boolean {
    const { bitSamples, history } = this;
    const [from, to] = [-2, 1].map((bits) => Math.round(burstStartSample + bits * bitSamples));
    if (from < history.end - KEPT_BITS * bitSamples || to > history.end) return false;
    const samples = history.view(from, to);
    const onset = from + samples.findIndex((sample) => Math.abs(sample - samples[0]) > amplitude / 3);
    return Math.abs(onset - burstStartSample - ONSET_BITS * bitSamples) > ONSET_BITS * bitSamples + 1;
  }

  private take(word: RecordedCodeword): void {
    if (this.anchor !== undefined && word.startSample - this.anchor > MAX_GAP_BITS * this.bitSamples)
      this.release();
    if (word.status !== 'valid') {
      this.anchor ??= word.startSample;
      return void this.failed.push(word);
    }
    this.bitSamples = (word.endSample - word.startSample) / CODEWORD_BITS;
    this.release(this.isInStep(word) ? undefined : word.startSample);
    if (isCcsc(word)) this.ccscEnd = word.endSample;
    this.anchor = word.endSample;
    this.hasHeardValid = true;
    this.listener.codeword(word);
  }

  private isInStep(word: ReceivedCodeword): boolean {
    const { anchor = word.startSample, failed, ccscEnd } = this;
    const bitsSince = (sample: number): number => (word.startSample - sample) / this.bitSamples;
    const fits = (bits: number, size: number): boolean =>
      Math.abs(bits - size * Math.round(bits / size)) < MAX_SLIP_BITS;
    if (!fits(bitsSince(anchor), 1)) return false;
    // On a control channel, even the loss of a whole word shows.
    if (this.anchor !== undefined && word.sync !== 'SYNT' && bitsSince(ccscEnd) < MAX_GAP_BITS + SLOT_BITS) {
      const size = isCcsc(word) || isAddressCodeword(word.value) ? SLOT_BITS : CODEWORD_BITS;
      return fits(Math.round(bitsSince(ccscEnd)) + (isCcsc(word) ? CODEWORD_BITS : 0), size);
    }
    // A new message may start at any bit, but its lead-in cannot lie within the word before.
    if (word.sync) return bitsSince(failed.at(-1)?.endSample ?? -Infinity) > 2 * SYNC_BITS - 1;
    return fits(bitsSince(failed.findLast(({ sync }) => sync)?.startSample ?? anchor), CODEWORD_BITS);
  }

  private endBurst({ endSample, trailingBits, followedBy }: BurstEnd): void {
    if (followedBy === 'sound') return;
    this.release(
      this.failed.length > 0 && this.hasHeardValid && trailingBits >= RAGGED_BITS ? endSample : undefined,
    );
  }

  private release(spliceEndSample?: number): void {
    if (spliceEndSample !== undefined) {
      this.listener.splice?.(this.anchor ?? spliceEndSample, spliceEndSample);
      this.ccscEnd = -Infinity;
    }
    for (const word of this.failed)
      this.listener.codeword(spliceEndSample === undefined ? word : { ...word, status: 'unreadable' });
    if (this.failed.length > 0) this.failed = [];
    this.anchor = undefined;
  }
}
