import type { z } from 'zod';
import { section } from '../values';
import { broadcasts } from './broadcasts';
import { callDiversion } from './call-diversion';
import { callQueueing } from './call-queueing';
import { callRestriction } from './call-restriction';
import { claim } from './claim';
import { emergencyCalls } from './emergency-calls';
import { fallBack } from './fall-back';
import { generalPstnCalls } from './general-pstn-calls';
import { lineUnitCalls } from './line-unit-calls';
import { maintMessages } from './maint-messages';
import { pabxCalls } from './pabx-calls';
import { prearrangedPstnCalls } from './prearranged-pstn-calls';
import { registration } from './registration';
import { security } from './security';
import { shortData } from './short-data';
import { statusCalls } from './status-calls';
import { systemWideCalls } from './system-wide-calls';
import { twoBaseCalls } from './two-base-calls';

/** The standard options that a TSC claims. One that has settings has a file of its own in this folder. */
const OPTIONS = {
  /** Checks of the security number (MPT 1347 section 7). */
  security,
  /** Barred address ranges (8.2.1 i). */
  callRestriction,
  /** Calls between units on two sites. */
  twoBaseCalls,
  /** Calls between units with different prefixes. */
  interprefixCalls: claim(),
  /** Group calls in which the members can reply. */
  conversationalGroupCalls: claim(),
  /** Group calls in which only the caller speaks. */
  announcementGroupCalls: claim(),
  /** Calls to ALLI. */
  systemWideCalls,
  /** Calls to and from line units. */
  lineUnitCalls,
  /** Calls to and from a PABX (8.2.1 ii). */
  pabxCalls,
  /** Calls from the public telephone network. */
  callsFromPstn: claim(),
  /** Calls to telephone numbers that the network stores (8.2.1 iii). */
  prearrangedPstnCalls,
  /** Calls to any telephone number (8.2.1 iii). */
  generalPstnCalls,
  /** Status messages, by RQQ. */
  statusCalls,
  /** Short data messages, by RQC (section 14). */
  shortData,
  /** Calls for non-prescribed data (section 12). */
  nonStandardData: claim(),
  /** A called unit's ACKB is passed to the caller. */
  callBack: claim(),
  /** Adding a party to a call. */
  includeCalls: claim(),
  /** Calls by RQE, with their log. */
  emergencyCalls,
  /** Diversion by RQT (8.3). */
  callDiversion,
  /** Queueing, reported by ACKQ. */
  callQueueing,
  /** Full off-air call set-up. */
  setUpProgress: claim(),
  /** MAINT messages other than Disconnect (11.5.5.4.2). */
  maintMessages,
  /** Moving a call to another traffic channel (11.9.1.2.4). */
  trafficChannelReplacement: claim(),
  /** Fall-back mode (section 13). */
  fallBack,
  /** Registration (section 10). */
  registration,
  /** BCAST, MOVE and MARK (9.5). */
  broadcasts,
  /** Standard data (11.17). Its procedures are not tested; claiming it makes ALHD and answers to RQD legal. */
  standardData: claim(),
};

export const options = section(OPTIONS);

export type Options = z.output<typeof options>;
export type OptionName = keyof typeof OPTIONS;

export const OPTION_NAMES = Object.keys(OPTIONS) as OptionName[];

/** Such as "call diversion". */
export const optionWords = (option: OptionName): string =>
  option.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
