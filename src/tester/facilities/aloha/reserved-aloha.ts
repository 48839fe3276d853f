import { ALOHAS } from '../../../codec/mpt1327';
import { C1 } from '../../monitor/clauses';
import { wrong, type Rule } from '../../monitor/rule';

/** ALHD exists to invite RQD, so it is reserved unless standard data is claimed. With no profile, nothing says. */
export const reservedAloha: Rule = {
  name: 'no Aloha message has FUNC 111, or is ALHD without standard data',
  source: 'MPT 1347 11.5.5.1',
  clause: C1.aloha,
  *judge(scene) {
    for (const heard of scene.sent({ name: 'RESERVED', fields: { CAT: 0, TYPE: 0 } })) {
      if (!heard.onTraffic) yield wrong(heard, 'an Aloha function other than 111');
    }
    for (const heard of scene.sent({ name: ALOHAS })) {
      if (heard.message.name !== 'ALHD' || scene.claims('standardData')) yield true;
      else if (scene.declared) yield wrong(heard, 'no ALHD, since standard data is not claimed');
    }
  },
};
