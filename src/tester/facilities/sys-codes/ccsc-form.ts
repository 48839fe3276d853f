import { FRENCH_SYNC, toHex } from '../../../codec/mpt1327';
import { C1 } from '../../monitor/clauses';
import type { Rule } from '../../monitor/rule';
import { ccscs } from '../../monitor/slots';

export const ccscForm: Rule = {
  name: 'every CCSC ends with the preamble and SYNC',
  source: 'MPT 1327 5.1.1',
  clause: C1.sysCodes,
  *judge(scene) {
    for (const { value, startS } of scene.once(ccscs)) {
      const ending = toHex(value).slice(8);
      const variant = Number(value & 0xffffn) === FRENCH_SYNC ? ', which has the French sync sequence' : '';
      yield ending === 'AAAAC4D7' || { expected: 'AAAAC4D7', seen: ending + variant, atS: startS };
    }
  },
};
