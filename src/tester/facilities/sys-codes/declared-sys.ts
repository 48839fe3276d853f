import { formatSys } from '../../../codec/mpt1327';
import { C1 } from '../../monitor/clauses';
import type { Rule } from '../../monitor/rule';
import { systemCodes } from '../../monitor/slots';

/** Other codes may share a channel (9.3.1), so it is enough that the declared one is among them. */
export const declaredSys: Rule = {
  name: 'the CCSC carries the declared SYS',
  source: 'MPT 1347 9.3.1',
  clause: C1.sysCodes,
  needs: 'trunking.sys in a profile',
  *judge(scene) {
    const { sys } = scene.trunking;
    const codes = scene.once(systemCodes);
    if (sys === undefined || codes.length === 0) return;
    const heard = codes.map(({ message }) => message.fields.SYS);
    yield (
      heard.includes(sys) || {
        expected: formatSys(sys),
        seen: heard.map(formatSys).join(' and '),
        atS: codes[0].startS,
      }
    );
  },
};
