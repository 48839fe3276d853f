import type { Rule } from '../../rule';
import { CALL_BACK_RULES } from './call-back';
import { CALL_QUEUEING_RULES } from './call-queueing';
import { EMERGENCY_CALL_RULES } from './emergency-calls';
import { FALL_BACK_RULES } from './fall-back';
import { INCLUDE_CALL_RULES } from './include-calls';
import { MAINT_MESSAGE_RULES } from './maint-messages';
import { NON_STANDARD_DATA_RULES } from './non-standard-data';
import { SET_UP_PROGRESS_RULES } from './set-up-progress';
import { REPLACEMENT_RULES } from './traffic-channel-replacement';

/** The rules of the options that change how a call is set up and supervised. */
export const CALL_PROGRESS_RULES: readonly Rule[] = [
  ...NON_STANDARD_DATA_RULES,
  ...CALL_QUEUEING_RULES,
  ...SET_UP_PROGRESS_RULES,
  ...CALL_BACK_RULES,
  ...MAINT_MESSAGE_RULES,
  ...REPLACEMENT_RULES,
  ...EMERGENCY_CALL_RULES,
  ...INCLUDE_CALL_RULES,
  ...FALL_BACK_RULES,
];
