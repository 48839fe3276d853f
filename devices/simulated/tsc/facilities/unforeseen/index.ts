// Faults that were written from the standards alone, without sight of the scenarios.
import type { TscVariation } from '../../variations/tools';
import { AMALGAMATION_FAULTS } from './amalgamation';
import { CANCELLATION_FAULTS } from './cancellation';
import { CHANNEL_REPLACEMENT_FAULTS } from './channel-replacement';
import { CLEAR_DOWN_FAULTS } from './clear-down';
import { DIVERSION_FAULTS } from './diversion';
import { EMERGENCY_FAULTS } from './emergency';
import { INCLUDE_FAULTS } from './include';
import { MESSAGE_FAULTS } from './messages';
import { NETWORK_FAULTS } from './network';
import { RINGING_FAULTS } from './ringing';
import { SET_UP_FAULTS } from './set-up';

export const UNFORESEEN_FAULTS: readonly TscVariation[] = [
  ...SET_UP_FAULTS,
  ...AMALGAMATION_FAULTS,
  ...RINGING_FAULTS,
  ...CANCELLATION_FAULTS,
  ...CHANNEL_REPLACEMENT_FAULTS,
  ...CLEAR_DOWN_FAULTS,
  ...DIVERSION_FAULTS,
  ...EMERGENCY_FAULTS,
  ...INCLUDE_FAULTS,
  ...MESSAGE_FAULTS,
  ...NETWORK_FAULTS,
].map((fault) => ({ ...fault, isUnforeseen: true }));
