import { formatMessage, OPER } from '../../../codec/mpt1327';
import type { Heard, HeardAs } from '../../heard/transcript';
import { CONVINCING_SILENCES } from '../../monitor/answers';
import { C1 } from '../../monitor/clauses';
import {
  dutiesOf,
  endOf,
  isDone,
  isNeverCleared,
  leaverOf,
  maintIn,
  uncausedClear,
} from '../../monitor/judge/duties';
import { eachCall } from '../../monitor/judge/each';
import type { Call } from '../../monitor/judge/transaction';
import { type Rule, wrong } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';
import { IGNORES_CALLED_PARTY } from '../../monitor/service';
import { clearingTimeS } from '../../timing';

/** A CLEAR that begins this soon after a message is taken for its consequence. */
const AT_ONCE_S = 1.2;

export const disconnectClears: Rule = {
  name: 'a valid Disconnect from either party is followed by CLEAR',
  source: 'MPT 1327 9.1.2.6 a and 11.1.9',
  clause: C1.disconnect,
  effect: 'disrupts',
  *judge(scene, only) {
    let loneMisses = 0;
    yield* eachCall(function* (call) {
      for (const duty of dutiesOf(scene, call)) {
        const done = duty.disconnect && isDone(scene, call, duty);
        if (done) yield true;
        if (done && duty.isLone) loneMisses = 0;
        if (done !== false || isNeverCleared(scene, call)) return;
        if (duty.isLone && ++loneMisses < CONVINCING_SILENCES) continue;
        const isLone =
          duty.isLone ||
          maintIn(scene, call, OPER.disconnect).filter(
            ({ startS }) => startS >= duty.atS && startS < duty.atS + 1,
          ).length === 1;
        yield {
          sent: `${formatMessage(duty.disconnect!.message)}, from the ${duty.cause === 'caller' ? 'caller' : `${duty.cause} unit`}`,
          expected: `CLEAR within ${clearingTimeS(scene.trunking)} s`,
          seen: 'no CLEAR in that time',
          atS: duty.byS,
          way: duty.cause === 'caller' ? "the caller's is ignored" : "the called unit's is ignored",
          cause: duty.cause === 'caller' ? undefined : IGNORES_CALLED_PARTY,
          provokedBy: { ending: isLone ? 'once' : duty.cause === 'caller' ? 'caller' : 'called' },
        };
        return;
      }
    })(scene, only);
  },
};

/** The invalid Disconnect that a CLEAR has followed at once. */
export function misheardDisconnect(scene: Scene, call: Call, clear: Heard): HeardAs<'MAINT'> | undefined {
  return maintIn(scene, call, OPER.disconnect).findLast(({ endS }) => clear.startS < endS + AT_ONCE_S);
}

export const invalidDisconnect: Rule = {
  name: "a Disconnect with another CHAN or a stranger's address does not end the call",
  source: 'MPT 1327 5.5.4.2 and 9.1.2.6 a',
  clause: C1.disconnect,
  effect: 'disrupts',
  judge: eachCall((call, scene) => {
    const invalid = maintIn(scene, call, OPER.disconnect).filter((heard) => !leaverOf(scene, call, heard));
    const clear = invalid.length > 0 ? uncausedClear(scene, call) : undefined;
    const cause = clear && misheardDisconnect(scene, call, clear);
    if (!cause)
      return invalid.some(({ endS }) => endS + AT_ONCE_S < Math.min(endOf(call), scene.endS)) || undefined;
    return {
      ...wrong(clear, 'the call to go on'),
      sent: formatMessage(cause.message),
      provokedBy: { during: 'strangers' },
    };
  }),
};
