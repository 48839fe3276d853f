import type { Air } from '../../bench/air';
import type { LogEntry } from '../../bench/evidence';
import type { Port } from '../../bench/port';
import type { Profile } from '../../bench/profile/schema';
import type { Trunking } from '../../bench/profile/trunking';
import type { Stop } from '../../bench/verdict';
import { CODEWORD_BITS, INFORMATION_BITS } from '../../codec/mpt1327';
import type { Heard, Transcript } from '../heard/transcript';
import { BIT_S, CONTROL_WINDOW } from '../timing';

/**
 * What a reply in the next slot has to be decided on. `none` is a bench whose round trip is too long for one, and
 * that has to choose its random access slots ahead.
 */
export type Reach = 'whole codeword' | 'information bits' | 'none';

/** What the radios and channels of one scenario share. */
export interface Link {
  readonly air: Air;
  readonly transcript: Transcript;
  readonly profile: Profile;
  readonly trunking: Trunking;
  readonly reach: Reach;
  /** The deviation that a sample of 1 gives. */
  readonly fullScaleHz: number;
  /** Log entries other than messages. */
  readonly notes: LogEntry[];
  readonly ringsFirst: boolean;
  hasRung: boolean;
  /** On a bench that has to send ahead. */
  readonly foresight?: {
    sending(heard: Heard): void;
    shiftOf(request: string): number;
    misplaced(request: string): void;
  };
  show(heard: Heard): void;
  /** The time at which to send something on a traffic channel, no sooner than `atS`. */
  inStep(atS: number): number;
  /** Ends the step that is waiting, from within a listener. */
  abort(reason: Stop): void;
}

/** The modem reports a bit about one bit period after its end. */
const MODEM_DELAY_BITS = 1.25;

/** The longest time from a sound at the TSC's antenna to our reaction at the same place. */
export function roundTripS({ leadSamples, blockSamples, sampleRate }: Port): number {
  return (leadSamples + blockSamples) / sampleRate + MODEM_DELAY_BITS * BIT_S;
}

export function reachOf(port: Port): Reach {
  const { earliestBits, latestBits, linkBits } = CONTROL_WINDOW;
  const neededBits = roundTripS(port) / BIT_S + linkBits;
  if (neededBits < earliestBits) return 'whole codeword';
  return neededBits - (CODEWORD_BITS - INFORMATION_BITS) < latestBits ? 'information bits' : 'none';
}
