import { C1 } from '../../monitor/clauses';
import type { Rule } from '../../monitor/rule';
import { isLongDemand, judgeWithdrawals } from '../../monitor/withdrawals';

export const slotWithdrawal: Rule = {
  name: 'a slot that is needed for a reply is withdrawn from its frame',
  source: 'MPT 1327 7.2.5',
  clause: C1.conformity,
  judge: (scene) =>
    judgeWithdrawals(
      scene,
      (demand) => !isLongDemand(demand) || (scene.declared && !scene.claims('generalPstnCalls')),
    ),
};
