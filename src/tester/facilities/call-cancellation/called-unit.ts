import { isUserIdent, SDMI } from '../../../codec/mpt1327';
import { calledIn, identsFor } from '../../addressing';
import { isGroup, isLineUnit } from '../../declared-parties';
import type { Occasion } from '../../heard/occasion';
import type { HeardAs } from '../../heard/transcript';
import { C1 } from '../../monitor/clauses';
import { hasIdents } from '../../monitor/judge/attribution';
import { broken, circumstancesOf, eachTransaction } from '../../monitor/judge/each';
import { isAccepted, sentFor, type Transaction } from '../../monitor/judge/transaction';
import type { Rule } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';
import { rowOf } from '../../plans/facilities';

function judgeAhyx(transaction: Transaction, scene: Scene, ahyx: HeardAs<'AHYX'>): Occasion | undefined {
  const { fields } = ahyx.message;
  const { outcome, cancellations, untilS } = transaction;
  const isResponse = scene
    .received({ name: 'RQX' }, transaction.startS, ahyx.startS)
    .some(({ message }) => hasIdents(identsFor(message), fields));
  if (isResponse) return true;
  if (!scene.live || transaction.misaddressed.has(ahyx)) return undefined;
  const named = calledIn(fields);
  if (!isUserIdent(named.ident) || isGroup(scene.trunking, named) || isLineUnit(scene.trunking, named)) {
    const breach = { expected: 'the address of a called radio unit', remark: 'with no RQX to answer' };
    return broken(scene, transaction, ahyx, {
      ...breach,
      way: 'to no radio unit',
      provokedBy: circumstancesOf(transaction),
    });
  }
  const isDelivered = fields.IDENT2 === SDMI && isAccepted(transaction) && outcome!.startS < ahyx.startS;
  if (!isDelivered || cancellations.length > 0 || untilS < ahyx.startS) return true;
  return broken(scene, transaction, ahyx, {
    expected: 'no AHYX',
    remark: 'after the message had been delivered',
    way: 'for what was delivered',
    clause: rowOf('shortData'),
  });
}

export const ahyxCancels: Rule = {
  name: 'AHYX answers RQX, or tells a called radio unit of something that is off',
  source: 'MPT 1327 5.5.3.2.3 and MPT 1347 14.4.5',
  clause: C1.cancellation,
  effect: 'misleads',
  judge: eachTransaction(['call', 'include', 'data'], (transaction, scene) =>
    sentFor(transaction, { name: 'AHYX' }).map((ahyx) => judgeAhyx(transaction, scene, ahyx)),
  ),
};
