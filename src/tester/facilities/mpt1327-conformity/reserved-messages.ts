import { fieldsWithReservedValue, matches } from '../../../codec/mpt1327';
import { C1 } from '../../monitor/clauses';
import { surelyFromTsc } from '../../monitor/origins';
import { type Rule, wrong } from '../../monitor/rule';

export const reservedMessages: Rule = {
  name: 'no reserved message or reserved value is sent',
  source: 'MPT 1347 11.5.2 and 11.5.3',
  clause: C1.conformity,
  *judge(scene) {
    for (const heard of scene.once(surelyFromTsc)) {
      // These have rules in their own rows.
      const isAloha =
        heard.message.name === 'RESERVED' &&
        matches(heard.message, { name: 'RESERVED', fields: { CAT: 0, TYPE: 0 } });
      if (isAloha || (heard.message.name === 'BCAST' && scene.claims('broadcasts'))) continue;
      const [field] = [heard.message, ...heard.data].flatMap((message) =>
        message ? fieldsWithReservedValue(message) : [],
      );
      if (heard.message.name === 'RESERVED') yield wrong(heard, 'a standard or a spare message');
      else yield !field || wrong(heard, `a value of ${field} that is not reserved`);
    }
  },
};
