import { formatMessage } from '../../../codec/mpt1327';
import { identsOf } from '../../addressing';
import { SLOT_S } from '../../timing';
import { accessRequests, judgeAnswers } from '../../monitor/answers';
import { C1 } from '../../monitor/clauses';
import { wrong, type Occasion, type Rule } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';

/** WAIT is at most 15 slots. */
const ANSWER_S = 17 * SLOT_S;

/** An answer with both idents right is meant for this RQX, so one with the wrong prefix needs no repeat to count. */
function* judgePrefixes(scene: Scene): Generator<Occasion> {
  for (const { message, endS, doubtful, onTraffic } of scene.received({ name: 'RQX' })) {
    const { PFIX, IDENT1, IDENT2 } = identsOf(message.fields);
    const answers = scene.sent({ name: 'ACK', fields: { IDENT1, IDENT2, QUAL: 1 } }, endS, endS + ANSWER_S);
    if (doubtful || onTraffic || answers.length === 0) continue;
    if (answers.every((answer) => answer.message.fields.PFIX !== PFIX))
      yield wrong(answers[0], `PFIX=${PFIX}`, `in answer to ${formatMessage(message)}`);
  }
}

export const cancellationAnswered: Rule = {
  name: 'RQX is answered by ACK with QUAL 1, or by AHYX, with its prefix and idents',
  source: 'MPT 1327 9.1.1.8',
  clauses: [C1.cancellation],
  *judge(scene) {
    yield* judgePrefixes(scene);
    yield* judgeAnswers(
      scene,
      scene.once(accessRequests).filter(({ message }) => message.name === 'RQX'),
    );
  },
};
