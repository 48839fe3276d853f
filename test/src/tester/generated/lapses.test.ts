import { expect, it } from 'vitest';
import { ignoring } from '../../../../devices/simulated/tsc/variations/tools';
import { TSC_VARIATIONS } from '../../../../devices/simulated/tsc/facilities/variations';
import { RULES } from '../../../../src/tester/facilities';
import { playAttentively } from '../../../../src/tester/generated/lapses';
import { monitor } from '../../../../src/tester/monitor';
import { PLAIN } from '../../../../src/tester/plans/plan';
import { simulated } from '../bench';

/** The breaches in a plain call, with a TSC that does not hear the requests for which `isLost` is true. */
async function breaches(name, isLost) {
  const counts = { all: 0, RQS: 0, RQX: 0 };
  const install = ignoring(
    (heard) => heard.name in counts && isLost(heard.name, counts[heard.name]++, counts.all++),
  );
  TSC_VARIATIONS.push({ name, install });
  const tester = await simulated({ variations: [name] })();
  expect(await playAttentively(tester, PLAIN)).toBe(true);
  return monitor(tester.scene(), RULES).flatMap(({ offences }) => offences.map(({ seen }) => seen));
}

it('blames a TSC that needs each RQS to be sent twice', async () => {
  expect(await breaches('twice', (name, turn) => name === 'RQS' && turn % 2 === 0)).toEqual([
    'none at the same point in each of 4 plays',
  ]);
});

it('does not blame one lost request', async () => {
  expect(await breaches('once', (_name, _turn, all) => all === 0)).toEqual([]);
});

it.each([2, 3, 4, 5])('does not blame a receiver that loses one request in %i', async (every) => {
  expect(await breaches(`one in ${every}`, (_name, _turn, all) => all % every === 0)).toEqual([]);
});
