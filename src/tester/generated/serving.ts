// How the requests of a plan are seen through, once nothing holds them up.
import { formatMessage, IPFIXI, isRequest, matches } from '../../codec/mpt1327';
import { callerIn, identsFor } from '../addressing';
import { isLineCaller } from '../declared-parties';
import { queueMoves } from '../facilities/call-queueing/rules';
import { accountOf } from '../monitor/judge/follow';
import { isExtended, isFromLine, isToLine, isToRadio, type Plan } from '../plans/plan';
import { together } from '../procedures/expect';
import { failRule } from '../procedures/failing';
import type { Tester } from '../tester';
import { timerRange } from '../timing';
import { type Asked, awaitResponse, cancelAsked } from './asking';
import { converse } from './in-call';
import { isObstacle, mayBeDeclined } from './prospects';
import type { Stage } from './stage';

/** How long a request is left waiting behind what holds it up. */
export const HELD_S = 1.2;
/** How long a call from a line is waited for, since no refusal of it shows on the air. */
const LINE_PATIENCE_S = { hopeless: 2.5, doubtful: 4 };
/** How long before its queueing time is up a call must have been free to go. */
const MOVING_S = 2;
/** How long a call waits for its like to be set up, so that they go on together. */
const TWIN_S = 0.6;
/** How long a unit is left ringing. */
const RINGING_S = 3;

/** How long a request is waited for, if not for the whole set-up time. */
export function patienceFor(plan: Plan): number | undefined {
  if (plan.called === 'unanswered' || plan.manners === 'withholds') return RINGING_S;
  if (!isFromLine(plan.from)) return undefined;
  if (isObstacle('called', plan.called)) return LINE_PATIENCE_S.hopeless;
  return mayBeDeclined(plan) ? LINE_PATIENCE_S.doubtful : undefined;
}

export interface Part {
  stage: Stage;
  asked?: Asked;
  isOver?: boolean;
  wasServed?: boolean;
}

export function isConnected({ asked, stage: { cast, plan } }: Part): boolean {
  if (asked) return asked.made.conclusion?.message.name === 'GTC';
  const { call, trunking } = cast.listener!;
  const caller = call && callerIn(call.gtc.message.fields);
  return (
    caller !== undefined &&
    (isLineCaller(trunking, caller) || (caller.ident === IPFIXI && plan.to === 'prefix'))
  );
}

const isAcknowledged = ({ asked }: Part): boolean =>
  asked?.made.conclusion !== undefined &&
  matches(asked.made.conclusion.message, { name: 'ACK', fields: { QUAL: 0 } });

export const isWaiting = ({ asked }: Part): boolean => !asked || asked.made.isOpen;

/** Only a speech call between units is sure to be joined again, so any other misses its GTC only if no more is to come. */
function missesGtc({ manners, to, priority, content, during, ending }: Plan): boolean {
  const isRejoined = isToRadio(to) && priority !== 'emergency' && content === 'speech';
  const isLast = during === 'none' && ending === 'caller';
  return manners === 'loses' && !isExtended(to) && !isToLine(to) && (isRejoined || isLast);
}

/** Sees each request through as the TSC comes to it, in whatever order that is. */
export async function serve(tester: Tester, parts: Part[], patienceS: number): Promise<void> {
  const open = (): Part[] => parts.filter(({ isOver }) => !isOver);
  for (;;) {
    await tester.until(() => open().some(isConnected) || !open().some(isWaiting), patienceS);
    const part = open().find(isConnected);
    if (!part) break;
    part.isOver = part.wasServed = true;
    const { plan, cast } = part.stage;
    // One speech call serves two units that have asked for each other.
    const twin = open().find(
      ({ stage }) => stage.cast.caller === cast.listener && stage.cast.listener === cast.caller,
    );
    const both = twin ? [plan, twin.stage.plan] : [];
    const isOneCall =
      both.every(({ service }) => service === 'call') &&
      (both.every(({ content }) => content === 'speech') ||
        both.some(({ priority }) => priority === 'emergency'));
    if (twin && isOneCall) twin.isOver = twin.wasServed = true;
    const isMissed = part.asked !== undefined && missesGtc(plan);
    if (isMissed) await missTheGtc(tester, part.asked!);
    // A second RQE lets the TSC drop the call that the first one made (MPT 1327 10.1.3).
    if (isMissed && plan.priority === 'emergency') continue;
    const isPaired = plan.beside === 'like' && !tester.foresight;
    if (isPaired) await tester.until(() => open().some(isConnected) || !open().some(isWaiting), TWIN_S);
    const like = isPaired ? open().find((one) => isConnected(one) && !missesGtc(one.stage.plan)) : undefined;
    if (like) like.isOver = like.wasServed = true;
    await (like ? together(tester, [converse(part.stage), converse(like.stage)]) : converse(part.stage));
  }
  for (const part of parts) part.wasServed ??= isAcknowledged(part);
}

/** The radio stays behind and asks again, if the control channel is still there to ask on. */
async function missTheGtc(tester: Tester, asked: Asked): Promise<void> {
  const { radio, made } = asked;
  const { call } = radio;
  if (!call || call.channel === radio.control) return;
  radio.call = undefined;
  radio.behaviour.switchedOn = false;
  await tester.wait(1);
  radio.behaviour.switchedOn = true;
  const again = radio.send(made.word);
  await awaitResponse(tester, { radio, made: again });
  await tester.until(() => !again.isOpen, HELD_S);
  await cancelAsked(tester, { radio, made: again });
}

/** The TSC has told the caller that it holds the call, so it may not drop it in silence within its queueing time. */
export async function expectQueueToMove(
  tester: Tester,
  { asked, isOver, stage }: Part,
  freeS: number,
): Promise<void> {
  const { timers, options } = tester.trunking;
  if (!asked || stage.plan.service !== 'call' || !options.callQueueing || !isRequest(asked.made.message))
    return;
  const { made, radio } = asked;
  const scene = tester.scene();
  const held = scene
    .sent({ name: ['ACKQ', 'ACKI'], fields: identsFor(asked.made.message) }, made.madeAtS)
    .at(-1);
  // A unit that has gone on to ask for an Include has given up what it was waiting for.
  const hasMovedOn = accountOf(scene).transactions.some(
    ({ service, caller, startS }) => service === 'include' && radio.is(caller) && startS > made.madeAtS,
  );
  if (!held || hasMovedOn || made.cancellation) return;
  if (isOver || !made.isOpen) return tester.experience(queueMoves, true);
  const heldS = Math.min(timerRange(options.callQueueing.queueTimeS ?? Infinity).leastS, 0.85 * timers.twS);
  if (
    freeS + MOVING_S > made.madeAtS + heldS ||
    !['accepts', 'rings'].includes(stage.plan.called) ||
    stage.plan.ending === 'gone'
  )
    return;
  await failRule(tester, queueMoves, {
    sent: formatMessage(made.message),
    expected: 'GTC, or a refusal',
    seen: `nothing after ${held.message.name}`,
    fromS: made.madeAtS,
  });
}
