import { callerIn } from '../../../addressing';
import {
  allocations,
  disconnectsIn,
  hadInclude,
  isBetweenTestUnits,
  type Allocation,
} from '../../allocations';
import { C1 } from '../../clauses';
import { wrong, type Rule } from '../../rule';
import type { Scene } from '../../scene';

const AT_ONCE_S = 1.2;

/** The TSC's own timers may end the call at the same moment. */
function timerMayHaveRun(
  scene: Scene,
  { gtc, channel }: Allocation,
  disconnectS: number,
  clearS: number,
): boolean {
  const { inactivityS = 0, callLimitS = Infinity } = scene.trunking.timers;
  const spoke = channel?.sound.return.findLast(({ endS }) => endS < disconnectS);
  const idleS = clearS - Math.max(gtc.endS, spoke?.endS ?? 0);
  return clearS - gtc.endS > 0.9 * callLimitS || idleS > Math.max(2 * AT_ONCE_S, 0.9 * inactivityS);
}

export const invalidDisconnect: Rule = {
  name: "a Disconnect with another CHAN or a stranger's address does not end the call",
  source: 'MPT 1327 5.5.4.2 and 9.1.2.6 a',
  clauses: [C1.disconnect],
  *judge(scene) {
    for (const call of scene.once(allocations)) {
      const { channel, clear, gtc, idents } = call;
      const disconnects = disconnectsIn(scene, call);
      const [first] = disconnects;
      if (!channel || !first || first.valid || !isBetweenTestUnits(scene, call)) continue;
      const { startS, endS } = first.heard;
      if (endS + AT_ONCE_S < Math.min(call.endS, scene.endS)) yield true;
      if (!clear || clear.startS > endS + AT_ONCE_S || disconnects.some(({ valid }) => valid)) continue;
      if (hadInclude(scene, call, startS) || timerMayHaveRun(scene, call, startS, clear.startS)) continue;
      if (scene.heardAllFrom(callerIn(idents), channel, gtc.endS, clear.startS))
        yield wrong(first.heard, 'the call to go on', 'then CLEAR');
    }
  },
};
