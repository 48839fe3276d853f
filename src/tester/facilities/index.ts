import type { Rule } from '../monitor/rule';
import { SERVICE_RULES } from '../monitor/service';
import { framesGoOn } from './aloha/frames-go-on';
import { generalAloha } from './aloha/general-aloha';
import { individualAloha } from './aloha/individual-aloha';
import { reservedAloha } from './aloha/reserved-aloha';
import { unclaimedAlhr } from './aloha/unclaimed-alhr';
import { membersCannotReply } from './announcement-group-calls/procedures';
import { BROADCAST_RULES } from './broadcasts/rules';
import { CALL_BACK_RULES } from './call-back/rules';
import { abortAnswered } from './call-cancellation/aborting';
import { ahyxCancels } from './call-cancellation/called-unit';
import { cancellationAnswered, cancelledCall } from './call-cancellation/rules';
import { clearFields } from './call-clear-down/clear-fields';
import {
  callLimit,
  clearedForCause,
  clearsWithClear,
  inactivity,
  lineClears,
  twoClears,
} from './call-clear-down/rules';
import { plainDiversion } from './call-diversion/plain-form';
import { DIVERSION_RULES } from './call-diversion/rules';
import { CALL_QUEUEING_RULES } from './call-queueing/rules';
import { barredCalls } from './call-restriction/rules';
import { disconnectClears, invalidDisconnect } from './disconnect/rules';
import { EMERGENCY_CALL_RULES } from './emergency-calls/rules';
import { FALL_BACK_RULES } from './fall-back/rules';
import { secondSlot } from './general-pstn-calls/rules';
import { INCLUDE_FIELD_RULES } from './include-calls/fields';
import { INCLUDE_CALL_RULES } from './include-calls/rules';
import {
  gtcChannel,
  gtcFields,
  gtcForEachParty,
  oneCallPerRequest,
  ownChannel,
  refusalStands,
} from './individual-calls/allocation';
import { ahoyFields, availabilityCheck, calledUnitAccepts } from './individual-calls/availability';
import { callingAddress } from './interprefix-calls/rules';
import { ownParameters } from './maint-messages/own-system';
import { MAINT_MESSAGE_RULES } from './maint-messages/rules';
import { acknowledgementsFit, conflictIsReal } from './mpt1327-conformity/acknowledgements';
import { amalgamation, noAmalgamation } from './mpt1327-conformity/amalgamation';
import { chan4 } from './mpt1327-conformity/chan4';
import { checkBits } from './mpt1327-conformity/check-bits';
import { addressDemand, addressFirst } from './mpt1327-conformity/extended-addressing';
import { hangOver } from './mpt1327-conformity/hang-over';
import { linkEstablishment } from './mpt1327-conformity/link-establishment';
import { MESSAGE_FORM_RULES } from './mpt1327-conformity/message-forms';
import { preamble } from './mpt1327-conformity/preamble';
import { reservedFieldsAtDefault } from './mpt1327-conformity/reserved-fields';
import { reservedIdents } from './mpt1327-conformity/reserved-idents';
import { reservedMessages } from './mpt1327-conformity/reserved-messages';
import { requestAnswered, staysInService } from './mpt1327-conformity/responses';
import { slotStructure } from './mpt1327-conformity/slot-structure';
import { slotTiming } from './mpt1327-conformity/slot-timing';
import { slotWithdrawal } from './mpt1327-conformity/slot-withdrawal';
import { standardDataRefused } from './mpt1327-conformity/standard-data-refused';
import { noStrays } from './mpt1327-conformity/strays';
import { syncSequences } from './mpt1327-conformity/sync-sequences';
import { waitingTime } from './mpt1327-conformity/waiting-time';
import { REGISTRATION_RULES } from './registration/rules';
import { longReplies } from './security/long-replies';
import { SECURITY_RULES } from './security/rules';
import { oldHookSignals } from './set-up-progress/old-hook-signals';
import { SET_UP_PROGRESS_RULES } from './set-up-progress/rules';
import { SHORT_DATA_RULES } from './short-data/rules';
import { controlAvailability } from './spectrum-efficiency/control-availability';
import { STATUS_RULES } from './status-calls/rules';
import { ccscForm } from './sys-codes/ccsc-form';
import { declaredSys } from './sys-codes/declared-sys';
import { reservedSys } from './sys-codes/reserved-sys';
import { subFields } from './sys-codes/sub-fields';
import { syncInCcsc } from './sys-codes/sync-in-ccsc';
import { barredAllCall } from './system-wide-calls/rules';

/** Every rule of the air monitor. */
export const RULES: readonly Rule[] = [
  ...[declaredSys, reservedSys, ccscForm, syncInCcsc, subFields],
  ...[generalAloha, framesGoOn, reservedAloha, individualAloha, controlAvailability],
  ...[slotTiming, slotStructure, checkBits, syncSequences, preamble, linkEstablishment, hangOver],
  ...[reservedFieldsAtDefault, reservedMessages, reservedIdents, chan4, slotWithdrawal],
  ...[
    requestAnswered,
    staysInService,
    standardDataRefused,
    acknowledgementsFit,
    conflictIsReal,
    waitingTime,
    noStrays,
  ],
  ...[addressDemand, addressFirst, amalgamation, noAmalgamation],
  ...[availabilityCheck, calledUnitAccepts, ahoyFields, refusalStands],
  ...[gtcFields, gtcChannel, gtcForEachParty, ownChannel, oneCallPerRequest],
  ...[cancellationAnswered, cancelledCall, ahyxCancels, disconnectClears, invalidDisconnect],
  ...[clearsWithClear, twoClears, clearFields, inactivity, callLimit, lineClears, clearedForCause],
  ...[secondSlot, callingAddress, barredAllCall, barredCalls, membersCannotReply],
  ...[unclaimedAlhr, abortAnswered, oldHookSignals, ownParameters, longReplies],
  ...MESSAGE_FORM_RULES,
  ...SERVICE_RULES,
  ...REGISTRATION_RULES,
  ...SECURITY_RULES,
  ...STATUS_RULES,
  ...BROADCAST_RULES,
  ...CALL_QUEUEING_RULES,
  ...SET_UP_PROGRESS_RULES,
  ...CALL_BACK_RULES,
  ...MAINT_MESSAGE_RULES,
  ...EMERGENCY_CALL_RULES,
  ...INCLUDE_CALL_RULES,
  ...INCLUDE_FIELD_RULES,
  ...FALL_BACK_RULES,
  ...SHORT_DATA_RULES,
  ...DIVERSION_RULES,
  plainDiversion,
];
