import {
  type Address,
  encode,
  formatMessage,
  isUserIdent,
  sameAddress,
  securitySamis,
} from '../../../codec/mpt1327';
import { calledIn, callerIn } from '../../addressing';
import type { Heard, HeardAs } from '../../heard/transcript';
import { legsOf, replyTo } from '../../monitor/judge/follow';
import { type Rule, wrong } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';
import { asksForNumber, listedNumber } from '../../radio/replies/security-number';
import { clearingTimeS } from '../../timing';

const clause = 'MPT1347:C2.security';

/** AHYC in mode 2 for a serial number. The other values of DESC are reserved or for customisation. */
function interrogations(scene: Scene): HeardAs<'AHYC'>[] {
  return scene
    .sent({ name: 'AHYC', fields: { DESC: 0 } })
    .filter(({ message }) => isUserIdent(message.fields.IDENT1));
}

/** The unit's last SAMIS before a time, if the profile lists another number for it. */
function wrongNumberFrom(scene: Scene, unit: Address, beforeS: number): Heard | undefined {
  const listed = listedNumber(scene.trunking, unit);
  const asked = scene
    .once(interrogations)
    .findLast(({ message, startS }) => startS < beforeS && sameAddress(calledIn(message.fields), unit));
  const reply = asked && replyTo(scene, asked);
  return listed && reply?.message.name === 'SAMIS' && reply.value !== encode(securitySamis(listed))
    ? reply
    : undefined;
}

const interrogationForm: Rule = {
  effect: 'disrupts',
  name: 'AHYC for a security number has TSCI in IDENT2, and reserves one slot',
  source: 'MPT 1327 5.5.3.2.8 and 15.1.1',
  clause,
  *judge(scene) {
    for (const heard of scene.once(interrogations))
      yield asksForNumber(heard.message) || wrong(heard, 'IDENT2=TSCI SLOTS=1');
  },
};

const wrongNumberRefused: Rule = {
  effect: 'misleads',
  name: 'a caller that gave a wrong security number keeps no call',
  source: 'MPT 1347 section 7, as declared',
  clause,
  *judge(scene) {
    if (scene.trunking.options.security?.wrongNumber !== 'refused') return;
    const emergencies = scene.received({ name: 'RQE' });
    for (const { gtc, channel, endS, call } of legsOf(scene)) {
      const { idents } = call.transaction;
      const byS = gtc.endS + clearingTimeS(scene.trunking);
      const samis = wrongNumberFrom(scene, callerIn(idents), gtc.startS);
      if (!samis || !channel || emergencies.some(({ message }) => message.fields.IDENT2 === idents.IDENT2))
        continue;
      if (endS <= byS) yield true;
      else if (wrongNumberFrom(scene, callerIn(idents), byS) && scene.heardAllOn(channel, gtc.endS, byS)) {
        yield wrong(gtc, 'no call', `after ${formatMessage(samis.message)}`);
      }
    }
  },
};

export const SECURITY_RULES = [interrogationForm, wrongNumberRefused];
