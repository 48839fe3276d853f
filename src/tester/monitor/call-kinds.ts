import type { OptionName } from '../../bench/profile/options';
import { ALLI, IPFIXI, isShortFormPstnIdent, isUserIdent, PABXI, PSTNGI } from '../../codec/mpt1327';
import { calledIn, callerIn, identsFor, type CallIdents } from '../addressing';
import { isGroup, isLineUnit, isOnSecondSite } from '../declared-parties';
import { allocations, type Allocation } from './allocations';
import { accessRequests, type HeardRequest } from './answers';
import type { Scene } from './scene';

/** The calls of one standard option. */
export interface CallKind {
  option: OptionName;
  clause: string;
  /** As rules name one. */
  name: string;
  /** Whether the signalling with these idents, at that time, is for such a call. */
  fits(idents: CallIdents, scene: Scene, atS: number): boolean;
}

/** The caller's latest request for a traffic channel with these idents, up to a time. */
export function requestBehind(scene: Scene, idents: CallIdents, atS: number): HeardRequest | undefined {
  return scene.once(accessRequests).findLast(({ message, startS }) => {
    const { PFIX, IDENT1, IDENT2 } = identsFor(message);
    const isSame = PFIX === idents.PFIX && IDENT1 === idents.IDENT1 && IDENT2 === idents.IDENT2;
    return isSame && startS <= atS && message.name !== 'RQX';
  });
}

/** Nothing else on the air tells a group from a unit, or one kind of group call from the other. */
function asksNoReply(idents: CallIdents, scene: Scene, atS: number): boolean {
  const request = requestBehind(scene, idents, atS)?.message;
  return isUserIdent(idents.IDENT1) && request?.name === 'RQS' && request.fields.FLAG1 === 1;
}

function kind(option: OptionName, row: string, name: string, fits: CallKind['fits']): CallKind {
  return { option, clause: `MPT1347:C2.${row}`, name, fits };
}

const either = (ident: number) => (idents: CallIdents) => idents.IDENT1 === ident || idents.IDENT2 === ident;

export const KINDS = {
  interprefix: kind('interprefixCalls', 'interprefix-calls', 'an interprefix call', either(IPFIXI)),
  conversational: kind(
    'conversationalGroupCalls',
    'conversational-group-calls',
    'a conversational group call',
    (idents, scene, atS) => isGroup(scene.trunking, calledIn(idents)) && !asksNoReply(idents, scene, atS),
  ),
  announcement: kind(
    'announcementGroupCalls',
    'announcement-group-calls',
    'an announcement group call',
    (idents, scene, atS) => !scene.isTestUnit(calledIn(idents)) && asksNoReply(idents, scene, atS),
  ),
  systemWide: kind(
    'systemWideCalls',
    'system-wide-calls',
    'a system-wide call',
    ({ IDENT1 }) => IDENT1 === ALLI,
  ),
  lineUnit: kind('lineUnitCalls', 'line-unit-calls', 'a line unit call', (idents, { trunking }) =>
    [calledIn(idents), callerIn(idents)].some((party) => isLineUnit(trunking, party)),
  ),
  pabx: kind('pabxCalls', 'pabx-calls', 'a PABX call', either(PABXI)),
  fromPstn: kind(
    'callsFromPstn',
    'calls-from-pstn',
    'a call from the PSTN',
    ({ IDENT2 }) => IDENT2 === PSTNGI,
  ),
  prearranged: kind(
    'prearrangedPstnCalls',
    'prearranged-pstn-calls',
    'a prearranged PSTN call',
    ({ IDENT1 }) => isShortFormPstnIdent(IDENT1),
  ),
  generalPstn: kind(
    'generalPstnCalls',
    'general-pstn-calls',
    'a general PSTN call',
    ({ IDENT1 }) => IDENT1 === PSTNGI,
  ),
  twoBase: kind(
    'twoBaseCalls',
    'two-base-calls',
    'a two-base call',
    (idents, { trunking }) =>
      isUserIdent(idents.IDENT1) &&
      isUserIdent(idents.IDENT2) &&
      isOnSecondSite(trunking, calledIn(idents)) !== isOnSecondSite(trunking, callerIn(idents)),
  ),
};

/** An option that a profile does not claim is not judged. With no profile, whatever is heard is. */
export function isOfKind(scene: Scene, kind: CallKind, idents: CallIdents, atS: number): boolean {
  return (!scene.declared || scene.claims(kind.option)) && kind.fits(idents, scene, atS);
}

export function callsOf(scene: Scene, kind: CallKind): Allocation[] {
  return scene.once(allocations).filter(({ idents, gtc }) => isOfKind(scene, kind, idents, gtc.startS));
}

/** A Simple call request, or the cancellation of one. It binds the TSC only if the option is claimed. */
export function isRequestFor(scene: Scene, kind: CallKind, { message, startS }: HeardRequest): boolean {
  const idents = identsFor(message);
  const asked = message.name === 'RQX' ? requestBehind(scene, idents, startS)?.message : message;
  const isOffered = asked?.name === 'RQS' && (asked.fields.DT === 0 || scene.claims('nonStandardData'));
  return isOffered && scene.claims(kind.option) && kind.fits(idents, scene, startS);
}
