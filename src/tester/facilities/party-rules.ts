import { KINDS } from '../monitor/call-kinds';
import {
  answered,
  clearedOnDisconnect,
  freeChannel,
  speechOrData,
  staysCancelled,
} from '../monitor/call-rules';
import { calledUnitChecked } from '../monitor/called-unit';
import { addressDemand, addressFirst } from '../monitor/extended-addressing';
import type { Rule } from '../monitor/rule';
import { memberDisconnect } from './conversational-group-calls/rules';
import { secondSlot } from './general-pstn-calls/rules';
import { callingAddress, gtcForEachParty } from './interprefix-calls/rules';
import { barredAllCall } from './system-wide-calls/rules';
import { farSiteCleared } from './two-base-calls/rules';

const { interprefix, systemWide, lineUnit, pabx, fromPstn, generalPstn, twoBase } = KINDS;
const ALL = Object.values(KINDS);
const REQUESTED_BY_RADIO = ALL.filter((kind) => kind !== fromPstn);
const EXTENDED = [interprefix, pabx, generalPstn];

/** The rules for the options that add a kind of party to the basic call. */
export const CALL_OPTION_RULES: readonly Rule[] = [
  ...REQUESTED_BY_RADIO.flatMap((kind) => [answered(kind), speechOrData(kind), staysCancelled(kind)]),
  // A system-wide call is for the units in other calls too, so it may take their channel.
  ...REQUESTED_BY_RADIO.filter((kind) => kind !== systemWide).map(freeChannel),
  ...EXTENDED.flatMap((kind) => [addressDemand(kind), addressFirst(kind)]),
  ...[interprefix, lineUnit, pabx, fromPstn, twoBase].map(calledUnitChecked),
  ...ALL.map(clearedOnDisconnect),
  secondSlot,
  gtcForEachParty,
  callingAddress,
  memberDisconnect,
  barredAllCall,
  farSiteCleared,
];
