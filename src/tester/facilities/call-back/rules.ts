import { matches } from '../../../codec/mpt1327';
import type { Heard } from '../../heard/transcript';
import { broken, eachTransaction } from '../../monitor/judge/each';
import { isEmergency } from '../../monitor/judge/transaction';
import type { Rule } from '../../monitor/rule';
import { rowOf } from '../../plans/facilities';

const isCallBack = ({ message }: Heard): boolean => matches(message, { name: 'ACKB', fields: { QUAL: 0 } });

/** ACKV with QUAL 0 says that the TSC heard no answer. Only a TSC that claims the option need pass ACKB on. */
const passedOn: Rule = {
  name: 'the caller is sent ACKB with QUAL 0 if, and only if, the called unit has answered so',
  source: 'MPT 1327 9.1.1.4 and 9.1.1.5',
  clause: rowOf('callBack'),
  effect: 'misleads',
  judge: eachTransaction(['call'], (transaction, scene) => {
    const { outcome, offers, twin, called, request } = transaction;
    const reply = offers.findLast((offer) => offer.reply)?.reply;
    if (!request || !outcome || twin || !called || outcome.message.name === 'GTC') return undefined;
    const wasAsked = reply !== undefined && isCallBack(reply);
    if (wasAsked === isCallBack(outcome))
      return wasAsked || (scene.claims('callBack') && reply?.message.name === 'ACKV') || undefined;
    const isExcused =
      wasAsked &&
      (!scene.claims('callBack') ||
        isEmergency(transaction) ||
        matches(outcome.message, { name: 'ACKV', fields: { QUAL: 0 } }));
    if (isExcused || !scene.isTestUnit(called)) return undefined;
    return broken(scene, transaction, outcome, {
      expected: wasAsked ? 'ACKB QUAL=0' : 'no ACKB',
      remark: reply ? `after the unit answered ${reply.message.name}` : 'though the unit never answered',
      way: wasAsked ? 'not passed on' : 'made up',
    });
  }),
};

export const CALL_BACK_RULES = [passedOn];
