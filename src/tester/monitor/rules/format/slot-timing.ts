import { CODEWORD_BITS } from '../../../../codec/mpt1327';
import { C1 } from '../../clauses';
import type { Occasion, Rule } from '../../rule';
import { gapBits, isCcsc } from '../../slots';

const CONVINCING_SLIPS = 2;

/** Slots need not be kept across an interruption (6.1.1), and a recorder may slip once. */
export const slotTiming: Rule = {
  name: 'slots follow one another with no bits between them',
  source: 'MPT 1327 3.3.3.1',
  clauses: [C1.conformity],
  *judge({ channels }) {
    for (const { words } of channels) {
      const slips: Occasion[] = [];
      for (const [index, word] of words.entries()) {
        const before = words[index - 1];
        const isControl = isCcsc(word) || word.sync === 'SYNC';
        if (
          !isControl ||
          !word.message ||
          !before?.message ||
          before.sync === 'SYNT' ||
          word.burstStartS !== undefined
        )
          continue;
        const bits = gapBits(before, word);
        if (bits === 0) yield true;
        else if (before.clean && word.clean && bits % CODEWORD_BITS !== 0) {
          slips.push({
            expected: 'one codeword straight after another',
            seen: `${bits} bits between them`,
            atS: word.startS,
          });
        }
      }
      if (slips.length >= CONVINCING_SLIPS) yield* slips;
    }
  },
};
