// More faults, and some legal variants, that were written from the standards alone, without sight of the scenarios.
import type { TscVariation } from '../../variations/tools';
import { CLEAR_DOWN_FAULTS } from './clear-down';
import { DIVERSION_FAULTS } from './diversion';
import { EMERGENCY_AND_INCLUDE_FAULTS } from './emergency-and-include';
import { MESSAGE_FAULTS } from './messages';
import { NETWORK_FAULTS } from './network';
import { SET_UP_FAULTS } from './set-up';

export { OVERSIGHT_VARIANTS } from './variants';

export const OVERSIGHT_FAULTS: readonly TscVariation[] = [
  ...SET_UP_FAULTS,
  ...CLEAR_DOWN_FAULTS,
  ...DIVERSION_FAULTS,
  ...EMERGENCY_AND_INCLUDE_FAULTS,
  ...MESSAGE_FAULTS,
  ...NETWORK_FAULTS,
].map((fault) => ({ ...fault, isUnforeseen: true }));
