import {
  formatPattern,
  invites,
  REQUESTS,
  WAIT_SLOTS,
  type Message,
  type RequestName,
} from '../../codec/mpt1327';
import { formatMessage } from '../../codec/mpt1327';
import { callerIn, identsFor } from '../addressing';
import { between } from '../heard/spans';
import type { Heard } from '../heard/transcript';
import { conclusions, matchesAny, validResponses } from '../responses';
import { SLOT_S, slotsAfter } from '../timing';
import type { Occasion } from './rule';
import type { Scene } from './scene';

/** One clean transmission may be lost to a good receiver. This many in a row are not. */
export const CONVINCING_SILENCES = 3;
/** How far from a request we look for its answer, or for an earlier answer. */
const NEAR_S = 3;
/** Repeats of one request lie closer together than this. */
const ATTEMPT_S = 10;

export type HeardRequest = Heard<Message<RequestName>>;

interface Fate {
  answer?: Heard;
  slots: number;
  waitSlots: number;
}

/** The random access requests, as opposed to those on a traffic channel. Use it through `scene.once`. */
export function accessRequests(scene: Scene): HeardRequest[] {
  return scene.received({ name: REQUESTS }).filter(({ onTraffic }) => !onTraffic);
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
  const answers = around.filter((heard) => !heard.onTraffic && matchesAny(heard.message, valid));
  const answer = answers.find((heard) => heard.startS > endS);
  const slots = answer ? slotsAfter(request, answer) : Infinity;
  if (slots <= waitSlots + 1) return { answer, slots, waitSlots };

  const deadlineS = endS + (waitSlots + 1) * SLOT_S;
  const inWindow = around.filter((heard) => heard.startS > startS && heard.startS < deadlineS + SLOT_S);
  const stayedOn = inWindow.some((heard) => !heard.onTraffic && heard.endS > deadlineS - 2 * SLOT_S);
  const overtaken = inWindow.some(
    (heard) => heard.message.name === 'GTC' && matchesAny(heard.message, conclusions(message)),
  );
  if (request.doubtful || overtaken || !stayedOn || !scene.heardAllOn(channel, startS, deadlineS))
    return undefined;
  const repeated =
    answer && between(scene.returned, endS, answer.startS).some((other) => other.value === value);
  const isLate =
    answer === answers[0] &&
    answer !== undefined &&
    !repeated &&
    scene.heardAllFrom(callerIn(identsFor(message)), channel, startS, answer.startS);
  return { answer: isLate ? answer : undefined, slots, waitSlots };
}

/** Judges the TSC's answers to some requests, by MPT 1327 7.2.4 and 7.3.8. */
export function* judgeAnswers(scene: Scene, requests: readonly HeardRequest[]): Generator<Occasion> {
  const silences = new Map<bigint, { count: number; lastS: number }>();
  for (const request of requests) {
    const fate = fateOf(scene, request);
    if (!fate) continue;
    const { answer, slots, waitSlots } = fate;
    const { message, value, startS } = request;
    const earlier = silences.get(value);
    const count = answer ? 0 : 1 + (earlier && startS - earlier.lastS < ATTEMPT_S ? earlier.count : 0);
    silences.set(value, { count, lastS: startS });
    if (slots <= waitSlots + 1) yield true;
    else if (answer || count === CONVINCING_SILENCES) {
      const wanted = validResponses(message).map(formatPattern).join(', or ');
      const seen = answer
        ? `${answer.message.name} in slot ${slots} after ${formatMessage(message)}`
        : `no valid response to ${count} transmissions of ${formatMessage(message)}`;
      yield { expected: `within ${waitSlots + 1} slots, ${wanted}`, seen, atS: startS };
    }
  }
}
