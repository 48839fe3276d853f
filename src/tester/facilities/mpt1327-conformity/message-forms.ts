import type { OptionName } from '../../../bench/profile/options';
import {
  dataCodewordCount,
  fieldOf,
  IPFIXI,
  INCI,
  isAddressCodeword,
  type MessageName,
} from '../../../codec/mpt1327';
import { C1 } from '../../monitor/clauses';
import { type Rule, wrong } from '../../monitor/rule';
import { controlRuns, isCcsc } from '../../monitor/slots';
import { rowOf } from '../../plans/facilities';
import { SLOT_S } from '../../timing';

/** On a control channel, the first and third data codewords do not end a slot (5.5.2.1). */
const reservedFlags: Rule = {
  name: 'RSA, and CHECK on a traffic channel, are 0 where they are reserved',
  source: 'MPT 1327 5, 5.5.2.1 and 5.5.3.2.1',
  clause: C1.conformity,
  *judge(scene) {
    for (const heard of scene.sent({ name: ['ACKT', 'AHY'] })) {
      const { message, data, onTraffic, startS } = heard;
      if (message.name === 'AHY' && onTraffic) yield message.fields.CHECK === 0 || wrong(heard, 'CHECK=0');
      for (const [index, word] of data.entries()) {
        if (word?.name === 'ACKT_DATA_PSTN' && (onTraffic || index % 2 === 0))
          yield word.fields.RSA === 0 || wrong({ message: word, startS }, 'RSA=0');
      }
    }
  },
};

const appendedData: Rule = {
  name: 'AD in AHY tells whether a data codeword follows',
  source: 'MPT 1327 5.5.3.2.1 and 9.1.1.5',
  clause: C1.conformity,
  effect: 'disrupts',
  *judge(scene) {
    for (const run of scene.once(controlRuns)) {
      for (let index = 1; index + 2 < run.length; index += 2) {
        const { message, startS } = run[index];
        if (message?.name !== 'AHY' || ![IPFIXI, INCI].includes(message.fields.IDENT2)) continue;
        // The slot after it holds either a CCSC and an address codeword, or the data codeword and a filler.
        const AD = Number(!isCcsc(run[index + 1]));
        if (isAddressCodeword(run[index + 2].value) === Boolean(AD)) continue;
        yield (
          fieldOf(message, 'AD') === AD ||
          wrong({ message, startS }, `AD=${AD}`, `with ${AD ? 'a' : 'no'} data codeword after it`)
        );
      }
    }
  },
};

const ROWS: Partial<Record<MessageName, OptionName>> = {
  ACKT: 'callDiversion',
  AHYQ: 'statusCalls',
  HEAD: 'shortData',
};

const announcedData: Rule = {
  name: 'ACKT, AHYQ and HEAD have as many data codewords as they announce',
  source: 'MPT 1327 5.5.2.1, 5.5.3.2.7 and 5.6.2',
  clause: C1.conformity,
  effect: 'disrupts',
  *judge(scene) {
    if (scene.mayLoseSamples) return;
    for (const heard of scene
      .sent({ name: 'ACKT' })
      .filter(({ onTraffic, data }) => onTraffic && data.length > 0)) {
      const { channel, data, startS, endS } = heard;
      if (!data.includes(undefined)) yield true;
      else if (scene.heardAllOn(channel, startS, endS + 2 * SLOT_S))
        yield {
          ...wrong(heard, `${data.length} data codewords`, 'with fewer after it'),
          clause: rowOf('callDiversion'),
          way: 'ACKT',
        };
    }
    for (const run of scene.once(controlRuns)) {
      for (let index = 1; index < run.length; index += 2) {
        const { message, startS } = run[index];
        const option = message && ROWS[message.name];
        // Three slots are the most that it can take. A slot that is out of shape has a rule of its own.
        const following = option ? run.slice(index + 1, index + 6) : [];
        const sent = following.findIndex(isCcsc);
        if (
          !option ||
          sent % 2 !== 0 ||
          following.slice(0, sent).some(({ value }) => isAddressCodeword(value))
        )
          continue;
        const announced = dataCodewordCount(message, sent > 0 ? following[0].message : undefined);
        yield (
          sent === announced + (announced % 2) || {
            ...wrong(
              { message, startS },
              `${announced} data codewords`,
              `with ${sent} after it, any filler included`,
            ),
            clause: rowOf(option),
            way: message.name,
          }
        );
      }
    }
  },
};

export const MESSAGE_FORM_RULES = [reservedFlags, appendedData, announcedData];
