import { isBetweenTestUnits } from '../../monitor/allocations';
import { C1 } from '../../monitor/clauses';
import { type Rule, wrong } from '../../monitor/rule';
import { setUps } from '../../monitor/set-ups';
import { timerRange } from '../../timing';

/** An emergency call may have a limit of its own (MPT 1347 6.3.2). */
export const callLimit: Rule = {
  name: 'a call is cleared at the declared time limit',
  source: 'MPT 1327 9.1.2.6 d',
  clauses: [C1.clearDown],
  needs: 'trunking.timers.callLimitS in a profile',
  *judge(scene) {
    const { callLimitS } = scene.trunking.timers;
    if (callLimitS === undefined) return;
    const { leastS, mostS } = timerRange(callLimitS);
    for (const { gtc, channel, clear, endS, request } of scene.once(setUps)) {
      const lastedS = Math.min(endS, scene.endS) - gtc.endS;
      if (!channel || !request || !isBetweenTestUnits(scene, { idents: gtc.message.fields })) continue;
      if (lastedS > mostS && scene.heardAllOn(channel, gtc.endS + leastS, gtc.endS + mostS)) {
        yield wrong(gtc, `CLEAR after ${callLimitS} s`, `and no CLEAR in ${lastedS.toFixed(1)} s`);
      } else if (clear && lastedS >= leastS) yield true;
    }
  },
};
