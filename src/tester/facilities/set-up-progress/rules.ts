import { HOOK_STATUS, matches, sameAddress, TSCI } from '../../../codec/mpt1327';
import { broken, eachTransaction, heardAllOf, optionRule } from '../../monitor/judge/each';
import { madeByIdent } from '../../monitor/judge/lookup';
import { isAccepted, isEmergency, sentFor, type Transaction } from '../../monitor/judge/transaction';
import type { Scene } from '../../monitor/scene';
import { SETTLED_S, SLOT_S } from '../../timing';

export const isRinging = ({ offers }: Transaction): boolean =>
  offers.some(({ reply }) => reply?.message.name === 'ACKI');

/** The called unit's off-hook and on-hook messages while it was being offered the call. */
function hookSignals(scene: Scene, { offers, called, end }: Transaction, STATUS: number): Transaction[] {
  return madeByIdent(scene, called!.ident).filter(
    ({ request, caller, startS }) =>
      request &&
      matches(request.message, { name: 'RQQ', fields: { IDENT1: TSCI, STATUS } }) &&
      sameAddress(caller, called!) &&
      startS > offers[0].demand.startS &&
      startS < (end?.by.startS ?? Infinity),
  );
}

/** Why the called user cannot be taken to be ready at a time. On-hook counts once the TSC has acknowledged it. */
function unreadiness(scene: Scene, transaction: Transaction, atS: number): string | undefined {
  const offHook = hookSignals(scene, transaction, HOOK_STATUS.offHook).at(-1);
  const onHook = hookSignals(scene, transaction, HOOK_STATUS.onHook).findLast(
    (signal) => isAccepted(signal) && signal.outcome!.startS < atS - SLOT_S,
  );
  const ready = [
    offHook?.request,
    transaction.offers.findLast(({ reply }) => reply?.message.name === 'ACK')?.reply,
  ].filter((heard) => heard !== undefined);
  if (onHook && ready.every(({ startS }) => startS < onHook.startS))
    return 'after the called user went on-hook';
  return ready.length > 0 ? undefined : 'before the called user answered';
}

/** MPT 1327 lets any TSC allocate a channel to a unit that is only in radio contact, so the breach rests on the claim. */
const waitsForUser = optionRule('setUpProgress', {
  name: 'a ringing call gets a channel only while the called user is ready',
  source: 'MPT 1327 9.1.1.5 and MPT 1347 C.2',
  effect: 'misleads',
  judge: eachTransaction(['call'], (transaction, scene) => {
    const { twin, end, offers } = transaction;
    if (!isRinging(transaction) || twin || isEmergency(transaction)) return undefined;
    const [gtc] = sentFor(transaction, { name: 'GTC' });
    const why = gtc && unreadiness(scene, transaction, gtc.startS);
    if (why)
      return scene.declared
        ? broken(scene, transaction, gtc, { expected: 'no GTC', remark: why, way: why })
        : undefined;
    return (
      Boolean(gtc) ||
      heardAllOf(scene, transaction, (end?.by ?? offers[0].demand).endS + SETTLED_S, []) ||
      undefined
    );
  }),
});

export const SET_UP_PROGRESS_RULES = [waitsForUser];
