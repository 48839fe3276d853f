import { checkBits, CODEWORD_BITS, SYNC_BITS, type Codeword } from '../../codec/mpt1327/codeword';
import { SYNC_WORDS, syncWordOf, type SyncWord } from './sync-words';
import type { Tracker } from './tracker';

/** Noise alone reads about -4 dB, and hardly a word survives at 3 dB. */
const PRESENT_DB = 2;
/** Above this, and with no weak pulse, a wrong bit would take noise of over seven standard deviations. */
const CLEAN_DB = 11;
const WEAK_PULSE = 0.5;
/** A click or a dropout shows as one residual with this many times the mean power, and of some size. */
const GLITCH_RATIO = 14;
const MIN_GLITCH = 0.1;
const FADED_POWER = 0.1;
const GAP_BITS = 5;
const MAX_DB = 60;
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
  private fadedBits = 0;

  reset(): void {
    this.count = this.high = this.low = this.sum = this.sumOfSquares = 0;
    this.residualSquares = this.worstResidualSquare = 0;
    this.hasGap = false;
    this.weakest = Infinity;
  }

  readBit(tracker: Tracker): void {
    const bit = tracker.step();
    const position = tracker.direction > 0 ? CODEWORD_BITS - 1 - this.count : this.count;
    if (position >= 32) this.high |= bit << (position - 32);
    else this.low |= bit << position;
    this.count++;

    const { strength, residual, amplitude } = tracker;
    this.sum += strength;
    this.sumOfSquares += strength * strength;
    this.residualSquares += residual * residual;
    if (residual * residual > this.worstResidualSquare) this.worstResidualSquare = residual * residual;
    if (strength < this.weakest) this.weakest = strength;
    this.fadedBits = tracker.power < FADED_POWER * amplitude * amplitude ? this.fadedBits + 1 : 0;
    if (this.fadedBits >= GAP_BITS) this.hasGap = true;
  }

  get value(): Codeword {
    return (BigInt(this.high >>> 0) << 32n) | BigInt(this.low >>> 0);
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
