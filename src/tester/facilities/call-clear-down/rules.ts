import { formatMessage, OPER, sameAddress } from '../../../codec/mpt1327';
import { calledIn } from '../../addressing';
import type { Heard } from '../../heard/transcript';
import { C1 } from '../../monitor/clauses';
import { chanOf } from '../../monitor/judge/allocator';
import {
  dutiesOf,
  type Duty,
  endOf,
  isDone,
  isNeverCleared,
  lastLegs,
  LINE_CLEARING_S,
  maintIn,
  partiesOf,
  startOf,
  uncausedClear,
} from '../../monitor/judge/duties';
import { eachCall } from '../../monitor/judge/each';
import { ANSWER_S } from '../../monitor/judge/follow';
import type { Call } from '../../monitor/judge/transaction';
import { type Rule, wrong } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';
import { IGNORES_CALLED_PARTY } from '../../monitor/service';
import { rowOf } from '../../plans/facilities';
import { clearingTimeS, timerRange } from '../../timing';
import { misheardDisconnect } from '../disconnect/rules';
import { misheardItem } from '../maint-messages/rules';

const NEAR_S = 1;

const ENDINGS = {
  caller: 'caller',
  called: 'called',
  included: 'called',
  line: 'caller',
  silence: 'silence',
  limit: 'limit',
} as const;

function causeInWords({ cause, disconnect }: Duty): string {
  if (disconnect) return formatMessage(disconnect.message);
  return {
    line: "the line's clear-down",
    silence: 'nothing on the traffic channel',
    limit: 'speech for longer than the limit',
  }[cause as string]!;
}

/** Its caller has withdrawn it from the control channel, and so was never on the traffic channel. */
const isWithdrawn = (call: Call): boolean =>
  call.transaction.cancellations.some(({ startS }) => startS > startOf(call) + NEAR_S);

export const clearsWithClear: Rule = {
  name: 'a call that has ended is cleared by CLEAR, on each of its channels',
  source: 'MPT 1327 9.1.2.6 and MPT 1347 11.9.1.2.6',
  clause: C1.clearDown,
  effect: 'disrupts',
  lingersS: 15,
  judge: eachCall(function* (call, scene) {
    const duty = dutiesOf(scene, call).find(({ isLone }) => !isLone);
    const legs = lastLegs(call);
    const cleared =
      legs.find(({ clear }) => clear && clear.startS === endOf(call))?.clear ??
      legs.find(({ clear }) => clear)?.clear;
    if (!cleared) {
      if (!duty || isWithdrawn(call) || isDone(scene, call, duty) !== false || !isNeverCleared(scene, call))
        return;
      const atS = Math.min(duty.byS, scene.endS);
      yield {
        sent: causeInWords(duty),
        expected: `CLEAR on CHAN ${chanOf(legs[0])}`,
        seen: 'no CLEAR at all',
        atS,
        provokedBy: { ending: ENDINGS[duty.cause] },
      };
      return;
    }
    // After an Include, a site may be let go of when its party leaves.
    if (!duty && call.includes.length > 0) {
      yield true;
      return;
    }
    const byS = Math.max(cleared.endS + clearingTimeS(scene.trunking), duty?.byS ?? 0);
    for (const leg of legs) {
      if (leg.clear && leg.clear.startS < byS) yield true;
      else if (
        leg.channel &&
        Math.min(byS, leg.endS) < scene.endS &&
        scene.heardAllOn(leg.channel, cleared.startS, Math.min(byS, scene.endS))
      ) {
        const seen = `no CLEAR there, and ${formatMessage(cleared.message)}`;
        yield {
          sent: duty && causeInWords(duty),
          expected: `CLEAR on CHAN ${chanOf(leg)} too`,
          seen,
          atS: Math.min(byS, scene.endS),
          way: 'on one site only',
          facilities: [],
          clause: rowOf('twoBaseCalls'),
        };
      }
    }
  }),
};

function clearsFor(
  cause: 'silence' | 'limit' | 'line',
  rule: Omit<Rule, 'judge' | 'clause'>,
  expected: (scene: Scene) => string,
): Rule {
  return {
    ...rule,
    clause: C1.clearDown,
    effect: 'disrupts',
    judge: eachCall((call, scene) => {
      const duties = dutiesOf(scene, call);
      const duty = duties.find((one) => one.cause === cause);
      const done = duty && isDone(scene, call, duty);
      if (!duty || done !== false) return done || undefined;
      if (isNeverCleared(scene, call)) return undefined;
      const seen = `no CLEAR by ${duty.byS.toFixed(1)} s`;
      return {
        sent: causeInWords(duty),
        expected: expected(scene),
        seen,
        atS: duty.byS,
        provokedBy: { ending: ENDINGS[cause] },
      };
    }),
  };
}

