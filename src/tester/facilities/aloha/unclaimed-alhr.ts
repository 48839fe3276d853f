import { C1 } from '../../monitor/clauses';
import { type Rule, wrong } from '../../monitor/rule';
import { ALOHAS } from '../../../codec/mpt1327';

/** ALHR to one unit is registration on demand, which is an option apart (11.8.3). */
export const unclaimedAlhr: Rule = {
  name: 'a TSC without registration sends no general ALHR',
  source: 'MPT 1347 11.8.2.1',
  clause: C1.aloha,
  *judge(scene) {
    if (!scene.declared || scene.claims('registration')) return;
    for (const heard of scene.sent({ name: ALOHAS })) {
      if (!scene.site.includes(heard.channel) || heard.message.fields.M === 20) continue;
      yield heard.message.name !== 'ALHR' || wrong(heard, 'no ALHR, since registration is not claimed');
    }
  },
};
