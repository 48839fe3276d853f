import type { Trial } from '../bench/trial';
import type { Broken } from './heard/occasion';

/** What the tester has learnt of a TSC in this run, so that it can work round a defect. */
export interface Memory {
  /** It connects only a radio that rings and is then answered. This is the breach that showed it. */
  connectsOnlyRinging?: Broken;
  /** It does not answer RQX, so another request must show that it is in service. */
  ignoresRqx?: boolean;
  /** It does not answer RQR, so a radio asks only once. */
  ignoresRqr?: boolean;
  hasServed?: boolean;
  /** It has stopped serving calls, and could not be reset. */
  stoppedServing?: Broken;
  /** By the words for a plan: the kinds of breach that playing it has shown. */
  shownBy: Map<string, Set<string>>;
}

const blank = (): Memory => ({ shownBy: new Map() });

export const memoryOf = (trial: Trial): Memory => trial.shared(blank);
