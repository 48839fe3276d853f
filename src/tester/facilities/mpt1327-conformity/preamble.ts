import { SYNC_BITS } from '../../../codec/mpt1327';
import type { Channel, Word } from '../../heard/transcript';
import { BIT_S } from '../../timing';
import { C1 } from '../../monitor/clauses';
import { openings } from '../../monitor/origins';
import type { Rule } from '../../monitor/rule';

const PREAMBLE_BITS = 16;

/** A squelch or a fade can cut the start off a burst, so a short preamble counts only if we heard what came before. */
function wasHeardFromStart({ envelope }: Channel, word: Word): boolean {
  const preambleS = word.startS - (SYNC_BITS + word.preambleBits) * BIT_S;
  const heardFromS = envelope ? envelope.keyedAtS(word.startS) : word.burstStartS;
  return word.clean && heardFromS !== undefined && heardFromS < preambleS - 3 * BIT_S;
}

export const preamble: Rule = {
  name: 'each transmission begins with a preamble of at least 16 bits',
  source: 'MPT 1327 3.1.2',
  clause: C1.conformity,
  needs: 'a transmission that is heard from its very start, as it is on IQ',
  *judge(scene) {
    for (const { channel, word } of scene.once(openings)) {
      if (word.preambleBits >= PREAMBLE_BITS) yield true;
      else if (wasHeardFromStart(channel, word)) {
        yield {
          expected: `${PREAMBLE_BITS} bit reversals or more`,
          seen: `${word.preambleBits}`,
          atS: word.startS,
        };
      }
    }
  },
};
