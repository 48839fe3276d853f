// The rules of the air monitor that judge more than one requirement.
import { type Part, rule, type RuleJudge } from './requirement';

const general =
  (name: string) =>
  (part?: Part): RuleJudge =>
    rule(name, part);

export const answered = general('each request gets a valid response within WAIT+1 slots');
export const timedOut = general(
  "nothing but AHYX is sent for a request once the caller's timer, less 10 %, has run out",
);
export const cancellationAnswered = general(
  'RQX is answered by ACK with QUAL 1, or by AHYX, with its prefix and idents',
);
export const abortAnswered = general('RQX for a transaction is answered by ACK, and not by AHYX alone');
export const acknowledged = general(
  'each acknowledgement has a meaning for its request, at the stage that it has reached',
);
export const gtcFields = general(
  'GTC names the called unit in IDENT1 and the caller in IDENT2, and D is as requested',
);
export const gtcForEach = general(
  'each party is sent GTC on its own site, and on one site they are given one channel',
);
export const ahoyFields = general('AHY has the prefix, idents, D and E of its call or transaction');
export const addressDemand = general(
  'AHYC for a called address has the DESC of its gateway, and SLOTS to suit the request',
);
export const disconnectClears = general('a valid Disconnect from either party is followed by CLEAR');
export const clearedForCause = general(
  'a call is not cleared before a party, a declared timer or an emergency ends it',
);
export const slots = general(
  'each slot holds a CCSC and an address codeword, or two data codewords for at most two slots running',
);
export const slotTiming = general('slots follow one another with no bits between them');
export const continuous = general('the control channel is never away for longer than TS');
export const framesOffered = general('ALH or ALHS is sent, and frames are marked under it');
export const includeAnswered = general(
  'RQS and RQX on a traffic channel get a valid response between bit 52 and NT',
);
export const headSlots = general('the slots of a HEAD message, and of the reply to one, are withdrawn');
export const invitations = general('AHYC invites each segment in turn, with the slots that it needs');
export const forwarding = general(
  'segments are sent on unchanged and in order, each once the last has been accepted',
);
export const diverted = general(
  'a call gets ACKT with the destination for as long as a diversion stands, and no longer',
);
export const interrogation = general('AHYC for a security number has TSCI in IDENT2, and reserves one slot');
export const maintFields = general(
  "the TSC's MAINT has its own channel in CHAN and, with OPER '110', an address from the call's GTC",
);
