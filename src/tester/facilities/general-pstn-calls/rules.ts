import { matches, PSTNGI } from '../../../codec/mpt1327';
import type { Rule } from '../../monitor/rule';
import { judgeWithdrawals } from '../../monitor/withdrawals';
import { rowOf } from '../../plans/facilities';

export const secondSlot: Rule = {
  name: 'both return slots are reserved for a PSTN number of 10 to 31 digits',
  source: 'MPT 1327 9.1.1.3',
  clause: rowOf('generalPstnCalls'),
  judge: (scene) =>
    scene.declared && !scene.claims('generalPstnCalls')
      ? []
      : judgeWithdrawals(scene, (demand) =>
          matches(demand, { name: 'AHYC', fields: { IDENT1: PSTNGI, SLOTS: 2 } }),
        ),
};
