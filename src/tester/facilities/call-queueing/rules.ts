import { matches } from '../../../codec/mpt1327';
import type { Heard } from '../../heard/transcript';
import { allocations, isBetweenTestUnits } from '../../monitor/allocations';
import { type Attempt, attempts, heardAllOf } from '../../monitor/attempts';
import { basicRules, type CallKind, callsOf, optionRule } from '../../monitor/option-rule';
import { replacements } from '../../monitor/replacements';
import { wrong } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';
import { timerRange } from '../../timing';

/** A TSC may keep a channel or a unit in hand for this long after a call. */
const GUARD_S = 3;

const QUEUED_CALL: CallKind = {
  option: 'callQueueing',
  noun: 'a queued call',
  includes: ({ signalling }) => signalling.some(({ message }) => message.name === 'ACKQ'),
};

/** The QUAL that an ACKQ must have, if just one of the two reasons holds and the site carries only our calls. */
function reasonFor(scene: Scene, attempt: Attempt, { startS, channel }: Heard): number | undefined {
  const { traffic, dedicated } = scene.trunking.channels;
  const recent = scene
    .once(allocations)
    .filter(({ gtc, endS }) => gtc.startS < startS && endS > startS - GUARD_S);
  const isSteady = recent.every(
    (call) =>
      call.endS > startS && call.channel && call.gtc.channel === channel && isBetweenTestUnits(scene, call),
  );
  const hasRival = scene
    .once(attempts)
    .some(
      (other) =>
        other !== attempt && other.request.startS < startS && (other.conclusion?.startS ?? Infinity) > startS,
    );
  if (!dedicated || !isSteady || hasRival || scene.once(replacements).length > 0) return undefined;
  const { IDENT1, IDENT2 } = attempt.idents;
  const inCalls = recent.flatMap(({ idents }) => [idents.IDENT1, idents.IDENT2]);
  const isFull = traffic.every((chan) => recent.some(({ gtc }) => gtc.message.fields.CHAN === chan));
  return inCalls.includes(IDENT2) || inCalls.includes(IDENT1) === isFull ? undefined : Number(!isFull);
}

const reason = optionRule('callQueueing', {
  name: 'ACKQ has QUAL 0 if every traffic channel is in use, and QUAL 1 if the called unit is engaged',
  source: 'MPT 1327 9.1.1.4',
  needs: 'a dedicated control channel, and no calls but those of the listed units',
  *judge(scene) {
    for (const attempt of callsOf(scene, QUEUED_CALL).filter((call) => isBetweenTestUnits(scene, call))) {
      for (const heard of attempt.signalling.filter(({ message }) => message.name === 'ACKQ')) {
        const QUAL = reasonFor(scene, attempt, heard);
        if (QUAL === undefined) continue;
        if (matches(heard.message, { name: 'ACKQ', fields: { QUAL } })) yield true;
        else if (heardAllOf(scene, attempt, heard.startS)) {
          yield wrong(heard, `QUAL=${QUAL}`, QUAL ? 'with a channel free' : 'with the called unit free');
        }
      }
    }
  },
});

/** Time spent ringing the called user is not time in the queue. */
const timeLimit = optionRule('callQueueing', {
  name: 'no call is queued for longer than the declared time',
  source: 'MPT 1327 9.1.1.10',
  needs: 'queueTimeS in a profile',
  *judge(scene) {
    const queueTimeS = scene.trunking.options.callQueueing?.queueTimeS;
    if (queueTimeS === undefined) return;
    const { leastS, mostS } = timerRange(queueTimeS);
    for (const attempt of callsOf(scene, QUEUED_CALL)) {
      const { gtc, conclusion, replies, transmissions, isCrossed } = attempt;
      if (!conclusion || isCrossed || replies.some(({ message }) => message.name === 'ACKI')) continue;
      const waitedS = (gtc ?? conclusion).startS - Math.max(...transmissions.map(({ endS }) => endS));
      if (waitedS >= leastS && waitedS <= mostS) yield true;
      else if (gtc && waitedS > mostS && heardAllOf(scene, attempt, gtc.startS)) {
        yield wrong(gtc, `no GTC after ${queueTimeS} s`, `${waitedS.toFixed(1)} s after the request`);
      }
    }
  },
});

export const CALL_QUEUEING_RULES = [reason, timeLimit, ...basicRules(QUEUED_CALL)];
