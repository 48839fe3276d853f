import { formatMessage } from '../../../codec/mpt1327';
import { allocations, hasUserIdents, isBetweenTestUnits, wantedUntilS } from '../../monitor/allocations';
import { C1 } from '../../monitor/clauses';
import { wrong, type Rule } from '../../monitor/rule';

/** The GTCs of an interprefix, Include or multi-site call carry a gateway, and share a channel by design. */
export const ownChannel: Rule = {
  name: 'a channel is not allocated while another call still has it',
  source: 'MPT 1327 9.1.1.12 and 9.1.2.6',
  clauses: [C1.individualCalls],
  *judge(scene) {
    const calls = scene.once(allocations).filter(({ idents }) => hasUserIdents(idents));
    for (const [index, { gtc, channel }] of calls.entries()) {
      if (!channel) continue;
      const holder = calls.findLast((other, at) => at < index && other.channel === channel);
      if (!holder || wantedUntilS(scene, holder) < gtc.endS) yield true;
      else if (isBetweenTestUnits(scene, holder) && scene.heardAllOn(channel, holder.gtc.endS, gtc.startS)) {
        yield wrong(
          gtc,
          'CLEAR on that channel first',
          `while ${formatMessage(holder.gtc.message)} still stood`,
        );
      }
    }
  },
};
