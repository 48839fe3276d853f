import { calledIn, callerIn } from '../addressing';
import { isGroup } from '../declared-parties';
import { clearingTimeS } from '../timing';
import { type Allocation, disconnectsIn, hadInclude } from './allocations';
import { type Occasion, wrong } from './rule';
import type { Scene } from './scene';

/** A called member of a group may put the group's address in its messages, and its leaving ends nothing. */
export function* judgeDisconnects(scene: Scene, calls: readonly Allocation[]): Generator<Occasion> {
  const allowedS = clearingTimeS(scene.trunking);
  for (const call of calls) {
    const { channel, idents, clear } = call;
    const isIndividual = scene.isTestUnit(calledIn(idents));
    const disconnects = disconnectsIn(scene, call).filter(
      ({ heard, valid }) => valid && (isIndividual || heard.message.fields.IDENT1 === idents.IDENT2),
    );
    const first = disconnects.find(({ heard }) => !heard.doubtful)?.heard;
    if (!channel || !first || hadInclude(scene, call, first.startS)) continue;
    const deadlineS = first.endS + allowedS;
    if (clear && clear.startS < deadlineS) yield true;
    else if (
      disconnects.length > 1 &&
      scene.heardAllFrom(calledIn(first.message.fields), channel, first.startS, first.endS) &&
      scene.heardAllOn(channel, first.startS, deadlineS)
    ) {
      yield wrong(first, `CLEAR within ${allowedS} s`, 'and no CLEAR in that time');
    }
  }
}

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
