import type { Trunking } from '../bench/profile/trunking';
import { BIT_RATE, CODEWORD_BITS, SLOT_BITS } from '../codec/mpt1327';

export const BIT_S = 1 / BIT_RATE;
export const CODEWORD_S = CODEWORD_BITS * BIT_S;
export const SLOT_S = SLOT_BITS * BIT_S;

/** When a radio unit's preamble may begin, and its least link establishment time. All are in bit periods. */
interface ReplyWindow {
  earliestBits: number;
  latestBits: number;
  linkBits: number;
}

/** From the start of a return slot (MPT 1327 6.2.1.3). */
export const CONTROL_WINDOW: ReplyWindow = { earliestBits: 29, latestBits: 42, linkBits: 6 };
/** From the end of the TSC's message (6.2.2.2.1). */
export const TRAFFIC_WINDOW: ReplyWindow = { earliestBits: 35, latestBits: 48, linkBits: 12 };

/** The preamble and sync sequence that come before a radio unit's address codeword. */
export const LEAD_IN_BITS = 32;

/** TI, which MPT 1347 6.4 fixes. */
export const INCLUDE_TIMER_S = 2;

/** The value of WAIT until an Aloha message has been heard: NW in MPT 1347 6.4. */
export const ASSUMED_WAIT_SLOTS = 5;

/**
 * Which slot after a request holds a forward address codeword, given when each codeword began. 1 is the next slot,
 * so an answer is in time up to WAIT+1 (7.3.8).
 */
export function slotsAfter(request: { startS: number }, answer: { startS: number }): number {
  return Math.round((answer.startS - request.startS) / SLOT_S);
}

/** The standards give no tolerance for a TSC's own timers, so they get a radio unit's 10 %, and time to signal. */
export function timerRange(declaredS: number): { leastS: number; mostS: number } {
  return { leastS: 0.9 * declaredS - 1, mostS: 1.1 * declaredS + 2 };
}

/** How long the TSC has to act on a Disconnect. It is well short of its inactivity time, which would mask a failure. */
export function clearingTimeS({ timers }: Trunking): number {
  return Math.max(1, Math.min(4, (timers.inactivityS ?? Infinity) / 2));
}

/** A TSC in lock-step has no delay, so its answer may seem to begin just before its cause. */
export const PROMPT_S = 0.015;

/** What has not come this long after its cause has gone is taken not to be coming. */
export const SETTLED_S = 1;

/** The longest that we take an idle call to last when the profile does not say. */
export const UNDECLARED_INACTIVITY_S = 30;
