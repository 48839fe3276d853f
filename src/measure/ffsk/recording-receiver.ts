import {
  BIT_RATE,
  CODEWORD_BITS,
  isAddressCodeword,
  PREAMBLE,
  SLOT_BITS,
  SYNC,
  SYNC_BITS,
} from '../../codec/mpt1327';
import { FfskReceiver, type BurstEnd, type ReceivedCodeword } from '../../dsp/ffsk';

/** A break in phase moves the bits by less than this. */
const MAX_SLIP_BITS = 0.3;
/** Room for the words that one splice spoils, and for the modem to find the next sync word. */
const MAX_GAP_BITS = 6 * CODEWORD_BITS;
/** A burst that runs on for this long after its last whole word has ended in the midst of another. */
const RAGGED_BITS = 4;

const isCcsc = ({ value }: ReceivedCodeword): boolean =>
  Number(BigInt.asUintN(32, value)) === PREAMBLE * 2 ** SYNC_BITS + SYNC;

interface SpliceListener {
  codeword(word: ReceivedCodeword): void;
  /** Told before the word that follows it. */
  splice?(startSample: number, endSample: number): void;
}

/**
 * A receiver for recordings. A splice can leave a word that is clear and yet wrong, but it also moves all that follows out of
 * step. Failed words wait until that is known, and are then passed on as unreadable.
 */
export class RecordingReceiver {
  private readonly receiver: FfskReceiver;
  private failed: ReceivedCodeword[] = [];
  /** The last word boundary that is known to be true, while the signal lasts. */
  private anchor?: number;
  private ccscEnd = -Infinity;
  private bitSamples: number;
  private hasHeardValid = false;

  constructor(
    sampleRate: number,
    private readonly listener: SpliceListener,
  ) {
    this.bitSamples = sampleRate / BIT_RATE;
    this.receiver = new FfskReceiver(sampleRate, {
      codeword: (word) => this.take(word),
      burstEnd: (burst) => this.endBurst(burst),
    });
  }

  push(audio: Float32Array): void {
    this.receiver.push(audio);
  }

  flush(): void {
    this.receiver.flush();
    this.release();
  }

  private take(word: ReceivedCodeword): void {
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
