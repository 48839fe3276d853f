import {
  fieldOf,
  formatMessage,
  formatPattern,
  invites,
  isAcknowledgement,
  isAloha,
  isUserIdent,
  REQUESTS,
  sameAddress,
  WAIT_SLOTS,
} from '../../codec/mpt1327';
import { calledIn, callerIn, identsFor, reversed } from '../addressing';
import type { Broken } from '../heard/occasion';
import { between } from '../heard/spans';
import type { Heard } from '../heard/transcript';
import { conclusions, matchesAny, validResponses } from '../responses';
import { SLOT_S, slotsAfter } from '../timing';
import { C1 } from './clauses';
import { hasIdents, identsIn } from './judge/attribution';
import { facilitiesOf } from './judge/each';
import { accountOf } from './judge/follow';
import { madeByIdent, ownersOf } from './judge/lookup';
import { type HeardRequest, isAccepted, isCustom, type Transaction } from './judge/transaction';
import type { Scene } from './scene';

/** One clean transmission may be lost to a good receiver. This many in a row are not. */
export const CONVINCING_SILENCES = 3;
/** How far from a request we look for its answer, or for an earlier answer. */
const NEAR_S = 3;
/** Repeats of one request lie closer together than this. */
const ATTEMPT_S = 10;

interface Fate {
  answer?: Heard;
  slots: number;
  waitSlots: number;
  /** What came in place of an answer. */
  instead?: Heard;
}

/** By codeword: how many transmissions in a row have gone unanswered. */
export type Silences = Map<bigint, { count: number; lastS: number }>;

/** The random access requests, as opposed to those on a traffic channel. Use it through `scene.once`. */
export function accessRequests(scene: Scene): HeardRequest[] {
  return scene.received({ name: REQUESTS }).filter(({ onTraffic }) => !onTraffic);
}

/**
 * Whether the TSC must understand a request. It need not for an option that it does not claim (MPT 1347 11.5.5.3.1), or
 * for any option in fall-back (13.3). With no profile, serving one shows that it has the option.
 */
export function isBound(scene: Scene, transaction: Transaction): boolean {
  const { service, idents, request } = transaction;
  if (!request || isCustom(transaction)) return false;
  // A request for a group, a line unit or a far unit looks like any other.
  const options = facilitiesOf(scene, transaction).filter(
    (facility) =>
      ![
        'conversationalGroupCalls',
        'announcementGroupCalls',
        'lineUnitCalls',
        'twoBaseCalls',
        'fallBack',
      ].includes(facility),
  );
  if (options.length === 0) return service === 'standard data' || isUserIdent(idents.IDENT1);
  if (scene.isInFallBack(request)) return false;
  if (scene.declared) return options.every((option) => scene.claims(option));
  return (
    service !== 'call' &&
    accountOf(scene).transactions.some((other) => other.service === service && isAccepted(other))
  );
}

/** What became of one transmission. Undefined if the TSC was not bound to answer it, or we cannot tell. */
function fateOf(scene: Scene, request: HeardRequest): Fate | undefined {
  const { channel, message, startS, endS, value } = request;
  const aloha = scene.alohaBefore(channel, startS);
  if (!aloha || !invites(aloha.name, message)) return undefined;
  // WT may have changed just as the request was sent.
  const next = scene.alohaBefore(channel, endS + 2 * SLOT_S) ?? aloha;
  const waitSlots = WAIT_SLOTS[Math.max(aloha.fields.WT, next.fields.WT)];
  const valid = validResponses(message);
  const around = between(scene.forward, startS - NEAR_S, endS + NEAR_S).filter(
    (heard) => heard.channel === channel,
  );
  const answers = around.filter(
    (heard) => !heard.onTraffic && !isAloha(heard.message) && matchesAny(heard.message, valid),
  );
  const answer = answers.find((heard) => heard.startS > endS);
  const slots = answer ? slotsAfter(request, answer) : Infinity;
  if (slots <= waitSlots + 1) return { answer, slots, waitSlots };

  const deadlineS = endS + (waitSlots + 1) * SLOT_S;
  const inWindow = around.filter((heard) => heard.startS > startS && heard.startS < deadlineS + SLOT_S);
  const stayedOn = inWindow.some((heard) => !heard.onTraffic && heard.endS > deadlineS - 2 * SLOT_S);
  // A unit that has been sent to a traffic channel would not hear the answer.
  const caller = callerIn(identsFor(message));
  const overtaken = around.some(
    (heard) =>
      heard !== answer &&
      heard.message.name === 'GTC' &&
      heard.startS > startS - SLOT_S &&
      heard.startS < deadlineS + SLOT_S &&
      (matchesAny(heard.message, conclusions(message)) ||
        sameAddress(calledIn(heard.message.fields), caller)),
  );
  if (request.doubtful || overtaken || !stayedOn || !scene.heardAllOn(channel, startS, deadlineS))
    return undefined;
  const repeated =
    answer && between(scene.returned, endS, answer.startS).some((other) => other.value === value);
  const isLate =
    answer === answers[0] &&
    answer !== undefined &&
    // A TSC sends AHYX whenever it gives a call up.
    answer.message.name !== 'AHYX' &&
    !repeated &&
    // If this transmission was lost, an earlier one or another unit's request may have brought the message.
    ownersOf(scene, answer).every((one) => one.request === request || one.cancellations.includes(request)) &&
    scene.heardAllFrom(callerIn(identsFor(message)), channel, startS, answer.startS);
  const instead = inWindow.find(
    (heard) =>
      heard.startS > endS && mistakesIn(heard, request).length <= 1 && !isForAnother(scene, heard, request),
  );
  return { answer: isLate ? answer : undefined, slots, waitSlots, instead };
}

