// How a rule goes through the judge's account.
import type { OptionName } from '../../../bench/profile/options';
import {
  type Address,
  ALLI,
  fieldOf,
  HOOK_STATUS,
  IPFIXI,
  isShortFormPstnIdent,
  isUserIdent,
  matches,
  PABXI,
  PSTNGI,
  TSCI,
} from '../../../codec/mpt1327';
import { isGroup, isLineUnit, isOnSecondSite, secondSiteChans } from '../../declared-parties';
import { type Broken, isBreach, type Occasion } from '../../heard/occasion';
import type { Heard } from '../../heard/transcript';
import { type Facility, ranked, rowOf } from '../../plans/facilities';
import type { Plan } from '../../plans/plan';
import { type Rule, wrong } from '../rule';
import type { Scene } from '../scene';
import { accountOf } from './follow';
import {
  type Call,
  dataBit,
  describeSent,
  isCustom,
  isEmergency,
  type Service,
  type Transaction,
} from './transaction';

type Verdicts = Iterable<Occasion | undefined> | Occasion | undefined;

/** The options that a transaction calls on. */
export function facilitiesOf(scene: Scene, transaction: Transaction): Facility[] {
  const { trunking } = scene;
  const { service, request, caller, called, idents } = transaction;
  const parties = [caller, ...(called ? [called] : [])];
  const isCall = service === 'call' || service === 'include';
  const isAnnouncement =
    request &&
    fieldOf(request.message, 'FLAG1') === 1 &&
    called &&
    isUserIdent(called.ident) &&
    !scene.isTestUnit(called) &&
    !isLineUnit(trunking, called);
  const isHook =
    idents.IDENT1 === TSCI &&
    scene.claims('setUpProgress') &&
    request &&
    matches(request.message, { name: 'RQQ', fields: { STATUS: Object.values(HOOK_STATUS) } });
  if (service === 'diversion' || service === 'registration')
    return [service === 'diversion' ? 'callDiversion' : service];
  return ranked([
    service === 'status' && (isHook ? 'setUpProgress' : 'statusCalls'),
    service === 'data' && 'shortData',
    service === 'include' && 'includeCalls',
    request && scene.isInFallBack(request) && 'fallBack',
    caller.ident === PSTNGI && 'callsFromPstn',
    parties.some((party) => isLineUnit(trunking, party)) && 'lineUnitCalls',
    (idents.IDENT1 === PABXI || caller.ident === PABXI) && 'pabxCalls',
    isShortFormPstnIdent(idents.IDENT1) && 'prearrangedPstnCalls',
    idents.IDENT1 === PSTNGI && 'generalPstnCalls',
    (parties.some((party) => isOnSecondSite(trunking, party)) ||
      (request?.channel.chan !== undefined && secondSiteChans(trunking).includes(request.channel.chan))) &&
      'twoBaseCalls',
    isCall && idents.IDENT1 === ALLI && 'systemWideCalls',
    isCall && isAnnouncement && 'announcementGroupCalls',
    isCall && !isAnnouncement && called && isGroup(trunking, called) && 'conversationalGroupCalls',
    (idents.IDENT1 === IPFIXI || caller.ident === IPFIXI) && 'interprefixCalls',
    isEmergency(transaction) && 'emergencyCalls',
    isCall && dataBit(transaction) === 1 && 'nonStandardData',
  ]);
}

export function facilitiesOfCall(scene: Scene, { transaction, includes, legs }: Call): Facility[] {
  return ranked([
    ...facilitiesOf(scene, transaction),
    includes.length > 0 && 'includeCalls',
    legs.some(({ hasMoved }) => hasMoved) && 'trafficChannelReplacement',
  ]);
}

