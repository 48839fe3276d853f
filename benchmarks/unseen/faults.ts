import type { TscVariation } from '../../devices/simulated/tsc/variations/tools';
import { CALLS_IN_PROGRESS } from './calls-in-progress';
import { MESSAGES } from './messages';
import { SET_UP } from './set-up';
import { SUBSCRIBERS } from './subscribers';

/** Faults that were written without sight of the tester, to measure the share that it catches. */
export const UNSEEN_FAULTS: readonly TscVariation[] = [
  ...SET_UP,
  ...CALLS_IN_PROGRESS,
  ...SUBSCRIBERS,
  ...MESSAGES,
];
