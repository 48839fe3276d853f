// Faults and variants that were written from the standards alone, without sight of the scenarios.
import type { TscVariation } from '../../variations/tools';
import { CALL_IN_PROGRESS_FAULTS } from './calls-in-progress';
import { DIVERSION_FAULTS } from './diversion';
import { EMERGENCY_FAULTS } from './emergency';
import { LINE_FAULTS } from './lines';
import { MESSAGE_FAULTS } from './messages';
import { NETWORK_FAULTS } from './network';
import { SET_UP_FAULTS } from './set-up';

export { LAPSE_VARIANTS } from './variants';

export const LAPSE_FAULTS: readonly TscVariation[] = [
  ...CALL_IN_PROGRESS_FAULTS,
  ...DIVERSION_FAULTS,
  ...EMERGENCY_FAULTS,
  ...LINE_FAULTS,
  ...MESSAGE_FAULTS,
  ...NETWORK_FAULTS,
  ...SET_UP_FAULTS,
].map((fault) => ({ ...fault, isUnforeseen: true }));
