import type { Trunking } from '../bench/profile/trunking';

/** The standards give no tolerance for a TSC's own timers, so they get a radio unit's 10 %, and time to signal. */
export function timerRange(declaredS: number): { leastS: number; mostS: number } {
  return { leastS: 0.9 * declaredS - 1, mostS: 1.1 * declaredS + 2 };
}

/** How long the TSC has to act on a Disconnect. It is well short of its inactivity time, which would mask a failure. */
export function clearingTimeS({ timers }: Trunking): number {
  return Math.max(1, Math.min(4, (timers.inactivityS ?? Infinity) / 2));
}
