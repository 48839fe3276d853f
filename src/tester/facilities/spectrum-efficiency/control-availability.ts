import { declaredChans } from '../../../bench/profile/trunking';
import { gapsIn, type Span } from '../../heard/spans';
import { C1 } from '../../monitor/clauses';
import { legsOf } from '../../monitor/judge/follow';
import type { Rule } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';
import { ccscs } from '../../monitor/slots';
import { SLOT_S } from '../../timing';

function controlGaps(scene: Scene): Span[] {
  const heard = scene.once(ccscs).toSorted((one, other) => one.startS - other.startS);
  return gapsIn(heard, heard[0]?.startS ?? 0, heard.at(-1)?.endS ?? 0);
}

/** A non-dedicated control channel may be given up while it carries a call (9.1), and TS does not hold in fall-back (6.4). */
function isExcused(scene: Scene, { startS, endS }: Span): boolean {
  const { restartedAtS = Infinity } = scene.transcript;
  const { dedicated } = scene.trunking.channels;
  const lent = legsOf(scene).some(
    ({ gtc, channel }) => gtc.channel === channel && gtc.endS > startS - 2 && gtc.endS < endS,
  );
  const mayHaveMoved = !dedicated && scene.site.length < declaredChans(scene.trunking).length;
  const bordersFallBack = scene.sent({ name: 'ALHF' }, startS - 2, endS + 2).length > 0;
  return endS > restartedAtS || bordersFallBack || (!dedicated && lent) || mayHaveMoved;
}

export const controlAvailability: Rule = {
  name: 'the control channel is never away for longer than TS',
  source: 'MPT 1347 9.1 and 9.4.5',
  clause: C1.efficiency,
  needs: 'a profile, which declares TS, and a control channel that is heard for that long',
  *judge(scene) {
    const { tsS } = scene.trunking.timers;
    if (!scene.declared) return;
    let broken = false;
    for (const gap of controlGaps(scene)) {
      const lengthS = gap.endS - gap.startS;
      if (lengthS <= tsS || isExcused(scene, gap)) continue;
      broken = true;
      if (!scene.site.every((channel) => scene.heardAllOn(channel, gap.startS, gap.endS))) continue;
      yield {
        expected: `a CCSC at least every ${tsS} s`,
        seen: `none for ${lengthS.toFixed(1)} s`,
        atS: gap.startS,
      };
    }
    if (!broken && scene.once(ccscs).length * SLOT_S > tsS) yield true;
  },
};
