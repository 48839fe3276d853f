import { calledIn, callerIn } from '../../../addressing';
import { isGroup } from '../../../declared-parties';
import {
  allocations,
  disconnectsIn,
  hadInclude,
  isBetweenTestUnits,
  type Allocation,
} from '../../allocations';
import { C1 } from '../../clauses';
import { wrong, type Occasion, type Rule } from '../../rule';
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

/** A group's address is nobody's own, so a Disconnect that carries it is not the caller's. */
export function* judgeInvalidDisconnects(scene: Scene, calls: readonly Allocation[]): Generator<Occasion> {
  for (const call of calls) {
    const { channel, clear, gtc, idents } = call;
    const disconnects = disconnectsIn(scene, call).map(({ heard, valid }) => ({
      heard,
      valid: valid && !isGroup(scene.trunking, calledIn(heard.message.fields)),
    }));
    const [first] = disconnects;
    if (!channel || !first || first.valid) continue;
    const { startS, endS } = first.heard;
    if (endS + AT_ONCE_S < Math.min(call.endS, scene.endS)) yield true;
    if (!clear || clear.startS > endS + AT_ONCE_S || disconnects.some(({ valid }) => valid)) continue;
    if (hadInclude(scene, call, startS) || timerMayHaveRun(scene, call, startS, clear.startS)) continue;
    if (scene.heardAllFrom(callerIn(idents), channel, gtc.endS, clear.startS))
      yield wrong(first.heard, 'the call to go on', 'then CLEAR');
  }
}

export const invalidDisconnect: Rule = {
  name: "a Disconnect with another CHAN or a stranger's address does not end the call",
  source: 'MPT 1327 5.5.4.2 and 9.1.2.6 a',
  clauses: [C1.disconnect],
  judge: (scene) =>
    judgeInvalidDisconnects(
      scene,
      scene.once(allocations).filter((call) => isBetweenTestUnits(scene, call)),
    ),
};
