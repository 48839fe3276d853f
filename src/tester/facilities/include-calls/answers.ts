import { ACKNOWLEDGEMENTS, formatMessage, formatPattern, matches } from '../../../codec/mpt1327';
import { callerIn, identsFor } from '../../addressing';
import type { Occasion } from '../../heard/occasion';
import { between } from '../../heard/spans';
import type { Heard, HeardAs } from '../../heard/transcript';
import { CONVINCING_SILENCES } from '../../monitor/answers';
import { wrong } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';
import { includeResponses, matchesAny } from '../../responses';
import { BIT_S, INCLUDE_TIMER_S } from '../../timing';

const FIRST_BIT = 52;
const SYNC_BITS = 16;
/** We cannot place the two directions against each other more finely than this. */
const TOLERANCE_BITS = 2;

export type IncludeRequest = HeardAs<'RQS' | 'RQX'>;

/** RQS and RQX on a traffic channel (MPT 1327 11). Use it through `scene.once`. */
export function includeRequests(scene: Scene): IncludeRequest[] {
  return scene.received({ name: ['RQS', 'RQX'] }).filter(({ onTraffic }) => onTraffic);
}

/** The requests on the same channel in a stretch of time. */
function includesNear(
  scene: Scene,
  { channel }: Pick<Heard, 'channel'>,
  fromS: number,
  toS: number,
): IncludeRequest[] {
  return between(scene.once(includeRequests), fromS, toS).filter((other) => other.channel === channel);
}

/** `silence` is a request that the TSC was free to answer, and surely did not. */
function judgeAnswer(scene: Scene, request: IncludeRequest): Occasion | 'silence' | undefined {
  const { channel, message, startS, endS } = request;
  const { ntBits } = scene.trunking.timers;
  const untilS =
    includesNear(scene, request, endS, endS + INCLUDE_TIMER_S)[0]?.endS ?? endS + INCLUDE_TIMER_S;
  const sent = between(scene.forward, startS - 100 * BIT_S, untilS).filter(
    (heard) => heard.channel === channel,
  );
  const valid = includeResponses(message);
  const answer = sent.find((heard) => heard.startS > endS && matchesAny(heard.message, valid));
  const bit = answer ? 1 + (answer.startS - endS) / BIT_S - SYNC_BITS : Infinity;
  const isEarly = bit < FIRST_BIT - TOLERANCE_BITS;
  if (!isEarly && bit <= ntBits + TOLERANCE_BITS) return true;

  const mayBeProgress = includesNear(scene, request, startS - INCLUDE_TIMER_S, startS - BIT_S).length > 0;
  const [first] = sent;
  const isInvalid =
    first !== answer &&
    first.startS > endS &&
    matches(first.message, { name: ACKNOWLEDGEMENTS, fields: identsFor(message) });
  // With no profile, neither NT nor the option is declared. A TSC that was sending something else could not answer.
  const isSure =
    scene.declared &&
    !request.doubtful &&
    (first === answer || isInvalid) &&
    scene.heardAllOn(channel, startS, answer?.startS ?? endS + (ntBits + 100) * BIT_S) &&
    scene.heardAllFrom(callerIn(identsFor(message)), channel, startS, answer?.startS ?? endS);
  if (!isSure) return undefined;
  // An acknowledgement of the wrong kind has a rule of its own.
  if (isInvalid) return undefined;
  if (!answer) return 'silence';
  if (
    mayBeProgress &&
    !(message.name === 'RQX' && answer.message.name === 'ACK' && answer.message.fields.QUAL === 1)
  )
    return undefined;
  return wrong(
    answer,
    `its sync sequence to begin between bits ${FIRST_BIT} and ${ntBits}`,
    `from bit ${bit.toFixed(0)}`,
  );
}

export const isIncludePassedOver = (scene: Scene, request: IncludeRequest): boolean =>
  scene.claims('includeCalls') && judgeAnswer(scene, request) === 'silence';

/** Judges the TSC's responses to some requests on a traffic channel, by 6.1.2.2, 11.1.1, 11.1.2 and 11.1.6. */
export function* judgeIncludeAnswers(scene: Scene, requests: readonly IncludeRequest[]): Generator<Occasion> {
  let silences = 0;
  for (const [index, request] of requests.entries()) {
    const fate = judgeAnswer(scene, request);
    if (fate !== 'silence' || request.value !== requests[index - 1]?.value) silences = 0;
    if (fate !== 'silence') {
      if (fate) yield fate;
    } else if (++silences === CONVINCING_SILENCES) {
      yield {
        expected: includeResponses(request.message).map(formatPattern).join(', or '),
        seen: `no valid response to ${silences} transmissions of ${formatMessage(request.message)}`,
        atS: request.startS,
      };
    }
  }
}
