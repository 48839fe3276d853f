import { ccscContainsSync, formatSys } from '../../../codec/mpt1327';
import { C1 } from '../../monitor/clauses';
import type { Rule } from '../../monitor/rule';
import { systemCodes } from '../../monitor/slots';

export const syncInCcsc: Rule = {
  name: 'SYNC appears nowhere in the information bits of the CCSC',
  source: 'MPT 1327 5.1.1',
  clause: C1.sysCodes,
  *judge(scene) {
    for (const { message, startS } of scene.once(systemCodes)) {
      const { SYS } = message.fields;
      yield (
        !ccscContainsSync(SYS) || {
          expected: 'a SYS whose CCSC does not hold SYNC',
          seen: formatSys(SYS),
          atS: startS,
        }
      );
    }
  },
};
