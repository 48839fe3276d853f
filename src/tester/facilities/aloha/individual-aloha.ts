import { addressBits, ALOHAS } from '../../../codec/mpt1327';
import { calledIn, callerIn, identsFor } from '../../addressing';
import { accessRequests } from '../../monitor/answers';
import { C1 } from '../../monitor/clauses';
import { wrong, type Rule } from '../../monitor/rule';

/** With M = 20 the address may be a group's, which can be given a frame of any length. */
export const individualAloha: Rule = {
  name: 'an Aloha message addressed to one unit has N = 1',
  source: 'MPT 1327 7.2.2',
  clause: C1.aloha,
  *judge(scene) {
    const callers = new Set(
      scene.once(accessRequests).map(({ message }) => addressBits(callerIn(identsFor(message)))),
    );
    for (const heard of scene.sent({ name: ALOHAS })) {
      const { M, N } = heard.message.fields;
      const address = calledIn(heard.message.fields);
      // The demand for registration has a rule of its own.
      if (M !== 20 || (heard.message.name === 'ALHR' && scene.claims('registration'))) continue;
      if (N === 1) yield true;
      else if (scene.isTestUnit(address) || callers.has(addressBits(address))) yield wrong(heard, 'N=1');
    }
  },
};
