import { setTimeout as sleep } from 'node:timers/promises';
import type { Tester } from '../tester';
import { timerRange, UNDECLARED_INACTIVITY_S } from '../timing';
import { tidyUp } from './tidy-up';

/**
 * By the wall clock, because no port is open meanwhile. It is kept for the process and not in `trial.shared`, which
 * starts afresh for each round of retries.
 */
let restUntilMs = 0;

/** How long the TSC may go on holding what the radios have asked of it, if it hears no more from them. */
function heldForS({ radios, trunking: { timers } }: Tester): number {
  const requests = radios
    .flatMap((radio) => radio.requests)
    .filter(({ transmissions }) => transmissions.length > 0);
  if (requests.length === 0 && !radios.some(({ lastCall }) => lastCall)) return 0;
  const waitingS = requests.some(({ isOpen, message }) => isOpen && message.name !== 'RQX') ? timers.twS : 0;
  return waitingS + timerRange(timers.inactivityS ?? UNDECLARED_INACTIVITY_S).mostS;
}

/**
 * Bench trouble leaves no port to tidy up through. A request or a call that was left behind would make a sound TSC
 * fail the next scenario, so that one has to wait for the TSC's own timers.
 */
export async function tidyUpOrRest(tester: Tester): Promise<void> {
  try {
    await tidyUp(tester);
  } catch (error) {
    if (tester.air.port.realTime) restUntilMs = Date.now() + 1000 * heldForS(tester);
    throw error;
  }
}

export async function awaitRested(): Promise<void> {
  const remainingMs = restUntilMs - Date.now();
  restUntilMs = 0;
  if (remainingMs > 0) await sleep(remainingMs);
}
