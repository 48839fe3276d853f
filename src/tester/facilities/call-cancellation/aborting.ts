import { C1 } from '../../monitor/clauses';
import { hasIdents } from '../../monitor/judge/attribution';
import { broken, eachTransaction, facilitiesOf } from '../../monitor/judge/each';
import { accountOf, ANSWER_S } from '../../monitor/judge/follow';
import { isBound } from '../../monitor/answers';
import type { Rule } from '../../monitor/rule';
import { identsFor } from '../../addressing';
import { rowOf } from '../../plans/facilities';

/** AHYX answers the cancellation of a call, and so may be meant for one that the TSC still holds for the same pair. */
export const abortAnswered: Rule = {
  name: 'RQX for a transaction is answered by ACK, and not by AHYX alone',
  source: 'MPT 1327 12.1.6, 13.1.1.3, 13.2.1.6 and 14.1.8',
  clause: C1.cancellation,
  effect: 'disrupts',
  judge: eachTransaction(['status', 'data', 'diversion'], function* (transaction, scene) {
    const [rqx] = transaction.cancellations;
    if (!rqx || !isBound(scene, transaction)) return;
    const fields = identsFor(rqx.message);
    const byS = rqx.endS + ANSWER_S;
    const answers = scene.sent({ name: ['ACK', 'AHYX'], fields }, rqx.endS, byS);
    if (answers.some(({ message }) => message.name === 'ACK')) return void (yield true);
    const mayBeForCall = accountOf(scene).transactions.some(
      ({ service, idents, startS, end }) =>
        service === 'call' &&
        hasIdents(idents, fields) &&
        startS < byS &&
        (end?.by.endS ?? Infinity) > transaction.startS,
    );
    if (
      answers.length === 0 ||
      mayBeForCall ||
      byS > scene.endS ||
      !scene.heardAllOn(rqx.channel, rqx.endS, byS)
    )
      return;
    yield broken(scene, transaction, answers[0], {
      expected: 'ACK QUAL=1',
      remark: 'and no ACK',
      clause: rowOf(facilitiesOf(scene, transaction)[0]),
      facilities: [],
    });
  }),
};
