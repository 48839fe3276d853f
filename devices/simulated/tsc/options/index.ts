import type { OptionName, Options } from '../../../../src/bench/profile/options';
import type { Tsc } from '../tsc';
import { announcementGroupCalls } from './announcement-group-calls';
import { broadcasts } from './broadcasts';
import { callBack } from './call-back';
import { callDiversion } from './call-diversion';
import { callQueueing } from './call-queueing';
import { callRestriction } from './call-restriction';
import { conversationalGroupCalls } from './conversational-group-calls';
import { emergencyCalls } from './emergency-calls';
import { fallBack } from './fall-back';
import { includeCalls } from './include-calls';
import { interprefixCalls } from './interprefix-calls';
import { callsFromPstn } from './calls-from-pstn';
import { generalPstnCalls } from './general-pstn-calls';
import { lineUnitCalls } from './line-unit-calls';
import { maintMessages } from './maint-messages';
import { nonStandardData } from './non-standard-data';
import { pabxCalls } from './pabx-calls';
import { prearrangedPstnCalls } from './prearranged-pstn-calls';
import { setUpProgress } from './set-up-progress';
import { shortData } from './short-data';
import { trafficChannelReplacement } from './traffic-channel-replacement';
import { twoBaseCalls } from './two-base-calls';
import { registration } from './registration';
import { security } from './security';
import { statusCalls } from './status-calls';
import { systemWideCalls } from './system-wide-calls';

/** Adds one standard option to a TSC, given its settings from the profile. */
export type OptionModule<Name extends OptionName> = (tsc: Tsc, settings: NonNullable<Options[Name]>) => void;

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