function* inContext(
  verdicts: Verdicts,
  transaction: Transaction,
  facilities: () => Facility[],
): Generator<Occasion> {
  const isSeveral = typeof verdicts === 'object' && Symbol.iterator in verdicts;
  for (const verdict of isSeveral ? verdicts : [verdicts]) {
    if (verdict === undefined) continue;
    if (!isBreach(verdict)) yield verdict;
    else
      yield {
        sent: describeSent(transaction, verdict.atS),
        facilities: facilities(),
        fromS: transaction.startS,
        circumstances: circumstancesOf(transaction),
        ...verdict,
      };
  }
}

/** Judges each transaction of some services. One that follows no standard procedure is left out. */
export function eachTransaction(
  services: readonly Service[] | 'any',
  judge: (transaction: Transaction, scene: Scene) => Verdicts,
): Rule['judge'] {
  return function* (scene, only) {
    for (const transaction of accountOf(scene).transactions) {
      if ((services !== 'any' && !services.includes(transaction.service)) || isCustom(transaction)) continue;
      if (!only || only(transaction, scene))
        yield* inContext(judge(transaction, scene), transaction, () => facilitiesOf(scene, transaction));
    }
  };
}

export function eachCall(judge: (call: Call, scene: Scene) => Verdicts): Rule['judge'] {
  return function* (scene, only) {
    for (const call of accountOf(scene).calls) {
      if (!only || only(call.transaction, scene))
        yield* inContext(judge(call, scene), call.transaction, () => facilitiesOfCall(scene, call));
    }
  };
}

/** True if we would have heard all that the TSC, and the radio units among `parties`, sent for it up to a time. */
export function heardAllOf(
  scene: Scene,
  transaction: Transaction,
  toS: number,
  parties = [transaction.caller, transaction.called],
): boolean {
  const { request, signalling, startS } = transaction;
  const channels = new Set(
    [...(request ? [request] : []), ...signalling.filter(({ onTraffic }) => !onTraffic)].map(
      ({ channel }) => channel,
    ),
  );
  const units = parties.filter(
    (party): party is Address =>
      party !== undefined &&
      isUserIdent(party.ident) &&
      !isGroup(scene.trunking, party) &&
      !isLineUnit(scene.trunking, party),
  );
  return [...channels].every(
    (channel) =>
      scene.heardAllOn(channel, startS, toS) &&
      units.every((unit) => scene.heardAllFrom(unit, channel, startS, toS)),
  );
}

/** A breach in one of a transaction's messages, unless we may have missed what would excuse it. */
export function broken(
  scene: Scene,
  transaction: Transaction,
  heard: Heard,
  breach: Partial<Broken> & { expected: string; remark?: string },
): Occasion | undefined {
  const { remark, ...rest } = breach;
  const { caller, called } = transaction;
  const parties = called && scene.isTestUnit(called) ? [caller, called] : [caller];
  return heardAllOf(scene, transaction, heard.startS, parties)
    ? { ...wrong(heard, breach.expected, remark), ...rest }
    : undefined;
}

/** A rule of one option's row. It is not applied to a TSC whose profile leaves the option out. */
export function optionRule(option: OptionName, rule: Omit<Rule, 'clause'>): Rule {
  return {
    ...rule,
    clause: rowOf(option),
    judge: (scene, only) => (scene.declared && !scene.claims(option) ? [] : rule.judge(scene, only)),
  };
}

/** How the called unit behaved, for a plain call that is to show whether a breach needs its facility. */
export function circumstancesOf({ offers, signalling, request }: Transaction): Partial<Plan> {
  const answer = offers.at(-1)?.reply?.message.name;
  const called = ({ ACKX: 'refuses', ACKV: 'busy', ACKB: 'callsBack', ACKI: 'rings' } as const)[
    answer as string
  ];
  const queued = signalling.find(({ message }) => message.name === 'ACKQ');
  return {
    called: called ?? (offers.length > 0 && !answer ? 'off' : 'accepts'),
    ...(request && fieldOf(request.message, 'LEVEL') === 0 && { priority: 'high' }),
    holdUp: queued ? (fieldOf(queued.message, 'QUAL') ? 'party' : 'channel') : 'none',
  };
}
