import type { TscVariation } from '../../variations/tools';
import { CLEAR_DOWN_FAULTS } from './clear-down';
import { IN_CALL_FAULTS } from './in-call';
import { RECORDS_FAULTS } from './records';
import { SET_UP_FAULTS } from './set-up';
import { SHORT_DATA_FAULTS } from './short-data';

/** Faults written without sight of the tester, to measure the share that it catches. */
export const FRESH_FAULTS: readonly TscVariation[] = [
  ...CLEAR_DOWN_FAULTS,
  ...SET_UP_FAULTS,
  ...IN_CALL_FAULTS,
  ...RECORDS_FAULTS,
  ...SHORT_DATA_FAULTS,
].map((fault) => ({ ...fault, isUnforeseen: true }));
