import { ACKNOWLEDGEMENTS, matches } from '../../../codec/mpt1327';
import { identsFor } from '../../addressing';
import { SLOT_S } from '../../timing';
import { C1 } from '../../monitor/clauses';
import { wrong, type Rule } from '../../monitor/rule';

export const standardDataRefused: Rule = {
  name: 'a TSC without standard data answers RQD with ACKX and QUAL 0',
  source: 'MPT 1347 11.5.7.1',
  clause: C1.conformity,
  effect: 'misleads',
  *judge(scene) {
    if (!scene.declared || scene.claims('standardData')) return;
    for (const { message, endS } of scene.received({ name: 'RQD' })) {
      const [answer] = scene.sent(
        { name: [...ACKNOWLEDGEMENTS, 'AHYD'], fields: identsFor(message) },
        endS,
        endS + 17 * SLOT_S,
      );
      if (answer)
        yield matches(answer.message, { name: 'ACKX', fields: { QUAL: 0 } }) || wrong(answer, 'ACKX QUAL=0');
    }
  },
};
