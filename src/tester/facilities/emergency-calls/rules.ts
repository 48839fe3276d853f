import { REGI } from '../../../codec/mpt1327';
import { hasIdents, isToCaller } from '../../monitor/judge/attribution';
import { broken, eachTransaction, heardAllOf, optionRule } from '../../monitor/judge/each';
import { experienced } from '../../monitor/rule';
import { rowOf } from '../../plans/facilities';
import { SETTLED_S } from '../../timing';

/** The response shows that the TSC has received the RQE. */
const previousCall = optionRule('emergencyCalls', {
  name: 'a unit whose RQE has been answered is sent nothing more for its previous call',
  source: 'MPT 1327 10.1.3',
  effect: 'misleads',
  judge: eachTransaction('any', (transaction, scene) => {
    const { end, signalling, twin, idents } = transaction;
    if (end?.how !== 'emergency' || twin || idents.IDENT1 === REGI) return undefined;
    const stray = signalling.find(
      (heard) =>
        heard.startS > end.by.endS &&
        (isToCaller(heard) || (heard.message.name === 'GTC' && hasIdents(heard.message.fields, idents))),
    );
    if (!stray) return heardAllOf(scene, transaction, end.by.endS + SETTLED_S, []) || undefined;
    return broken(scene, transaction, stray, {
      expected: 'nothing for that call',
      remark: 'after RQE had been answered',
    });
  }),
});

export const callsLogged = experienced({
  name: 'a TSC that serves RQE logs its emergency calls',
  source: 'MPT 1347 C.2',
  clause: rowOf('emergencyCalls'),
});

export const EMERGENCY_CALL_RULES = [previousCall, callsLogged];
