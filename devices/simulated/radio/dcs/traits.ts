import { dcsWord, wordBits } from '../../../../src/codec/dcs';
import type { RfVariation } from '../../rf/traits';
import type { TraitVariation } from '../../traits';

/** The figures of a DCS encoder and decoder. */
export const REFERENCE_DCS = {
  /** What is sent over and over. */
  bitsOf: (code: string): number[] => wordBits(dcsWord(code)),
  /** Without it, the modulation is nominal and drifts with the modulator's gain. */
  modulation: undefined as number | undefined,
  /** The modulation of each code, as a share of that. */
  gainOf: undefined as ((code: string) => number) | undefined,
  /** The corner of a filter that it sends square bits through, which then overshoot. */
  ringingHz: 0,
  /** As a fraction, on top of the crystal's error. */
  rateError: 0,
  /** From the end of key-up to the first bit. */
  leadS: 0,
  /** How long the code is muted in every half second. */
  dropOutS: 0,
  turnOffS: 0.18,
  /** The squelch counts a word only while the noise above the speech band is less than this. */
  maxNoise: 0.2,
  /** How much of each bit must read rightly. Bias distortion takes away from it. */
  minEyeBits: 0.1,
  /** The wrong bits in a word that it overlooks. */
  forgivenBits: 0,
  minSwing: 0.02,
  /** How long the noise must have been gone. */
  settleS: 0,
  /** How long it stays open after the last good word. */
  holdS: 0.08,
  /** The share of transmissions that it sleeps through. */
  missedShare: 0,
};

export type DcsTraits = typeof REFERENCE_DCS;
export type DcsVariation = TraitVariation<DcsTraits> & RfVariation;
