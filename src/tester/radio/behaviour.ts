import { STRONG_SIGNAL } from '../../bench/profile/calibration';
import type { HOOK_STATUS } from '../../codec/mpt1327';

/** How an emulated radio unit behaves. A scenario may change any of it at any time. */
export interface Behaviour {
  /** A unit that is switched off hears and sends nothing. */
  switchedOn: boolean;
  /** Its answer to an availability check for an incoming call (MPT 1327 9.2.2.2). */
  whenCalled: 'accepts' | 'refuses' | 'is busy' | 'alerts' | 'calls back';
  /** If not, it refuses a demand for registration (8.3.2.1 c). */
  canRegister: boolean;
  /** What its user does once it has rung for a moment. By default, nothing. */
  afterRinging?: keyof typeof HOOK_STATUS;
  /** How long that moment is. */
  ringsForS: number;
  /** How many of the next messages that demand its reply it fails to hear. */
  deafFor: number;
  /** Where its preamble begins in the window of 6.2. */
  timing: 'earliest' | 'middle' | 'latest';
  /** The slot of a request's first transmission. `next` is the first try option (7.3.4); the rest are of a new frame. */
  slot: 'next' | 'random' | 'first' | 'last';
  /** How many slots it lets pass beyond WAIT+1 before it repeats a request, so that a late answer shows as late. */
  patienceSlots: number;
  /** The bits, 1 to 64, that it inverts in each address codeword. */
  bitErrors: readonly number[];
  deviationHz: number;
  /** On an IQ lane, where full scale is 1. */
  carrierAmplitude: number;
  /** Its signal is one that a good TSC may miss, so the air monitor holds no silence against the TSC. */
  marginal: boolean;
  /** As a caller, or when called from a line, it speaks every so often, so that the TSC does not clear the call as idle. */
  keepsCallAlive: boolean;
  /** It sets the reserved fields of its messages to all ones, and fills those that are optional. */
  fillsReservedFields: boolean;
}

export const NOMINAL_DEVIATION_HZ = 1500;

export function usualBehaviour(): Behaviour {
  return {
    switchedOn: true,
    whenCalled: 'accepts',
    canRegister: true,
    ringsForS: 0.8,
    deafFor: 0,
    timing: 'middle',
    slot: 'next',
    patienceSlots: 8,
    bitErrors: [],
    deviationHz: NOMINAL_DEVIATION_HZ,
    carrierAmplitude: STRONG_SIGNAL,
    marginal: false,
    keepsCallAlive: true,
    fillsReservedFields: false,
  };
}
