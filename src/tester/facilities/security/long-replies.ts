import { isUserIdent } from '../../../codec/mpt1327';
import { rowOf } from '../../plans/facilities';
import type { Rule } from '../../monitor/rule';
import { judgeWithdrawals } from '../../monitor/withdrawals';

export const longReplies: Rule = {
  name: 'every slot of the reply to an interrogation is withdrawn',
  source: 'MPT 1327 15.1.1',
  clause: rowOf('security'),
  judge: (scene) =>
    judgeWithdrawals(
      scene,
      ({ name, fields }) => name === 'AHYC' && isUserIdent(fields.IDENT1) && fields.SLOTS > 1,
    ),
};
