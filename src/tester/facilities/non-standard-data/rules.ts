import { fieldOf, matches } from '../../../codec/mpt1327';
import { callerIn } from '../../addressing';
import { heardAllOf } from '../../monitor/attempts';
import { replacements } from '../../monitor/replacements';
import { wrong } from '../../monitor/rule';
import { basicRules, callsOf, optionRule, type CallKind } from '../../monitor/option-rule';

const DATA_CALL: CallKind = {
  option: 'nonStandardData',
  noun: 'a data call',
  includes: ({ request }) => fieldOf(request.message, 'DT') === 1,
};

const dataBit = optionRule('nonStandardData', {
  name: 'every AHY and GTC for a data call has D = 1',
  source: 'MPT 1347 12',
  *judge(scene) {
    for (const attempt of callsOf(scene, DATA_CALL)) {
      const moves = scene.once(replacements).filter(({ original }) => original.gtc === attempt.gtc);
      for (const heard of [...attempt.signalling, ...moves.map(({ gtc }) => gtc)]) {
        if (!matches(heard.message, { name: ['AHY', 'GTC'] })) continue;
        if (heard.message.fields.D === 1) yield true;
        else if (!attempt.isCrossed && heardAllOf(scene, attempt, heard.startS, [callerIn]))
          yield wrong(heard, 'D=1');
      }
    }
  },
});

export const NON_STANDARD_DATA_RULES = [dataBit, ...basicRules(DATA_CALL)];
