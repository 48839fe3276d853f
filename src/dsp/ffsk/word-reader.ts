import { checkBits, CODEWORD_BITS, SYNC_BITS, type Codeword } from '../../codec/mpt1327/codeword';
import { kernels } from '../kernels';
import { SYNC_WORDS, syncWordOf, type SyncWord } from './sync-words';
import { BIT_VALUES, type Tracker } from './tracker';

/** Noise alone reads about -4 dB, and hardly a word survives at 3 dB. */
const PRESENT_DB = 2;
/** Above this, and with no weak pulse, a wrong bit would take noise of over seven standard deviations. */
const CLEAN_DB = 11;
const WEAK_PULSE = 0.5;
/** A click or a dropout shows as one residual with this many times the mean power, and of some size. */
const GLITCH_RATIO = 14;
const MIN_GLITCH = 0.1;
const GAP_BITS = 5;
const MAX_DB = 60;
const JOINER = new DataView(new ArrayBuffer(8));
const SYNC_PATTERNS = SYNC_WORDS.map(({ bits }) => bits.toString(2).padStart(SYNC_BITS, '0'));
const LEAD_IN = new RegExp(`^0?(10){4,}(${SYNC_PATTERNS.join('|')})`);

/** Gathers one codeword from a tracker, and judges how well it was heard. */
export class WordReader {
  count = 0;
  /** Bits 1 to 32 and 33 to 64. */
  high = 0;
  low = 0;
  /** The signal vanished for several bits. */
  hasGap = false;

  private sum = 0;
  private sumOfSquares = 0;
  private residualSquares = 0;
  private worstResidualSquare = 0;
  private weakest = Infinity;

  reset(): void {
    this.count = this.high = this.low = this.sum = this.sumOfSquares = 0;
    this.residualSquares = this.worstResidualSquare = 0;
    this.hasGap = false;
    this.weakest = Infinity;
  }

  /** Reads on until the word has `count` bits, or has a gap unless `throughGaps`. False if the samples ran out first. */
  readTo(count: number, tracker: Tracker, throughGaps = false): boolean {
    while (this.count < count && (throughGaps || !this.hasGap)) {
      const done = tracker.run(
        count - this.count,
        this.hasGap ? Infinity : Math.max(GAP_BITS, tracker.fadedBits + 1),
      );
      if (done === 0) return false;
      this.take(kernels.output, done, tracker.direction);
      if (tracker.fadedBits >= GAP_BITS) this.hasGap = true;
    }
    return true;
  }

  private take(values: Float32Array, done: number, direction: number): void {
    let { count, high, low, sum, sumOfSquares, residualSquares, worstResidualSquare, weakest } = this;
    for (let at = 0; at < BIT_VALUES * done; at += BIT_VALUES, count++) {
      const bit = (values[at] + 1) >> 1;
      const strength = values[at + 1];
      const residualSquare = values[at + 2] * values[at + 2];
      const position = direction > 0 ? CODEWORD_BITS - 1 - count : count;
      if (position >= 32) high |= bit << (position - 32);
      else low |= bit << position;
      sum += strength;
      sumOfSquares += strength * strength;
      residualSquares += residualSquare;
      if (residualSquare > worstResidualSquare) worstResidualSquare = residualSquare;
      if (strength < weakest) weakest = strength;
    }
    this.count = count;
    this.high = high;
    this.low = low;
    this.sum = sum;
    this.sumOfSquares = sumOfSquares;
    this.residualSquares = residualSquares;
    this.worstResidualSquare = worstResidualSquare;
    this.weakest = weakest;
  }

  get value(): Codeword {
    JOINER.setInt32(0, this.high);
    JOINER.setInt32(4, this.low);
    return JOINER.getBigUint64(0);
  }

  get isAddress(): boolean {
    return this.high < 0;
  }

  /** Bit 64 is at a distance of 0. */
  bitFromEnd(distance: number): number | undefined {
    if (distance >= CODEWORD_BITS) return undefined;
    return ((distance < 32 ? this.low : this.high) >>> (distance % 32)) & 1;
  }

  get ebN0Db(): number {
    const signal = (this.sum / this.count) ** 2;
    const noise = (this.sumOfSquares + this.residualSquares) / this.count - signal;
    if (!(signal > 0)) return -MAX_DB;
    return noise > 0 ? Math.min(MAX_DB, 10 * Math.log10(signal / noise)) : MAX_DB;
  }

  /** FFSK was there from first to last. */
  get isPresent(): boolean {
    return !this.hasGap && this.ebN0Db > PRESENT_DB;
  }

  get isClean(): boolean {
    const mean = this.sum / this.count;
    const glitchSquare = Math.max(
      (GLITCH_RATIO * this.residualSquares) / this.count,
      (MIN_GLITCH * mean) ** 2,
    );
    return (
      this.ebN0Db > CLEAN_DB && this.weakest > WEAK_PULSE * mean && this.worstResidualSquare < glitchSquare
    );
  }

  /** Noise passes the check bits once in 65,536 tries, so they are not enough on their own. */
  get isValid(): boolean {
    return checkBits(this.high, this.low >>> 16) === (this.low & 0xffff) && this.isPresent;
  }

  get endingSync(): SyncWord | undefined {
    return syncWordOf(this.low & 0xffff);
  }

  /** Reversals, a sync sequence and part of an address codeword (3.3.2), which can pass the check by chance. */
  get isLeadIn(): boolean {
    const firstByte = this.high >>> 24;
    if (firstByte !== 0xaa && firstByte !== 0x55) return false;
    return LEAD_IN.test(this.value.toString(2).padStart(CODEWORD_BITS, '0'));
  }

  /** The first 40 bits alternate. After any fewer, a sync sequence would have ended within the word. */
  get isReversals(): boolean {
    const { high, low } = this;
    return (high ^ (high >>> 1)) << 1 === -2 && (high & 0xff) === low >>> 24;
  }

  /** The last 48 bits are alike. */
  get isSteadyTone(): boolean {
    const { high, low } = this;
    return (low === 0 || low === -1) && (high ^ low) << 16 === 0;
  }
}
