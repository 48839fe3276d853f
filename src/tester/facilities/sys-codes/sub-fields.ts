import { formatSys, nddBits } from '../../../codec/mpt1327';
import { C1 } from '../../monitor/clauses';
import type { Rule } from '../../monitor/rule';
import { systemCodes } from '../../monitor/slots';

export const subFields: Rule = {
  name: 'ZONE and AREA, at the declared lengths LZ and LA, fit in NDD',
  source: 'MPT 1347 9.3.2.2',
  clause: C1.sysCodes,
  needs: 'trunking.lz and trunking.la in a profile',
  *judge(scene) {
    const { lz, la } = scene.trunking;
    if (lz === undefined || la === undefined) return;
    for (const { message, startS } of scene.once(systemCodes)) {
      const bits = nddBits(message.fields.SYS);
      yield (
        Math.max(lz, la) <= bits || {
          expected: `LZ and LA of at most ${bits}, the length of NDD in ${formatSys(message.fields.SYS)}`,
          seen: `LZ ${lz} and LA ${la}`,
          atS: startS,
        }
      );
    }
  },
};
