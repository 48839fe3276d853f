import { type Address, INCI, OPER, sameAddress } from '../../../codec/mpt1327';
import { calledIn, callerIn, identsFor } from '../../addressing';
import type { HeardAs } from '../../heard/transcript';
import { type Allocation, allocations, hasUserIdents } from '../../monitor/allocations';
import { requestsIn } from '../../monitor/includes';
import { optionRule } from '../../monitor/option-rule';
import { wrong } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';
import { clearingTimeS } from '../../timing';

/** The Disconnect that leaves too few for the call to go on. Only listed units and groups can be counted. */
function lastDisconnect(scene: Scene, call: Allocation): HeardAs<'MAINT'> | undefined {
  const { gtc, idents, channel, endS } = call;
  const { CHAN } = gtc.message.fields;
  const asked = requestsIn(scene, call).map(({ message }) => calledIn(identsFor(message)));
  const isGroup = (address: Address): boolean =>
    scene.trunking.groups.some((group) => sameAddress(group, address));
  const joined = scene.sent({ name: 'GTC', fields: { CHAN, IDENT2: INCI } }, gtc.endS, endS);
  const parties = [
    callerIn(idents),
    calledIn(idents),
    ...joined.map(({ message }) => calledIn(message.fields)),
  ];
  if (asked.length === 0 || ![...asked, ...parties].every((one) => scene.isTestUnit(one) || isGroup(one)))
    return undefined;
  const fewest = parties.some(isGroup) ? 1 : 2;
  let staying = parties.filter(
    (one, index) => !isGroup(one) && parties.findIndex((other) => sameAddress(one, other)) === index,
  );
  return scene
    .received({ name: 'MAINT', fields: { CHAN, OPER: OPER.disconnect } }, gtc.endS, endS)
    .find((heard) => {
      if (heard.channel !== channel || heard.doubtful) return false;
      staying = staying.filter((one) => !sameAddress(one, calledIn(heard.message.fields)));
      return staying.length < fewest;
    });
}

export const includeClearDown = optionRule('includeCalls', {
  name: 'after an Include, a call is cleared once fewer than two individuals remain, or none beside a group',
  source: 'MPT 1327 11.1.9',
  *judge(scene) {
    const allowedS = clearingTimeS(scene.trunking);
    for (const call of scene.once(allocations).filter(({ idents }) => hasUserIdents(idents))) {
      const last = lastDisconnect(scene, call);
      if (!last) continue;
      if (call.clear && call.clear.startS < last.endS + allowedS) yield true;
      else if (scene.heardAllOn(last.channel, last.startS, last.endS + allowedS)) {
        yield wrong(last, `CLEAR within ${allowedS} s`, 'and no CLEAR in that time');
      }
    }
  },
});
