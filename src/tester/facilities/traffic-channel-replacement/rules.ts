import { declaredChans } from '../../../bench/profile/trunking';
import { formatMessage } from '../../../codec/mpt1327';
import { allocations, hadInclude, isBetweenTestUnits } from '../../monitor/allocations';
import { judgeDisconnects } from '../../monitor/disconnects';
import { optionRule } from '../../monitor/option-rule';
import { replacements } from '../../monitor/replacements';
import { wrong } from '../../monitor/rule';

const freeChannel = optionRule('trafficChannelReplacement', {
  name: 'a call is moved only to a declared channel that no other call has',
  source: 'MPT 1327 9.1.2.4',
  *judge(scene) {
    const declared = declaredChans(scene.trunking);
    const uses = [...scene.once(allocations), ...scene.once(replacements)];
    for (const { gtc, channel } of scene.once(replacements)) {
      const holder = uses.find(
        (use) => use.channel === channel && use.gtc.startS < gtc.startS && use.endS > gtc.endS,
      );
      if (
        declared.length > 0 &&
        scene.site.includes(gtc.channel) &&
        !declared.includes(gtc.message.fields.CHAN)
      ) {
        yield wrong(gtc, `CHAN=${declared.join('|')}`);
      } else if (channel && !holder) yield true;
      else if (
        channel &&
        holder &&
        isBetweenTestUnits(scene, holder) &&
        scene.heardAllOn(channel, holder.gtc.endS, gtc.startS)
      ) {
        yield wrong(gtc, 'a free channel', `while ${formatMessage(holder.gtc.message)} still stood`);
      }
    }
  },
});

const clearDown = optionRule('trafficChannelReplacement', {
  name: 'a call that has been moved is cleared on its new channel after a valid Disconnect',
  source: 'MPT 1327 9.1.2.6 a',
  judge: (scene) =>
    judgeDisconnects(
      scene,
      scene.once(replacements).filter(({ original, gtc }) => !hadInclude(scene, original, gtc.startS)),
    ),
});

export const REPLACEMENT_RULES = [freeChannel, clearDown];
