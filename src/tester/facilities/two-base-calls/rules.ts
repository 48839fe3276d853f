import { disconnectsIn, hadInclude, isSamePair } from '../../monitor/allocations';
import { callsOf, KINDS } from '../../monitor/call-kinds';
import { type Rule, wrong } from '../../monitor/rule';
import { clearingTimeS } from '../../timing';

export const farSiteCleared: Rule = {
  name: 'a Disconnect on one site is followed by CLEAR on the other',
  source: 'MPT 1327 9.1.2.6 a and MPT 1347 11.9.1.2.6',
  clauses: [KINDS.twoBase.clause],
  *judge(scene) {
    const legs = callsOf(scene, KINDS.twoBase);
    const allowedS = clearingTimeS(scene.trunking);
    for (const near of legs) {
      const disconnect = disconnectsIn(scene, near).find(
        ({ heard, valid }) => valid && !heard.doubtful,
      )?.heard;
      // Only the CLEAR on its own channel shows that the TSC received it.
      if (!disconnect || !near.clear) continue;
      const far = legs.findLast(
        ({ idents, gtc }) =>
          gtc.channel !== near.gtc.channel &&
          isSamePair(idents, near.idents) &&
          gtc.startS < disconnect.startS,
      );
      if (!far?.channel || [near, far].some((leg) => hadInclude(scene, leg, disconnect.startS))) continue;
      const deadlineS = disconnect.endS + allowedS;
      if (far.endS < deadlineS) yield true;
      else if (scene.heardAllOn(far.channel, disconnect.startS, deadlineS)) {
        yield wrong(
          disconnect,
          `CLEAR on CHAN ${far.channel.chan} within ${allowedS} s`,
          'and none there in that time',
        );
      }
    }
  },
};
