import type { Rule } from '../monitor/rule';
import { generalAloha } from './aloha/general-aloha';
import { individualAloha } from './aloha/individual-aloha';
import { reservedAloha } from './aloha/reserved-aloha';
import { BROADCAST_RULES } from './broadcasts/rules';
import { CALL_BACK_RULES } from './call-back/rules';
import { cancellationAnswered } from './call-cancellation/cancellation-answered';
import { cancelledCall } from './call-cancellation/cancelled-call';
import { callLimit } from './call-clear-down/call-limit';
import { clearFields } from './call-clear-down/clear-fields';
import { inactivity } from './call-clear-down/inactivity';
import { twoClears } from './call-clear-down/two-clears';
import { DIVERSION_RULES } from './call-diversion/rules';
import { CALL_QUEUEING_RULES } from './call-queueing/rules';
import { barredCalls } from './call-restriction/rules';
import { disconnectClears } from './disconnect/disconnect-clears';
import { invalidDisconnect } from './disconnect/invalid-disconnect';
import { EMERGENCY_CALL_RULES } from './emergency-calls/rules';
import { FALL_BACK_RULES } from './fall-back/rules';
import { INCLUDE_CALL_RULES } from './include-calls/rules';
import { availabilityCheck } from './individual-calls/availability-check';
import { calledUnitAccepts } from './individual-calls/called-unit-accepts';
import { gtcChannel } from './individual-calls/gtc-channel';
import { gtcFields } from './individual-calls/gtc-fields';
import { oneCallPerRequest } from './individual-calls/one-call-per-request';
import { ownChannel } from './individual-calls/own-channel';
import { MAINT_MESSAGE_RULES } from './maint-messages/rules';
import { amalgamation } from './mpt1327-conformity/amalgamation';
import { chan4 } from './mpt1327-conformity/chan4';
import { checkBits } from './mpt1327-conformity/check-bits';
import { hangOver } from './mpt1327-conformity/hang-over';
import { linkEstablishment } from './mpt1327-conformity/link-establishment';
import { preamble } from './mpt1327-conformity/preamble';
import { requestAnswered } from './mpt1327-conformity/request-answered';
import { reservedFieldsAtDefault } from './mpt1327-conformity/reserved-fields';
import { reservedIdents } from './mpt1327-conformity/reserved-idents';
import { reservedMessages } from './mpt1327-conformity/reserved-messages';
import { slotStructure } from './mpt1327-conformity/slot-structure';
import { slotTiming } from './mpt1327-conformity/slot-timing';
import { slotWithdrawal } from './mpt1327-conformity/slot-withdrawal';
import { standardDataRefused } from './mpt1327-conformity/standard-data-refused';
import { syncSequences } from './mpt1327-conformity/sync-sequences';
import { waitingTime } from './mpt1327-conformity/waiting-time';
import { NON_STANDARD_DATA_RULES } from './non-standard-data/rules';
import { CALL_OPTION_RULES } from './party-rules';
import { REGISTRATION_RULES } from './registration/rules';
import { SECURITY_RULES } from './security/rules';
import { SET_UP_PROGRESS_RULES } from './set-up-progress/rules';
import { SHORT_DATA_RULES } from './short-data/rules';
import { controlAvailability } from './spectrum-efficiency/control-availability';
import { STATUS_RULES } from './status-calls/rules';
import { ccscForm } from './sys-codes/ccsc-form';
import { declaredSys } from './sys-codes/declared-sys';
import { reservedSys } from './sys-codes/reserved-sys';
import { subFields } from './sys-codes/sub-fields';
import { syncInCcsc } from './sys-codes/sync-in-ccsc';
import { REPLACEMENT_RULES } from './traffic-channel-replacement/rules';

/** Every rule of the air monitor. */
export const RULES: readonly Rule[] = [
  declaredSys,
  reservedSys,
  ccscForm,
  syncInCcsc,
  subFields,
  generalAloha,
  reservedAloha,
  individualAloha,
  controlAvailability,
  slotTiming,
  slotStructure,
  checkBits,
  syncSequences,
  preamble,
  linkEstablishment,
  hangOver,
  reservedFieldsAtDefault,
  reservedMessages,
  reservedIdents,
  chan4,
  slotWithdrawal,
  requestAnswered,
  standardDataRefused,
  cancellationAnswered,
  waitingTime,
  availabilityCheck,
  calledUnitAccepts,
  gtcFields,
  gtcChannel,
  ownChannel,
  oneCallPerRequest,
  amalgamation,
  cancelledCall,
  disconnectClears,
  invalidDisconnect,
  twoClears,
  clearFields,
  inactivity,
  callLimit,
  ...CALL_OPTION_RULES,
  ...REGISTRATION_RULES,
  ...SECURITY_RULES,
  ...STATUS_RULES,
  ...BROADCAST_RULES,
  barredCalls,
  ...NON_STANDARD_DATA_RULES,
  ...CALL_QUEUEING_RULES,
  ...SET_UP_PROGRESS_RULES,
  ...CALL_BACK_RULES,
  ...MAINT_MESSAGE_RULES,
  ...REPLACEMENT_RULES,
  ...EMERGENCY_CALL_RULES,
  ...INCLUDE_CALL_RULES,
  ...FALL_BACK_RULES,

  ...SHORT_DATA_RULES,
  ...DIVERSION_RULES,
];
