import type { ControlServers } from '../../src/bench/controls/control';

export const BASEBAND_RATE = 9600;
/** Four bits. */
export const BASEBAND_BLOCK = 32;
/** The deviation that 1.0 stands for, so that data at 1.5 kHz has an amplitude of 0.6. */
export const BASEBAND_FULL_SCALE_HZ = 2500;

/** One block of one direction of a radio channel, on the audio side of the modulator or the discriminator. */
export interface BasebandLane {
  readonly audio: Float32Array;
  /** Without it, `audio` is silent. */
  carrier: boolean;
  /** Set on a sent block that holds signalling, which is modulated flat. Anything else is speech. */
  data: boolean;
}

/** A TSC without its transmitters and receivers. A port gives it either plain audio or an RF front end. */
export interface Baseband {
  /** The CHAN of each lane: the control channel first, then the others in the profile's order. */
  readonly chans: readonly number[];
  readonly controls: ControlServers;
  /** Takes one block from each receiver, and fills one for each transmitter, which comes silent and unkeyed. */
  step(received: readonly BasebandLane[], sent: readonly BasebandLane[]): void;
}
