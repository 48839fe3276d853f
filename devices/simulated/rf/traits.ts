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
  /** The synthesiser starts this far off at key-up, and settles with this time constant. */
  settling: undefined as { hz: number; timeS: number } | undefined,
  /** Its loop rings at key-up. */
  ring: undefined as { hz: number; modulation: number; timeS: number } | undefined,
  /** A tone that is sent with everything, such as CTCSS. */
  undertone: undefined as { hz: number; modulation: number; notWithData?: boolean } | undefined,
  /** Sharpens the crests of signalling, or flattens them if it is negative: the share of its peak that is its cube. */
  cubic: 0,
  /** The corner of the AC coupling on the audio that a bench takes from it. */
  couplingHz: 0,
  /** Its PTT line is brought out on a lane. */
  pttLane: false,
  /** How its decoder's output is had: by the read-decoder control, from a buzzer on a lane, or by counting. */
  decoderOutput: 'control' as 'control' | 'lane' | 'count',
  /** A TSC's traffic transmitters can be made to send data outside a call. */
  testData: true,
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
  /** The one radio channel that the changes are in, counting from 0. Without it, they are in all. */
  lane?: number;
};
