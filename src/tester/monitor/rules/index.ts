import type { Rule } from '../rule';
import { generalAloha } from './aloha/general-aloha';
import { individualAloha } from './aloha/individual-aloha';
import { reservedAloha } from './aloha/reserved-aloha';
import { BROADCAST_RULES } from './broadcasts/broadcasts';
import { CALL_OPTION_RULES } from './call-options';
import { amalgamation } from './calls/amalgamation';
import { availabilityCheck } from './calls/availability-check';
import { calledUnitAccepts } from './calls/called-unit-accepts';
import { cancelledCall } from './calls/cancelled-call';
import { gtcChannel } from './calls/gtc-channel';
import { gtcFields } from './calls/gtc-fields';
import { oneCallPerRequest } from './calls/one-call-per-request';
import { ownChannel } from './calls/own-channel';
import { barredCalls } from './calls/restriction';
import { callLimit } from './clear-down/call-limit';
import { clearFields } from './clear-down/clear-fields';
import { disconnectClears } from './clear-down/disconnect-clears';
import { inactivity } from './clear-down/inactivity';
import { invalidDisconnect } from './clear-down/invalid-disconnect';
import { twoClears } from './clear-down/two-clears';
import { chan4 } from './format/chan4';
import { checkBits } from './format/check-bits';
import { controlAvailability } from './format/control-availability';
import { hangOver } from './format/hang-over';
import { linkEstablishment } from './format/link-establishment';
import { preamble } from './format/preamble';
import { reservedFieldsAtDefault } from './format/reserved-fields';
import { reservedIdents } from './format/reserved-idents';
import { reservedMessages } from './format/reserved-messages';
import { slotStructure } from './format/slot-structure';
import { slotTiming } from './format/slot-timing';
import { slotWithdrawal } from './format/slot-withdrawal';
import { syncSequences } from './format/sync-sequences';
import { CALL_PROGRESS_RULES } from './progress';
import { cancellationAnswered } from './responses/cancellation-answered';
import { requestAnswered } from './responses/request-answered';
import { standardDataRefused } from './responses/standard-data-refused';
import { waitingTime } from './responses/waiting-time';
import { ccscForm } from './sys/ccsc-form';
import { declaredSys } from './sys/declared-sys';
import { reservedSys } from './sys/reserved-sys';
import { subFields } from './sys/sub-fields';
import { syncInCcsc } from './sys/sync-in-ccsc';
import { DIVERSION_RULES } from './transactions/diversion';
import { REGISTRATION_RULES } from './transactions/registration';
import { SECURITY_RULES } from './transactions/security';
import { SHORT_DATA_RULES } from './transactions/short-data';
import { STATUS_RULES } from './transactions/status';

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
  ...CALL_PROGRESS_RULES,
  ...SHORT_DATA_RULES,
  ...DIVERSION_RULES,
];
