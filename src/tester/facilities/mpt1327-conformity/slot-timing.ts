import { CODEWORD_BITS } from '../../../codec/mpt1327';
import type { Word } from '../../heard/transcript';
import { CODEWORD_S } from '../../timing';
import { C1 } from '../../monitor/clauses';
import type { Rule } from '../../monitor/rule';

/** The most by which two address codewords lie apart when we can still count the bits between them. */
const REACH_S = 7 * CODEWORD_S;

/** Pairs of address codewords on a control channel that follow one another within one transmission. */
function* neighbours(words: readonly Word[]): Generator<[Word, Word]> {
  let last: Word | undefined;
  for (const word of words) {
    if (word.burstStartS !== undefined) last = undefined;
    if (word.sync !== 'SYNC' || !word.message) continue;
    if (last && word.startS - last.startS < REACH_S) yield [last, word];
    last = word;
  }
}

/** Counted in the sender's own bit periods, since a recorder's clock may be far out. */
function slipBits(earlier: Word, later: Word): number {
  const bitS = (earlier.endS - earlier.startS + later.endS - later.startS) / (2 * CODEWORD_BITS);
  const bits = (later.startS - earlier.startS) / bitS;
  return Math.round(bits - CODEWORD_BITS * Math.round(bits / CODEWORD_BITS));
}

/** Slots need not be kept across an interruption (6.1.1). A recorder may drop samples too, but not twice alike. */
export const slotTiming: Rule = {
  name: 'slots follow one another with no bits between them',
  source: 'MPT 1327 3.3.3.1',
  clauses: [C1.conformity],
  *judge({ channels, live }) {
    for (const { words } of channels) {
      const slips = new Set<number>();
      for (const [earlier, later] of neighbours(words)) {
        const bits = slipBits(earlier, later);
        if (bits === 0) yield true;
        if (bits === 0 || !earlier.clean || !later.clean) continue;
        if (slips.has(bits) || (live && slips.size > 0)) {
          const seen = `a slot ${Math.abs(bits)} bits ${bits > 0 ? 'late' : 'early'}, and not the first`;
          yield { expected: 'a slot every 128 bits', seen, atS: later.startS };
        }
        slips.add(bits);
      }
    }
  },
};
