import type { Variation } from '../variation';

/** The figures of a transmitter and receiver. Modulation is a fraction of the channel's maximum. */
export const REFERENCE_RF = {
  /** From keying to the first of the carrier. */
  keyUpS: 0.015,
  /** From the first of the carrier to full power. */
  riseS: 0.001,
  /** The error of the crystal that times the signalling. */
  clockPpm: 4,
  /** The gain of the modulator for signalling. */
  dataGain: 1,
  carrierOffsetHz: 90,
  /** One channel that is off frequency, both ways. */
  mistuned: undefined as { lane: number; hz: number } | undefined,
  /** The transmitter's own wideband noise. */
  noiseDbcPerHz: -125,
  /** An unwanted product that goes with the carrier. */
  spur: undefined as { offsetHz: number; dbc: number } | undefined,
  /** The level to which speech is limited. */
  limiter: 0.9,
  /** How much the line input is muted during data. */
  mutingDb: 70,
  preEmphasis: true,
  /** A departure from the proper response around 1.4 kHz. */
  transmitHumpDb: 0,
  noiseFigureDb: 10,
  receiverOffsetHz: -60,
  /** The width of the IF filter, as a fraction of the channel spacing. */
  bandwidth: 0.6,
  deEmphasis: true,
  receiveHumpDb: 0,
};

export type RfTraits = typeof REFERENCE_RF;

export type RfVariation = Variation & {
  rf?: Partial<RfTraits>;
  /** Changes that show only at an extreme of temperature. */
  rfExtreme?: Partial<RfTraits>;
};
