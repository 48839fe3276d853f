import { CALLS_VARIATIONS } from '../variations/calls';
import { EXTENDED_ADDRESSING_VARIATIONS } from '../variations/extended-addressing';
import { LINES_VARIATIONS } from '../variations/lines';
import { REFUSAL_FAULTS } from '../variations/refusals';
import type { TscVariation } from '../variations/tools';
import { TRANSACTIONS_VARIATIONS } from '../variations/transactions';
import { ALOHA_VARIATIONS } from './aloha/variations';
import { ANNOUNCEMENT_GROUP_CALLS_VARIATIONS } from './announcement-group-calls/variations';
import { BROADCASTS_VARIATIONS } from './broadcasts/variations';
import { CALL_BACK_VARIATIONS } from './call-back/variations';
import { CALL_CANCELLATION_VARIATIONS } from './call-cancellation/variations';
import { CALL_CLEAR_DOWN_VARIATIONS } from './call-clear-down/variations';
import { CALL_DIVERSION_VARIATIONS } from './call-diversion/variations';
import { CALL_QUEUEING_VARIATIONS } from './call-queueing/variations';
import { CALL_RESTRICTION_VARIATIONS } from './call-restriction/variations';
import { CONVERSATIONAL_GROUP_CALLS_VARIATIONS } from './conversational-group-calls/variations';
import { CORNER_VARIATIONS } from './corners';
import { DATA_TOLERANCES_VARIATIONS } from './data-tolerances/variations';
import { DISCONNECT_VARIATIONS } from './disconnect/variations';
import { EMERGENCY_CALLS_VARIATIONS } from './emergency-calls/variations';
import { FALL_BACK_VARIATIONS } from './fall-back/variations';
import { GENERAL_PSTN_CALLS_VARIATIONS } from './general-pstn-calls/variations';
import { INCLUDE_CALLS_VARIATIONS } from './include-calls/variations';
import { INDIVIDUAL_CALLS_VARIATIONS } from './individual-calls/variations';
import { INTERPREFIX_CALLS_VARIATIONS } from './interprefix-calls/variations';
import { MAINT_MESSAGES_VARIATIONS } from './maint-messages/variations';
import { ECHOES_SPARE_CODEWORD } from './mpt1327-conformity/customisation';
import { DETAIL_FAULTS } from './mpt1327-conformity/detail-faults';
import { FORMAT_FAULTS } from './mpt1327-conformity/format-faults';
import { REQUEST_FAULTS } from './mpt1327-conformity/request-faults';
import { VARIANTS } from './mpt1327-conformity/variants';
import { NON_STANDARD_DATA_VARIATIONS } from './non-standard-data/variations';
import { PABX_CALLS_VARIATIONS } from './pabx-calls/variations';
import { PREARRANGED_PSTN_CALLS_VARIATIONS } from './prearranged-pstn-calls/variations';
import { RECEPTION_VARIATIONS } from './reception/variations';
import { REGISTRATION_VARIATIONS } from './registration/variations';
import { SECURITY_VARIATIONS } from './security/variations';
import { SET_UP_PROGRESS_VARIATIONS } from './set-up-progress/variations';
import { SHORT_DATA_VARIATIONS } from './short-data/variations';
import { SLIPS } from './slips';
import { SPECTRUM_EFFICIENCY_VARIATIONS } from './spectrum-efficiency/variations';
import { STATUS_CALLS_VARIATIONS } from './status-calls/variations';
import { SYS_CODES_VARIATIONS } from './sys-codes/variations';
import { SYSTEM_WIDE_CALLS_VARIATIONS } from './system-wide-calls/variations';
import { TRAFFIC_CHANNEL_REPLACEMENT_VARIATIONS } from './traffic-channel-replacement/variations';
import { TRANSMISSION_VARIATIONS } from './transmission/variations';
import { TWO_BASE_CALLS_VARIATIONS } from './two-base-calls/variations';
import { UNFORESEEN_FAULTS } from './unforeseen';

/** Every seeded fault, legal variant and margin device of the simulated TSC. */
export const TSC_VARIATIONS: readonly TscVariation[] = [
  ...VARIANTS,
  ...REFUSAL_FAULTS,
  ...CORNER_VARIATIONS,
  ECHOES_SPARE_CODEWORD,
  ...FORMAT_FAULTS,
  ...DETAIL_FAULTS,
  ...SLIPS,
  ...REQUEST_FAULTS,
  ...ALOHA_VARIATIONS,
  ...ANNOUNCEMENT_GROUP_CALLS_VARIATIONS,
  ...BROADCASTS_VARIATIONS,
  ...CALL_BACK_VARIATIONS,
  ...CALL_CANCELLATION_VARIATIONS,
  ...CALL_CLEAR_DOWN_VARIATIONS,
  ...CALL_DIVERSION_VARIATIONS,
  ...CALL_QUEUEING_VARIATIONS,
  ...CALL_RESTRICTION_VARIATIONS,
  ...CONVERSATIONAL_GROUP_CALLS_VARIATIONS,
  ...DATA_TOLERANCES_VARIATIONS,
  ...DISCONNECT_VARIATIONS,
  ...EMERGENCY_CALLS_VARIATIONS,
  ...FALL_BACK_VARIATIONS,
  ...GENERAL_PSTN_CALLS_VARIATIONS,
  ...INCLUDE_CALLS_VARIATIONS,
  ...INDIVIDUAL_CALLS_VARIATIONS,
  ...INTERPREFIX_CALLS_VARIATIONS,
  ...MAINT_MESSAGES_VARIATIONS,
  ...NON_STANDARD_DATA_VARIATIONS,
  ...PABX_CALLS_VARIATIONS,
  ...PREARRANGED_PSTN_CALLS_VARIATIONS,
  ...RECEPTION_VARIATIONS,
  ...REGISTRATION_VARIATIONS,
  ...SECURITY_VARIATIONS,
  ...SET_UP_PROGRESS_VARIATIONS,
  ...SHORT_DATA_VARIATIONS,
  ...SPECTRUM_EFFICIENCY_VARIATIONS,
  ...STATUS_CALLS_VARIATIONS,
  ...SYS_CODES_VARIATIONS,
  ...SYSTEM_WIDE_CALLS_VARIATIONS,
  ...TRAFFIC_CHANNEL_REPLACEMENT_VARIATIONS,
  ...TRANSMISSION_VARIATIONS,
  ...TWO_BASE_CALLS_VARIATIONS,
  ...CALLS_VARIATIONS,
  ...EXTENDED_ADDRESSING_VARIATIONS,
  ...LINES_VARIATIONS,
  ...TRANSACTIONS_VARIATIONS,
  ...UNFORESEEN_FAULTS,
];
