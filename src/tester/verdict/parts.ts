// A general rule judges many requirements. This counts each one's own share, for the coverage page.
import type { RuleResult } from '../../bench/findings';
import { fieldOf, IPFIXI, TSCI } from '../../codec/mpt1327';
import { REQUIREMENTS } from '../../spec/requirements';
import type { Part } from '../../spec/requirements/requirement';
import { waitingTime } from '../facilities/mpt1327-conformity/waiting-time';
import { type Broken, isBreach } from '../heard/occasion';
import { facilitiesOf } from '../monitor/judge/each';
import { replyTo } from '../monitor/judge/follow';
import {
  dataBit,
  gatewayOf,
  lastHeardS,
  sentFor,
  timerOf,
  type Transaction,
} from '../monitor/judge/transaction';
import type { Rule } from '../monitor/rule';
import type { Scene } from '../monitor/scene';
import { SLOT_S } from '../timing';

type Applies = (transaction: Transaction, scene: Scene) => boolean;

interface Share {
  applies: Applies;
  /** Which of the rule's breaches are its own, if not all are. */
  owns?: (breach: Broken) => boolean;
  /** It counts once for a transaction, though the rule may judge other messages of that too. */
  once?: boolean;
}

export type Tallies = NonNullable<RuleResult['parts']>;

const askedBy =
  (name: string, also: Applies = () => true): Applies =>
  (transaction, scene) =>
    transaction.request?.message.name === name &&
    transaction.service !== 'include' &&
    also(transaction, scene);

const isExtended: Applies = (transaction) =>
  gatewayOf(transaction) !== undefined ||
  (transaction.service === 'diversion' && fieldOf(transaction.request!.message, 'FLAG2') === 1);

const isShort: Applies = (transaction, scene) =>
  !isExtended(transaction, scene) && (transaction.service !== 'status' || transaction.idents.IDENT1 !== TSCI);

const isHook: Applies = (transaction, scene) => facilitiesOf(scene, transaction).includes('setUpProgress');

const followsDemand: Applies = ({ request, startS }, scene) =>
  scene
    .sent({ name: 'ALHR', fields: { M: 20 } }, startS - 2 * SLOT_S, startS)
    .some((demand) => replyTo(scene, demand) === request);

const wasCheckedInCall: Applies = ({ call }, scene) =>
  (call?.legs ?? []).some(({ gtc, endS, channel }) =>
    scene
      .sent({ name: 'AHY', fields: { POINT: 0 } }, gtc.endS, endS)
      .some((ahoy) => ahoy.onTraffic && ahoy.channel === channel && replyTo(scene, ahoy)),
  );

/** Silence after a time-out shows only to one who listens that long. */
const hasTimedOut: Applies = (transaction, { endS, trunking }) =>
  lastHeardS(transaction, endS) + timerOf(transaction, trunking) < endS;

const isInBitD = ({ way }: Broken): boolean => /^D=/.test(way ?? '');

const SHARES: Record<Part, Share> = {
  RQS: { applies: askedBy('RQS') },
  'RQS short': { applies: askedBy('RQS', isShort) },
  'RQS extended': { applies: askedBy('RQS', isExtended) },
  RQE: { applies: askedBy('RQE') },
  'RQE short': { applies: askedBy('RQE', isShort) },
  'RQE extended': { applies: askedBy('RQE', isExtended) },
  'RQE on demand': { applies: askedBy('RQE', followsDemand) },
  RQR: { applies: askedBy('RQR') },
  RQT: { applies: askedBy('RQT') },
  'RQT short': { applies: askedBy('RQT', isShort) },
  'RQT extended': { applies: askedBy('RQT', isExtended) },
  'RQQ short': { applies: askedBy('RQQ', isShort) },
  'RQQ extended': { applies: askedBy('RQQ', isExtended) },
  'RQQ to a unit': { applies: askedBy('RQQ', ({ idents }) => idents.IDENT1 !== TSCI) },
  'RQQ to the TSC': {
    applies: askedBy('RQQ', (one, scene) => one.idents.IDENT1 === TSCI && !isHook(one, scene)),
  },
  'hook signal': { applies: askedBy('RQQ', isHook) },
  RQC: { applies: askedBy('RQC') },
  'RQC short': { applies: askedBy('RQC', isShort) },
  'RQC extended': { applies: askedBy('RQC', isExtended) },
  Include: { applies: ({ service }) => service === 'include' },
  call: { applies: ({ service }) => service === 'call' },
  'interprefix call': { applies: ({ service, idents }) => service === 'call' && idents.IDENT1 === IPFIXI },
  'bit D': { applies: (one) => dataBit(one) !== undefined, owns: isInBitD },
  'bit D of a data call': {
    applies: (one, scene) => facilitiesOf(scene, one).includes('nonStandardData'),
    owns: isInBitD,
  },
  addresses: { applies: () => true, owns: ({ way }) => /the wrong /.test(way ?? '') },
  'checked on its traffic channel': { applies: wasCheckedInCall },
  'caller checked': {
    applies: (one) => sentFor(one, { name: 'AHY', fields: { POINT: 1 } }).some(({ onTraffic }) => !onTraffic),
    owns: ({ seen }) => seen.includes('POINT=1'),
    once: true,
  },
};

const PARTS_BY_RULE = new Map<string, Set<Part>>();
for (const judge of REQUIREMENTS.flatMap(({ judges }) => judges)) {
  if ('rule' in judge && judge.part)
    PARTS_BY_RULE.set(judge.rule, (PARTS_BY_RULE.get(judge.rule) ?? new Set<Part>()).add(judge.part));
}

export const hasParts = ({ name }: Rule): boolean => PARTS_BY_RULE.has(name);

/** Adds a rule's occasions in a scene to `tallies`. Of its breaches, only those among `upheld` count. */
export function countParts(rule: Rule, scene: Scene, upheld: readonly Broken[], tallies: Tallies): void {
  const parts = [...(PARTS_BY_RULE.get(rule.name) ?? [])];
  let current: Part[] = [];
  let counted = new Set<Part>();
  let isTelling = true;
  // A rule asks whether to judge a transaction just before it yields that transaction's occasions.
  const note: Applies = (transaction) => {
    current = parts.filter((part) => SHARES[part].applies(transaction, scene));
    counted = new Set();
    isTelling = rule !== waitingTime || hasTimedOut(transaction, scene);
    return current.length > 0;
  };
  for (const occasion of rule.judge(scene, note)) {
    const breach = isBreach(occasion) ? occasion : undefined;
    const stands = breach && upheld.some(({ atS, seen }) => atS === breach.atS && seen === breach.seen);
    if (!(occasion === true ? isTelling : stands)) continue;
    for (const part of current) {
      const { owns = () => true, once } = SHARES[part];
      if (breach ? !owns(breach) : once && counted.has(part)) continue;
      const [decided, broken] = tallies[part] ?? [0, 0];
      tallies[part] = [decided + 1, broken + Number(Boolean(breach))];
      counted.add(part);
    }
  }
}