/** The address fields in which a message differs from an answer to a request. */
function mistakesIn(heard: Heard, { message }: HeardRequest): string[] {
  const [given, wanted] = [identsIn(heard), identsFor(message)];
  const isSwapped = given && hasIdents(reversed(given), wanted);
  return (['PFIX', 'IDENT1', 'IDENT2'] as const).filter(
    (field) => !(isSwapped && field === 'IDENT2') && given?.[field] !== wanted[field],
  );
}

function isForAnother(scene: Scene, heard: Heard, request: HeardRequest): boolean {
  const isAnswer = between(scene.once(accessRequests), heard.startS - NEAR_S, heard.startS).some(
    (other) => other.value !== request.value && matchesAny(heard.message, validResponses(other.message)),
  );
  const isAnothersCall = mistakesIn(heard, request).includes('IDENT2') && !scene.live;
  const owner = ownersOf(scene, heard).find(({ misaddressed }) => !misaddressed.has(heard));
  return (
    isAnswer ||
    isAnothersCall ||
    (owner?.isWhole === true &&
      !owner.transmissions.includes(request) &&
      !(owner.cancellations.includes(request) && heard.message.name === 'ACK'))
  );
}

/** The requests since the TSC last answered any, if they are so many and so various that it must have stopped. Use it through `scene.once`. */
export function deafness(scene: Scene): { first: HeardRequest; count: number } | undefined {
  const untilS = scene.transcript.resetsS?.[0] ?? Infinity;
  const lastWordS =
    between(scene.forward, -Infinity, untilS).findLast((heard) => !heard.onTraffic && identsIn(heard))
      ?.startS ?? -Infinity;
  const unanswered = between(scene.once(accessRequests), lastWordS, untilS);
  const silent = unanswered.filter(
    (request) => ['RQS', 'RQX'].includes(request.message.name) && fateOf(scene, request),
  );
  const isConvincing = (name: string): boolean =>
    silent.filter(({ message }) => message.name === name).length >= CONVINCING_SILENCES;
  return isConvincing('RQS') && isConvincing('RQX')
    ? { first: unanswered[0], count: unanswered.length }
    : undefined;
}

