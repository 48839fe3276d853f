import { calledIn } from '../../../addressing';
import { clearingTimeS } from '../../../timers';
import { allocations, disconnectsIn, hadInclude, type Allocation } from '../../allocations';
import { C1 } from '../../clauses';
import { wrong, type Occasion, type Rule } from '../../rule';
import type { Scene } from '../../scene';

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

export const disconnectClears: Rule = {
  name: 'a valid Disconnect from either party is followed by CLEAR',
  source: 'MPT 1327 9.1.2.6 a',
  clauses: [C1.disconnect, C1.clearDown],
  judge: (scene) => judgeDisconnects(scene, scene.once(allocations)),
};
