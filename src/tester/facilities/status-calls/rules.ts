import { fieldOf, formatAddress, formatMessage, matches } from '../../../codec/mpt1327';
import { isGroup } from '../../declared-parties';
import { type Broken, isBreach } from '../../heard/occasion';
import type { HeardAs } from '../../heard/transcript';
import { judgeSuccess } from '../../monitor/delivery';
import { hasIdents } from '../../monitor/judge/attribution';
import { broken, eachTransaction } from '../../monitor/judge/each';
import { madeByIdent, madeFor } from '../../monitor/judge/lookup';
import { identsToCalled, isAccepted, sentFor, type Transaction } from '../../monitor/judge/transaction';
import { type Rule, wrong } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';
import { rowOf } from '../../plans/facilities';
import { SETTLED_S } from '../../timing';

/** It withdraws a request to be called back (MPT 1327 13.2.1.6). */
const CANCELLING_STATUS = 31;

/** The status that withdraws a call-back belongs to that option (9.2.1.7 c). */
function rowFor(scene: Scene, transaction: Transaction): Partial<Broken> {
  const before = madeByIdent(scene, transaction.caller.ident).findLast(
    (other) => other.startS < transaction.startS && hasIdents(other.idents, transaction.idents),
  );
  const isWithdrawal =
    before?.outcome?.message.name === 'ACKB' &&
    fieldOf(transaction.request!.message, 'STATUS') === CANCELLING_STATUS;
  return isWithdrawal && scene.claims('callBack') ? { clause: rowOf('callBack'), facilities: [] } : {};
}

const relayed: Rule = {
  name: "AHYQ carries the caller's status, and the caller's address",
  source: 'MPT 1327 5.5.3.2.7 and 13.2.1.5',
  clause: rowOf('statusCalls'),
  effect: 'misleads',
  judge: eachTransaction(['status'], function* (transaction, scene) {
    const isRight = (
      { caller, request, cancellations }: Transaction,
      { message, data }: HeardAs<'AHYQ'>,
    ): boolean => {
      const STATUS = fieldOf(request!.message, 'STATUS');
      const source = { name: 'AHYQ_DATA', fields: { PFIX: caller.prefix, IDENT2: caller.ident } } as const;
      const isCancelling =
        STATUS === 0 && cancellations.length > 0 && message.fields.STATUS === CANCELLING_STATUS;
      return (
        data.every((word) => !word || matches(word, source)) &&
        (message.fields.STATUS === STATUS || isCancelling)
      );
    };
    for (const ahyq of sentFor(transaction, { name: 'AHYQ' })) {
      // Beyond the prefix, it is put down to every caller who has a status for that unit, and on a recording there may be more.
      const senders = madeFor(scene, transaction.called!).filter(
        (other) =>
          other.service === 'status' &&
          other.startS < ahyq.startS &&
          (other.signalling.includes(ahyq) ||
            (hasIdents(identsToCalled(transaction)!, identsToCalled(other)) &&
              (other.end?.by.endS ?? 0) > ahyq.startS - 2 * SETTLED_S &&
              other.end?.how === 'cancellation')),
      );
      if (senders.some((sender) => isRight(sender, ahyq))) yield true;
      else if (
        scene.live ||
        ahyq.data.length === 0 ||
        matches(ahyq.data[0] ?? ahyq.message, {
          name: 'AHYQ_DATA',
          fields: { IDENT2: transaction.caller.ident },
        })
      ) {
        const expected = `STATUS=${fieldOf(transaction.request!.message, 'STATUS')} from ${formatAddress(transaction.caller)}`;
        yield broken(scene, transaction, ahyq, {
          expected,
          remark: ahyq.data[0] && formatMessage(ahyq.data[0]),
          ...rowFor(scene, transaction),
        });
      }
    }
  }),
};

const success: Rule = {
  name: 'a status is acknowledged as delivered only once the called unit has accepted it',
  source: 'MPT 1327 13.2.1.4',
  clause: rowOf('statusCalls'),
  effect: 'misleads',
  judge: eachTransaction(['status'], (transaction, scene) => {
    const { caller, called, outcome } = transaction;
    if (called && isGroup(scene.trunking, called) && outcome)
      return !isAccepted(transaction) || wrong(outcome, 'ACKX', 'for a status to a group');
    const own = transaction.offers.filter(({ demand }) =>
      demand.data.every(
        (word) => !word || fieldOf(word, 'IDENT2') === caller.ident || transaction.offers.length === 1,
      ),
    );
    const occasion = judgeSuccess(scene, transaction, own);
    return occasion && isBreach(occasion) ? { ...occasion, ...rowFor(scene, transaction) } : occasion;
  }),
};

export const STATUS_RULES = [relayed, success];
