// Faults that were written from the standards alone, without sight of the scenarios.
import type { TscVariation } from '../../variations/tools';
import { CALL_IN_PROGRESS_FAULTS } from './calls-in-progress';
import { DIVERSION_FAULTS } from './diversion';
import { EMERGENCY_AND_INCLUDE_FAULTS } from './emergency-and-include';
import { MESSAGE_FAULTS } from './messages';
import { NETWORK_FAULTS } from './network';
import { SET_UP_FAULTS } from './set-up';

export const ERRATA_FAULTS: readonly TscVariation[] = [
  ...SET_UP_FAULTS,
  ...CALL_IN_PROGRESS_FAULTS,
  ...EMERGENCY_AND_INCLUDE_FAULTS,
  ...DIVERSION_FAULTS,
  ...MESSAGE_FAULTS,
  ...NETWORK_FAULTS,
].map((fault) => ({ ...fault, isUnforeseen: true }));
