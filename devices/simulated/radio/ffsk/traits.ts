import { SYNC } from '../../../../src/codec/mpt1327';

/** The figures of the radio's FFSK encoder and decoder. */
export const REFERENCE_FFSK = {
  modulation: 0.6,
  /** Each tone's own error, beyond that of the bit clock. */
  onePpm: 0,
  zeroPpm: 0,
  tonesSwapped: false,
  startPhaseDeg: 0,
  phaseJumpDeg: 0,
  preambleBits: 16,
  /** Before each later message of a transmission. */
  laterPreambleBits: 0,
  preambleEndsIn: 0,
  sync: SYNC,
  laterSync: SYNC,
  /** Bit 1 of the first codeword of a message, and of the others. */
  firstFlag: 1,
  laterFlag: 0,
  /** Check bits that are sent inverted. */
  checkMask: 0n,
  /** What the decoder does with a word that fails its check. */
  onError: 'ignore' as 'ignore' | 'repair' | 'accept',
  needsPreamble: false,
  /** How long its display takes. */
  displayS: 0,
  /** How often the decoder responds when nothing was sent, and with the wrong message. */
  falsePerHour: 0,
  wrongPercent: 0,
};

export type FfskTraits = typeof REFERENCE_FFSK;
