import type { TscVariation } from '../../devices/simulated/tsc/variations/tools';
import { CLEAR_DOWN_FAULTS } from './clear-down';
import { DIVERSION_FAULTS } from './diversion';
import { EMERGENCY_FAULTS } from './emergency';
import { INCLUDE_FAULTS } from './include';
import { MESSAGE_FAULTS } from './messages';
import { NETWORK_FAULTS } from './network';
import { SET_UP_FAULTS } from './set-up';

/** Faults written from the standards alone, with no sight of the tester, in order to measure it. */
export const UNSEEN_FAULTS: readonly TscVariation[] = [
  ...SET_UP_FAULTS,
  ...CLEAR_DOWN_FAULTS,
  ...EMERGENCY_FAULTS,
  ...INCLUDE_FAULTS,
  ...DIVERSION_FAULTS,
  ...MESSAGE_FAULTS,
  ...NETWORK_FAULTS,
];
