import { decodeSys, formatSys } from '../../../codec/mpt1327';
import { C1 } from '../../monitor/clauses';
import type { Rule } from '../../monitor/rule';
import { systemCodes } from '../../monitor/slots';

export const reservedSys: Rule = {
  name: 'SYS has the regional or the national form, with no reserved NET or LAB',
  source: 'MPT 1347 9.3.2.1 and 9.3.2.3',
  clause: C1.sysCodes,
  *judge(scene) {
    for (const { message, startS } of scene.once(systemCodes)) {
      const fields = decodeSys(message.fields.SYS);
      const isReserved = fields.LAB === 0 || (fields.form === 'national' && fields.NET > 1);
      yield (
        !isReserved || {
          expected: 'LAB 1 to 7, and NET 0 or 1',
          seen: formatSys(message.fields.SYS),
          atS: startS,
        }
      );
    }
  },
};
