import { sendersSlips, slipsOn, type Slip } from '../../heard/losses';
import { C1 } from '../../monitor/clauses';
import type { Rule } from '../../monitor/rule';

function describe({ bits, dropout }: Slip): string {
  const size = Math.abs(Math.round(bits));
  return dropout ? 'a codeword that breaks off' : `a slot ${size} bits ${bits > 0 ? 'late' : 'early'}`;
}

/** A bench that knows of its own slips can blame the TSC for any. A recorder cannot tell what it lost. */
export const slotTiming: Rule = {
  name: 'slots follow one another with no bits between them',
  source: 'MPT 1327 3.3.3.1',
  clause: C1.conformity,
  *judge({ channels, mayLoseSamples }) {
    for (const channel of channels) {
      const { slips, inStep } = slipsOn(channel);
      for (let count = 0; count < inStep; count++) yield true;
      const clear = slips.filter(({ clean, dropout }) => clean && (mayLoseSamples || !dropout));
      const own = new Set(mayLoseSamples ? sendersSlips(slips) : clear);
      for (const slip of [...own].slice(1))
        yield {
          expected: 'a slot every 128 bits',
          seen: `${describe(slip)}, and not the first`,
          atS: slip.endS,
        };
      for (const slip of clear.filter((each) => !own.has(each))) {
        const seen = `${describe(slip)} at ${slip.endS.toFixed(3)} s`;
        yield {
          doubt: `MPT 1327 3.3.3.1: we heard ${seen}. Either the TSC broke its slots, or the recorder lost samples.`,
        };
      }
    }
  },
};