/** Judges the TSC's answers to some requests, by MPT 1327 7.2.4 and 7.3.8. */
export function* judgeAnswers(
  scene: Scene,
  requests: readonly HeardRequest[],
  silences: Silences,
): Generator<true | Broken> {
  for (const request of requests) {
    const fate = fateOf(scene, request);
    if (!fate) continue;
    const { answer, slots, waitSlots, instead } = fate;
    const { message, value, startS } = request;
    const earlier = silences.get(value);
    const count = answer ? 0 : 1 + (earlier && startS - earlier.lastS < ATTEMPT_S ? earlier.count : 0);
    silences.set(value, { count, lastS: startS });
    if (slots <= waitSlots + 1) {
      yield true;
      continue;
    }
    const [field] = instead ? mistakesIn(instead, request) : [];
    const breach = {
      sent: formatMessage(message),
      expected: `within ${waitSlots + 1} slots, ${validResponses(message).map(formatPattern).join(', or ')}`,
      fromS: startS,
      atS: startS,
    };
    if (answer) yield { ...breach, seen: `${answer.message.name} in slot ${slots}`, way: 'late' };
    // A message of the wrong kind for a request, or a misaddressed check or GTC, has a rule of its own.
    else if (instead && message.name !== 'RQX' && !(field && isAcknowledgement(instead.message))) continue;
    // An answer with both idents right is meant for this request, so one with the wrong prefix needs no repeat to count.
    else if (instead && (field === 'PFIX' || count >= CONVINCING_SILENCES)) {
      const way = field
        ? `with the wrong ${field}`
        : `by ${instead.message.name} QUAL=${fieldOf(instead.message, 'QUAL')}`;
      yield { ...breach, seen: formatMessage(instead.message), way };
    } else if (count === CONVINCING_SILENCES && startS < (scene.once(deafness)?.first.startS ?? Infinity)) {
      const stray = between(accountOf(scene).strays, startS, startS + (waitSlots + 2) * SLOT_S).at(0);
      const seen = stray ? `no valid response, only ${formatMessage(stray.message)}` : 'no response';
      yield { ...breach, sent: `${breach.sent}, ${count} times`, seen, way: 'not at all' };
    }
  }
}

/** Requests that a TSC may be blind to, by what they share. Each is given the requests that came before it. */
const KINDS: { way: string; has(request: HeardRequest, earlier: HeardRequest[], scene: Scene): boolean }[] = [
  {
    way: "in the slot after another's",
    has: ({ channel, startS }, earlier) =>
      earlier.some((other) => other.channel === channel && startS - other.startS < 1.5 * SLOT_S),
  },
  ...REQUESTS.map((name) => ({
    way: `when ${name} is repeated after its answer`,
    has(request: HeardRequest, earlier: HeardRequest[], scene: Scene): boolean {
      const last = request.message.name === name && earlier.findLast(({ value }) => value === request.value);
      return Boolean(last && (fateOf(scene, last)?.answer?.startS ?? Infinity) < request.startS);
    },
  })),
];

function isOwed(scene: Scene, request: HeardRequest): boolean {
  // A unit that has answered a demand has had its response.
  const isWaiting = ({ demands }: Transaction): boolean =>
    !demands.some(({ demand, reply }) => reply && demand.startS < request.startS);
  return (
    request.message.name === 'RQX' ||
    madeByIdent(scene, identsFor(request.message).IDENT2).some(
      (one) => one.transmissions.includes(request) && isBound(scene, one) && isWaiting(one),
    )
  );
}

/** True for a clean transmission that was owed a response and surely got none. Any one may have been lost. */
export function isPassedOver(scene: Scene, request: HeardRequest): boolean {
  const fate = fateOf(scene, request);
  return fate !== undefined && !fate.answer && isOwed(scene, request);
}

/** A TSC that is blind to one kind of request loses each only once, so those losses are counted together. */
export function* blindSpots(scene: Scene): Generator<Broken> {
  const requests = scene.once(accessRequests).filter(({ doubtful }) => !doubtful);
  // If its repeats went unanswered too, its kind was not the cause.
  const isMadeGood = ({ value, endS }: HeardRequest): boolean =>
    between(requests, endS, endS + ATTEMPT_S).some(
      (other) => other.value === value && fateOf(scene, other)?.answer,
    );
  const before = requests.map((request) =>
    between(requests, request.startS - NEAR_S, request.startS - SLOT_S / 2),
  );
  for (const kind of KINDS) {
    const fates = requests
      .filter((request, index) => kind.has(request, before[index], scene) && isOwed(scene, request))
      .map((request) => ({ request, fate: fateOf(scene, request) }))
      .filter(({ fate }) => fate);
    const isMissed = ({ request, fate }: (typeof fates)[number]): boolean =>
      !fate!.answer && !fate!.instead && isMadeGood(request);
    if (fates.length < CONVINCING_SILENCES || !fates.every(isMissed)) continue;
    // A receiver that loses other requests too may have lost these by chance.
    const isLost = (request: HeardRequest): boolean =>
      isPassedOver(scene, request) && fates.every((one) => one.request.value !== request.value);
    if (requests.some(isLost)) continue;
    const { message, startS } = fates[0].request;
    yield {
      sent: `${formatMessage(message)}, ${kind.way}`,
      expected: 'a response',
      seen: `no response to any of ${fates.length} such requests`,
      way: kind.way,
      fromS: startS,
      atS: startS,
      ...(fates.every(({ request }) => request.message.name === 'RQX') && { clause: C1.cancellation }),
    };
  }
}
