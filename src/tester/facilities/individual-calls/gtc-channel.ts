import { declaredChans } from '../../../bench/profile/trunking';
import { allocations } from '../../monitor/allocations';
import { C1 } from '../../monitor/clauses';
import { wrong, type Rule } from '../../monitor/rule';

export const gtcChannel: Rule = {
  name: 'GTC names a declared traffic channel',
  source: 'MPT 1327 9.1.1.12 and MPT 1347 9.2',
  clauses: [C1.individualCalls],
  needs: 'trunking.channels in a profile',
  *judge(scene) {
    const { traffic, dedicated } = scene.trunking.channels;
    const allowed = dedicated ? traffic : declaredChans(scene.trunking);
    if (allowed.length === 0) return;
    for (const { gtc } of scene.once(allocations)) {
      if (!scene.site.includes(gtc.channel)) continue;
      const { CHAN } = gtc.message.fields;
      // In fall-back a channel carries its own calls (MPT 1347 13.3).
      const isOwn = CHAN === gtc.channel.chan && scene.isInFallBack(gtc);
      yield isOwn || allowed.includes(CHAN) || wrong(gtc, `CHAN=${allowed.join('|')}`);
    }
  },
};
