import { DIVERTI, DUMMYI, INCI, isReservedIdent, REGI, SDMI } from '../../../codec/mpt1327';
import { identsOf } from '../../addressing';
import { C1 } from '../../monitor/clauses';
import { type Rule, wrong } from '../../monitor/rule';
import { rowOf } from '../../plans/facilities';

/** An acknowledgement repeats the idents of a request, whatever they are. A GTC may name DUMMYI in a multi-site call. */
export const reservedIdents: Rule = {
  name: 'no unit is called on a reserved ident, and no channel is given to a call to one',
  source: 'MPT 1347 11.4 and MPT 1327 4',
  clause: C1.conformity,
  effect: 'misleads',
  *judge(scene) {
    for (const heard of scene.sent({ name: ['GTC', 'AHY', 'AHYX', 'AHYQ', 'HEAD'] })) {
      const { name, fields } = heard.message;
      const echoesRequest = name === 'AHYX' || (name === 'AHY' && fields.POINT === 1);
      if (echoesRequest || (heard.onTraffic && name !== 'GTC')) continue;
      if (name === 'GTC' && [REGI, INCI, DIVERTI, SDMI].includes(fields.IDENT1))
        yield wrong(heard, 'no channel for a call to that ident');
      if (
        name === 'GTC' &&
        fields.IDENT1 === DUMMYI &&
        scene.received({ name: 'RQS', fields: { ...identsOf(fields), EXT: 0 } }, -Infinity, heard.startS)
          .length > 0
      )
        yield wrong(heard, 'no channel for a call to DUMMYI');
      yield (
        ![fields.IDENT1, fields.IDENT2].some(isReservedIdent) || {
          ...wrong(heard, 'no ident from 8104 to 8120 or 8181 to 8184'),
          ...(scene.isInFallBack(heard) && { clause: rowOf('fallBack') }),
        }
      );
    }
  },
};
