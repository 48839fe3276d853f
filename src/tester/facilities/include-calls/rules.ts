import type { Broken } from '../../heard/occasion';
import { UNIT_REFUSALS } from '../../monitor/delivery';
import { broken, circumstancesOf, eachTransaction, optionRule } from '../../monitor/judge/each';
import { sentFor } from '../../monitor/judge/transaction';
import type { Rule } from '../../monitor/rule';
import { rowOf } from '../../plans/facilities';
import { matchesAny } from '../../responses';
import { calledUnitAccepts } from '../individual-calls/availability';
import { includeRequests, judgeIncludeAnswers } from './answers';

export const includeAnswered = optionRule('includeCalls', {
  name: 'RQS and RQX on a traffic channel get a valid response between bit 52 and NT',
  source: 'MPT 1327 6.1.2.2, 11.1.1 and 11.1.6',
  effect: 'disrupts',
  judge: (scene) => judgeIncludeAnswers(scene, scene.once(includeRequests)),
});

const heedsRefusal: Rule = {
  name: 'a unit that has refused an Include call is not sent to the channel',
  source: 'MPT 1327 11.1.4 and 11.1.5',
  clause: rowOf('includeCalls'),
  effect: 'misleads',
  needs: 'a TSC that checks the unit that it is to include',
  judge: eachTransaction(['include'], (transaction, scene) => {
    const { offers, called } = transaction;
    const reply = offers.findLast((offer) => offer.reply)?.reply;
    const isRefused = reply ? matchesAny(reply.message, UNIT_REFUSALS) : offers.length > 0;
    if (!isRefused || !called || !scene.isTestUnit(called)) return undefined;
    const [gtc] = sentFor(transaction, { name: 'GTC' });
    if (!gtc) return true;
    const provokedBy = circumstancesOf(transaction);
    const breach = broken(scene, transaction, gtc, {
      expected: 'no GTC',
      remark: reply ? `after the unit answered ${reply.message.name}` : 'though the unit never answered',
    });
    // It is the defect of any call, if a plain one shows it too.
    return (
      breach &&
      ({
        ...(breach as Broken),
        ruleName: calledUnitAccepts.name,
        way: reply ? 'after a refusal' : 'with no answer',
        provokedBy,
      } as Broken)
    );
  }),
};

export const INCLUDE_CALL_RULES = [includeAnswered, heedsRefusal];
