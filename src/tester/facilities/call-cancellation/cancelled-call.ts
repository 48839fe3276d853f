import { judgeCancellations } from '../../monitor/cancellations';
import { C1 } from '../../monitor/clauses';
import type { Rule } from '../../monitor/rule';

export const cancelledCall: Rule = {
  name: 'no GTC follows for a call whose cancellation has been confirmed',
  source: 'MPT 1327 9.1.1.8',
  clauses: [C1.cancellation],
  judge: (scene) => judgeCancellations(scene, () => true),
};
