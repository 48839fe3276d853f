import type { ControlServers } from '../../../src/bench/controls/control';
import type { Profile } from '../../../src/bench/profile/schema';
import type { Random } from '../../../src/dsp/random';
import type { RfTraits } from '../rf/traits';

// A signalling system plugs into the radio at the baseband rate. In its audio, 1 is maximum modulation.

export interface RadioContext {
  profile: Profile;
  variations: readonly string[];
  random: Random;
  /** It changes with the test conditions. `clockError` is a fraction, and `gain` is the modulator's. */
  state: {
    readonly extreme: boolean;
    readonly clockError: number;
    readonly gain: number;
    readonly rf: RfTraits;
  };
}

export interface Encoder {
  /** Fills a silent block. After it returns false, the carrier drops. */
  fill(out: Float32Array): boolean;
  /** Goes through the pre-emphasis and the limiter. Otherwise it is modulated flat. */
  emphasised?: boolean;
  /** Goes through the limiter alone. */
  limited?: boolean;
  /** The microphone is live as well. */
  withSpeech?: boolean;
  /** If it has this, it is told to end and is left to finish, and is not cut off. */
  release?(): void;
}

export interface Decoder {
  /** The audio is flat and unsquelched. */
  hear(audio: Float32Array, carrier: boolean): void;
  /** What it has shown since it was last read. */
  read(): string[];
  /** Without it, the speaker follows the carrier. */
  speakerOpen?: boolean;
}

/** Each gives nothing for a signal or a system that is not its own. */
export interface Signalling {
  encoder(signal: string, setting: string): Encoder | undefined;
  decoder(system: string, code: string): Decoder | undefined;
  controls?: ControlServers;
}

export type SignallingFactory = (radio: RadioContext) => Signalling;
