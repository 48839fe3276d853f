import type { Codeword } from '../../codec/mpt1327/codeword';

/** Times are fractional sample counts; sample 0 is the first that the receiver was given. */
interface Span {
  startSample: number;
  endSample: number;
}

interface Framing {
  /** The sync sequence just before the word. Absent when the word simply follows another. */
  sync?: 'SYNC' | 'SYNT';
  /** That sequence was the French variant. */
  french: boolean;
}

/** One codeword position, exactly as heard: nothing is corrected. */
export interface ReceivedCodeword extends Span, Framing {
  value: Codeword;
  /**
   * `bad-check-bits`: every bit is certain, so the sender is at fault.
   * `unreadable`: FFSK was there, but noise or distortion may explain the failed check.
   */
  status: 'valid' | 'bad-check-bits' | 'unreadable';
  /** Bit reversals, ending in 0, before the sync sequence; 0 when there was no sync. */
  preambleBits: number;
  /** When the FFSK began. Only the first word of a burst has it. */
  burstStartSample?: number;
  /** Energy per bit over noise and distortion. */
  ebN0Db: number;
  /** The signal's peak level, and the phase of its cosine wave, at the last boundary that was read. */
  amplitude: number;
  phaseRad: number;
}

/** The start of a word that follows a sync sequence. Its parity is not yet known; its end is a forecast. */
export interface EarlyCodeword extends Span, Framing {
  /** Bits 1 to 48. */
  information: bigint;
}

export interface BurstEnd extends Span {
  /** Whole bits of FFSK after the last codeword: 1 for a hang-over bit. */
  trailingBits: number;
  /** `sound` may be interference, so it does not prove that the sender stopped. `end` is that of the input. */
  followedBy: 'silence' | 'sound' | 'end';
}

export interface FfskListener {
  codeword?(word: ReceivedCodeword): void;
  early?(word: EarlyCodeword): void;
  burstEnd?(burst: BurstEnd): void;
}