export const inactivity = clearsFor(
  'silence',
  {
    name: 'a call is cleared once it has been idle for the declared time',
    source: 'MPT 1327 9.1.2.6 c',
    needs: 'trunking.timers.inactivityS in a profile',
  },
  ({ trunking }) => `CLEAR after ${trunking.timers.inactivityS} s`,
);

export const callLimit = clearsFor(
  'limit',
  {
    name: 'a call is cleared at the declared time limit',
    source: 'MPT 1327 9.1.2.6 d',
    needs: 'trunking.timers.callLimitS in a profile',
  },
  ({ trunking }) => `CLEAR after ${trunking.timers.callLimitS} s`,
);

export const lineClears = clearsFor(
  'line',
  {
    name: 'a call is cleared when its line has hung up',
    source: 'MPT 1327 9.1.2.6 b',
    needs: 'a line that the bench can hang up',
  },
  () => `CLEAR within ${LINE_CLEARING_S} s`,
);

/** The call would have timed out just then, if only the caller's items had counted. */
function isCallerIdle(scene: Scene, call: Call, { startS }: Heard): boolean {
  const { leastS, mostS } = timerRange(scene.trunking.timers.inactivityS ?? Infinity);
  const items = maintIn(scene, call, OPER.presselOff).filter(({ endS }) => endS < startS);
  const own = items.findLast(({ message }) => sameAddress(calledIn(message.fields), call.transaction.caller));
  const idleS = startS - (own?.endS ?? startOf(call));
  return items.at(-1) !== own && idleS >= leastS && idleS <= mostS;
}

export const clearedForCause: Rule = {
  name: 'a call is not cleared before a party, a declared timer or an emergency ends it',
  source: 'MPT 1327 9.1.2.6 and MPT 1347 11.9',
  clause: C1.clearDown,
  effect: 'disrupts',
  judge: eachCall((call, scene) => {
    const clear = uncausedClear(scene, call);
    if (!clear) return (scene.live && endOf(call) < Infinity) || undefined;
    if (misheardDisconnect(scene, call, clear) || misheardItem(scene, call, clear)) return undefined;
    const lastedS = clear.startS - startOf(call);
    const rqx = scene.received({ name: 'RQX' }, clear.startS - ANSWER_S, clear.startS).at(-1);
    const breach = wrong(clear, 'the call to go on', `${lastedS.toFixed(1)} s after its GTC`);
    if (rqx)
      return {
        ...breach,
        sent: formatMessage(rqx.message),
        way: "on another unit's RQX",
        facilities: [],
        clause: C1.cancellation,
      };
    return {
      ...breach,
      cause: isCallerIdle(scene, call, clear) ? IGNORES_CALLED_PARTY : undefined,
      provokedBy: { ending: lastedS > (scene.trunking.timers.inactivityS ?? 0) ? 'limit' : 'silence' },
    };
  }),
};

export const twoClears: Rule = {
  name: 'a call is cleared with at least two CLEAR messages',
  source: 'MPT 1327 9.1.2.6',
  clause: C1.clearDown,
  effect: 'misleads',
  judge: eachCall(function* (call, scene) {
    for (const { clear, channel } of call.legs) {
      if (!clear || !channel || isWithdrawn(call)) continue;
      const [fromS, toS] = [clear.startS - NEAR_S, clear.endS + NEAR_S];
      if (scene.sent({ name: 'CLEAR' }, fromS, toS).filter((other) => other.channel === channel).length > 1)
        yield true;
      // A squelch that closes in a fade leaves no trace of the rest, unless the bench is the tester's own.
      else if (
        partiesOf(call).some((party) => scene.isTestUnit(party)) &&
        scene.heardAllOn(channel, fromS, toS)
      ) {
        const ending = ENDINGS[dutiesOf(scene, call).at(0)?.cause ?? 'caller'];
        const isLast = channel.chan === scene.trunking.channels.traffic.at(-1);
        yield {
          ...wrong(clear, 'two or more', 'only once'),
          provokedBy: { ending, beside: isLast ? 'lastChannel' : 'alone' },
        };
      }
    }
  }),
};
