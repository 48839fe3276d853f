import { formatIdent, isUserIdent, sameAddress, SDMI } from '../../../codec/mpt1327';
import { calledIn, identsFor } from '../../addressing';
import { isGroup, isLineUnit } from '../../declared-parties';
import type { Occasion } from '../../heard/occasion';
import type { HeardAs } from '../../heard/transcript';
import { C1 } from '../../monitor/clauses';
import { hasIdents } from '../../monitor/judge/attribution';
import { broken, circumstancesOf, eachTransaction } from '../../monitor/judge/each';
import { accountOf } from '../../monitor/judge/follow';
import { identsToCalled, isAccepted, sentFor, type Transaction } from '../../monitor/judge/transaction';
import { type Rule, wrong } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';
import { rowOf } from '../../plans/facilities';

const TO_NO_UNIT = {
  expected: 'the address of a called radio unit',
  remark: 'with no RQX to answer',
  way: 'to no radio unit',
};

/** It goes to the unit that was offered the call, but names another caller. A wrong answer to RQX has a rule of its own. */
function judgeCaller(transaction: Transaction, scene: Scene, ahyx: HeardAs<'AHYX'>): Occasion | undefined {
  const { offers, called, cancellations, end } = transaction;
  const isToCalled = called && sameAddress(called, calledIn(ahyx.message.fields));
  const mayBeAnswer = cancellations.length > 0 && end?.how !== 'cancellation';
  if (offers.length === 0 || mayBeAnswer || !isToCalled) return undefined;
  return broken(scene, transaction, ahyx, {
    expected: `IDENT2=${formatIdent(identsToCalled(transaction)!.IDENT2)}`,
    way: 'with the wrong caller',
    provokedBy: circumstancesOf(transaction),
  });
}

function judgeAhyx(transaction: Transaction, scene: Scene, ahyx: HeardAs<'AHYX'>): Occasion | undefined {
  const { fields } = ahyx.message;
  const { outcome, cancellations, untilS } = transaction;
  const isResponse = scene
    .received({ name: 'RQX' }, transaction.startS, ahyx.startS)
    .some(({ message }) => hasIdents(identsFor(message), fields));
  if (isResponse) return true;
  if (!scene.live) return undefined;
  if (transaction.misaddressed.has(ahyx)) return judgeCaller(transaction, scene, ahyx);
  const named = calledIn(fields);
  if (!isUserIdent(named.ident) || isGroup(scene.trunking, named) || isLineUnit(scene.trunking, named))
    return broken(scene, transaction, ahyx, { ...TO_NO_UNIT, provokedBy: circumstancesOf(transaction) });
  const isDelivered = fields.IDENT2 === SDMI && isAccepted(transaction) && outcome!.startS < ahyx.startS;
  if (!isDelivered || cancellations.length > 0 || untilS < ahyx.startS) return true;
  return broken(scene, transaction, ahyx, {
    expected: 'no AHYX',
    remark: 'after the message had been delivered',
    way: 'for what was delivered',
    clause: rowOf('shortData'),
  });
}

const judgeOwned = eachTransaction(['call', 'include', 'data'], (transaction, scene) =>
  sentFor(transaction, { name: 'AHYX' }).map((ahyx) => judgeAhyx(transaction, scene, ahyx)),
);

export const ahyxCancels: Rule = {
  name: 'AHYX answers RQX, or tells a called radio unit of something that is off',
  source: 'MPT 1327 5.5.3.2.3 and MPT 1347 14.4.5',
  clause: C1.cancellation,
  effect: 'misleads',
  *judge(scene, only) {
    yield* judgeOwned(scene, only);
    if (!scene.live || only) return;
    // One that fits no call at all may be a wrong answer to RQX, which has a rule of its own.
    for (const heard of accountOf(scene).strays) {
      const { message, startS } = heard;
      if (message.name !== 'AHYX' || isUserIdent(message.fields.IDENT1)) continue;
      if (scene.received({ name: 'RQX' }, startS - scene.trunking.timers.twS, startS).length === 0)
        yield { ...wrong(heard, TO_NO_UNIT.expected, TO_NO_UNIT.remark), way: TO_NO_UNIT.way };
    }
  },
};
