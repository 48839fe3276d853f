import { expect, it } from 'vitest';
import { mutantsOf, parse, referenceSources, sampleOf } from '../../../benchmarks/mutants/population';
import { classOf, legalMutants, summarise } from '../../../benchmarks/mutants/results';
import { Switchboard, withMutants } from '../../../benchmarks/mutants/schemata';

const TEXT = `
const LIMIT = 2;
const TWICE = LIMIT * 2;
export function run(count: number) {
  const sent = [];
  for (let index = 0; index < count; index++) if (index !== 1 && count < TWICE) sent.push({ N: index });
  return sent;
}`;

/** The text with every one of its mutants built in. */
function built() {
  const source = parse('example.ts', TEXT);
  const mutants = mutantsOf(source);
  const [switchboard, exports] = [new Switchboard(), {}];
  new Function('exports', '__mutants', withMutants(source, mutants))(exports, switchboard);
  const idOf = (change) => mutants.findIndex(({ key }) => key.includes(change));
  return { switchboard, idOf, run: exports.run };
}

it.each([
  ['no change', 3, [{ N: 0 }, { N: 2 }]],
  ['LIMIT = «2 → 1»', 3, []],
  ['«count < TWICE → count <= TWICE»', 4, [{ N: 0 }, { N: 2 }, { N: 3 }]],
  ['«count < TWICE → count >= TWICE»', 3, []],
  ['«index !== 1 → true»', 2, [{ N: 0 }, { N: 1 }]],
  ['«sent.push → sent.unshift»', 3, [{ N: 2 }, { N: 0 }]],
  ['«N: index → nothing»', 1, [{}]],
  ['}); → nothing»', 3, []],
])('switches on one mutant alone: %s', (change, count, sent) => {
  const { switchboard, idOf, run } = built();
  expect(idOf(change) < 0).toBe(change === 'no change');
  switchboard.switchTo(idOf(change));
  expect(run(count)).toEqual(sent);
});

it('tells a mutant that would differ from one that is only reached, or not reached', () => {
  const { switchboard, idOf, run } = built();
  switchboard.reached = new Map();
  run(5);
  const fates = ['count >= TWICE»', 'count <= TWICE»', '«N: index'].map((change) =>
    switchboard.reached.get(idOf(change)),
  );
  expect(fates).toEqual([true, false, undefined]);
});

it('ends a loop that would not end', () => {
  expect(() => built().run(Infinity)).toThrow('an endless loop');
});

it('keeps a sample when other mutants come or go', () => {
  const population = mutantsOf(parse('example.ts', TEXT));
  const sample = sampleOf(population, 1, 5);
  const fewer = population.filter((mutant, index) => sample.includes(mutant) || index % 2);
  expect(sample).toHaveLength(5);
  expect(sampleOf(fewer, 1, 5)).toEqual(sample);
  expect(sampleOf(population, 2, 5)).not.toEqual(sample);
});

it('calls legal only mutants that there are', () => {
  const keys = new Set(referenceSources().flatMap((source) => mutantsOf(source).map(({ key }) => key)));
  expect([...legalMutants().keys()].filter((key) => !keys.has(key))).toEqual([]);
});

it('counts a survivor, and a legal mutant that FAILs, against the suite', () => {
  const caught = Array(19).fill(classOf({ fate: 'failed' }, false));
  const isMet = (...more) => summarise([...caught, 'crashed', 'same', 'unreached', ...more]).isMet;
  const undecided = classOf({ fate: 'changed', isInconclusive: true }, false);
  expect(isMet(undecided)).toBe(true);
  expect(isMet(undecided, classOf({ fate: 'changed' }, false))).toBe(false);
  expect(isMet(undecided, classOf({ fate: 'changed' }, true))).toBe(true);
  expect(isMet(classOf({ fate: 'failed' }, true))).toBe(false);
});
