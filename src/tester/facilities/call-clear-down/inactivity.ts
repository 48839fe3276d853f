import { during, gapsIn } from '../../heard/spans';
import { allocations, hadInclude, isBetweenTestUnits, wantedUntilS } from '../../monitor/allocations';
import { C1 } from '../../monitor/clauses';
import type { Rule } from '../../monitor/rule';
import { timerRange } from '../../timing';

/** Speech from a line party does not show on the return channel, so both parties must be units that we hear. */
export const inactivity: Rule = {
  name: 'a call is cleared once it has been idle for the declared time',
  source: 'MPT 1327 9.1.2.6 c',
  clauses: [C1.clearDown],
  needs: 'trunking.timers.inactivityS in a profile',
  *judge(scene) {
    const { inactivityS } = scene.trunking.timers;
    if (inactivityS === undefined) return;
    const { leastS, mostS } = timerRange(inactivityS);
    for (const call of scene.once(allocations)) {
      const { gtc, channel, clear } = call;
      if (!channel?.hasReturn || !isBetweenTestUnits(scene, call) || hadInclude(scene, call, call.endS))
        continue;
      const untilS = Math.min(wantedUntilS(scene, call), scene.endS);
      for (const { startS, endS } of gapsIn(
        during(channel.sound.return, gtc.endS, untilS),
        gtc.endS,
        untilS,
      )) {
        if (endS - startS > mostS && scene.heardAllOn(channel, startS, startS + mostS)) {
          yield {
            expected: `CLEAR after ${inactivityS} s`,
            seen: `none in ${(endS - startS).toFixed(1)} s with no transmission`,
            atS: startS,
          };
        } else if (endS === clear?.startS && endS - startS >= leastS) yield true;
      }
    }
  },
};
