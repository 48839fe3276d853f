import { fieldOf, reservedFields } from '../../../codec/mpt1327';
import { C1 } from '../../monitor/clauses';
import { surelyFromTsc } from '../../monitor/origins';
import { wrong, type Rule } from '../../monitor/rule';

export const reservedFieldsAtDefault: Rule = {
  name: 'reserved fields hold their default value',
  source: 'MPT 1327 5 and MPT 1347 11.5',
  clause: C1.conformity,
  *judge(scene) {
    for (const { message: address, data, startS } of scene.once(surelyFromTsc)) {
      for (const message of [address, ...data]) {
        if (!message) continue;
        const fields = reservedFields(message, 'forward');
        const set = fields.find((field) => fieldOf(message, field) !== 0);
        if (set) yield wrong({ message, startS }, `${set}=0`);
        else if (fields.length > 0) yield true;
      }
    }
  },
};
