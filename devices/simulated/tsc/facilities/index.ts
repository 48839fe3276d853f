import type { OptionName } from '../../../../src/bench/profile/options';
import type { Tsc } from '../model';
import type { OptionModule } from '../option-module';
import { announcementGroupCalls } from './announcement-group-calls/behaviour';
import { broadcasts } from './broadcasts/behaviour';
import { callBack } from './call-back/behaviour';
import { callDiversion } from './call-diversion/behaviour';
import { callQueueing } from './call-queueing/behaviour';
import { callRestriction } from './call-restriction/behaviour';
import { callsFromPstn } from './calls-from-pstn/behaviour';
import { conversationalGroupCalls } from './conversational-group-calls/behaviour';
import { emergencyCalls } from './emergency-calls/behaviour';
import { fallBack } from './fall-back/behaviour';
import { generalPstnCalls } from './general-pstn-calls/behaviour';
import { includeCalls } from './include-calls/behaviour';
import { interprefixCalls } from './interprefix-calls/behaviour';
import { lineUnitCalls } from './line-unit-calls/behaviour';
import { maintMessages } from './maint-messages/behaviour';
import { nonStandardData } from './non-standard-data/behaviour';
import { pabxCalls } from './pabx-calls/behaviour';
import { prearrangedPstnCalls } from './prearranged-pstn-calls/behaviour';
import { registration } from './registration/behaviour';
import { security } from './security/behaviour';
import { setUpProgress } from './set-up-progress/behaviour';
import { shortData } from './short-data/behaviour';
import { statusCalls } from './status-calls/behaviour';
import { systemWideCalls } from './system-wide-calls/behaviour';
import { trafficChannelReplacement } from './traffic-channel-replacement/behaviour';
import { twoBaseCalls } from './two-base-calls/behaviour';

/** In the order in which they are installed, which is the order in which their hooks run. */
const MODULES: { [Name in OptionName]?: OptionModule<Name> } = {
  security,
  registration,
  broadcasts,
  callRestriction,
  statusCalls,
  shortData,
  callDiversion,
  interprefixCalls,
  conversationalGroupCalls,
  announcementGroupCalls,
  systemWideCalls,
  lineUnitCalls,
  pabxCalls,
  callsFromPstn,
  prearrangedPstnCalls,
  generalPstnCalls,
  twoBaseCalls,
  nonStandardData,
  callQueueing,
  setUpProgress,
  callBack,
  maintMessages,
  trafficChannelReplacement,
  emergencyCalls,
  includeCalls,
  fallBack,
};

function install<Name extends OptionName>(tsc: Tsc, name: Name): void {
  const settings = tsc.trunking.options[name];
  if (settings !== undefined) MODULES[name]?.(tsc, settings);
}

/** Installs the options that the profile claims. */
export function installOptions(tsc: Tsc): void {
  for (const name of Object.keys(MODULES) as OptionName[]) install(tsc, name);
}
