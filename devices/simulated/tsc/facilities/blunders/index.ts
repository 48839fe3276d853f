// Faults that were written from the standards alone, without sight of the scenarios.
import type { TscVariation } from '../../variations/tools';
import { CALLS_IN_PROGRESS_FAULTS } from './calls-in-progress';
import { DIVERSION_FAULTS } from './diversion';
import { EMERGENCY_FAULTS } from './emergency';
import { INCLUDE_FAULTS } from './include';
import { MESSAGES_FAULTS } from './messages';
import { NETWORK_FAULTS } from './network';
import { SET_UP_FAULTS } from './set-up';

export const BLUNDER_FAULTS: readonly TscVariation[] = [
  ...SET_UP_FAULTS,
  ...CALLS_IN_PROGRESS_FAULTS,
  ...INCLUDE_FAULTS,
  ...EMERGENCY_FAULTS,
  ...DIVERSION_FAULTS,
  ...MESSAGES_FAULTS,
  ...NETWORK_FAULTS,
].map((fault) => ({ ...fault, isUnforeseen: true }));
