import { isAddressCodeword } from '../../../codec/mpt1327';
import type { Occasion } from '../../heard/occasion';
import type { Word } from '../../heard/transcript';
import { C1 } from '../../monitor/clauses';
import type { Rule } from '../../monitor/rule';
import { controlRuns, isCcsc } from '../../monitor/slots';

const MAX_DISPLACED = 2;

function judgeSlot(first: Word, second: Word, displaced: number): Occasion {
  const breach = (expected: string, seen: string): Occasion => ({ expected, seen, atS: first.startS });
  const names = `${first.message?.name} then ${second.message?.name}`;
  if (isAddressCodeword(first.value)) return breach('a CCSC or a data codeword first in each slot', names);
  if (isCcsc(first))
    return isAddressCodeword(second.value) || breach('an address codeword after a CCSC', names);
  if (isCcsc(second) || isAddressCodeword(second.value)) {
    return breach(
      'a filler after an odd number of data codewords, and a CCSC before every address codeword',
      names,
    );
  }
  return (
    displaced <= MAX_DISPLACED || breach(`at most ${MAX_DISPLACED} CCSCs displaced in a row`, `${displaced}`)
  );
}

export const slotStructure: Rule = {
  name: 'each slot holds a CCSC and an address codeword, or two data codewords for at most two slots running',
  source: 'MPT 1327 3.3.3.1 and 3.3.3.2',
  clause: C1.conformity,
  effect: 'garbles',
  *judge(scene) {
    let breaches = 0;
    for (const run of scene.once(controlRuns)) {
      let displaced = 0;
      for (let index = 0; index + 1 < run.length; index += 2) {
        displaced = isCcsc(run[index]) ? 0 : displaced + 1;
        const occasion = judgeSlot(run[index], run[index + 1], displaced);
        // A recorder that loses one codeword exactly leaves no other trace.
        const isDoubtful =
          occasion !== true &&
          scene.mayLoseSamples &&
          (scene.losses.length > 0 || (++breaches < 2 && displaced <= MAX_DISPLACED));
        yield isDoubtful
          ? {
              doubt: `Either the TSC left out a codeword at ${run[index].startS.toFixed(3)} s, or the recorder lost it.`,
            }
          : occasion;
        // After a breach, the slots begin again at the next CCSC.
        if (occasion !== true)
          while (index + 2 < run.length && !isCcsc(run[index + 2])) index += isCcsc(run[index + 1]) ? -1 : 1;
      }
    }
  },
};
