import { beforeAll, describe, expect, it } from 'vitest';
import { check } from '../../../../src/run/selfcheck/check';
import { plannerOver, unprovenScenarios, unusedVariations } from '../../../../src/run/selfcheck/jobs';
import { planScenarios } from '../../../../src/run/plan';

let plan;
beforeAll(async () => (plan = await planScenarios()));

/** Checks one scenario, with an executor that gives it the verdict and monitor results that it is told to. */
async function problems(kind, verdict, rules = []) {
  const executor = {
    run: async (_setup, scenarios, done) =>
      scenarios.forEach((planned) =>
        done({ planned, result: { verdict, reason: 'Why.', rules, evidence: [], measurements: [] } }),
      ),
  };
  const job = {
    kind,
    name: 'device',
    seed: 1,
    replay: false,
    scenarios: [plan[0]],
    bystanders: [],
    breaks: [],
  };
  return (await check(executor, plan, job)).problems.map((line) => line.split('  ')[0]);
}

describe('selfcheck complains', () => {
  it.each([
    ['fault', 'FAIL', []],
    ['fault', 'PASS', ['MISSED']],
    ['fault', 'INCONCLUSIVE', ['MISSED']],
    ['variant', 'NOT_TESTED', []],
    ['variant', 'FAIL', ['FALSE FAIL']],
    ['variant', 'INCONCLUSIVE', ['NO PASS']],
    ['margin', 'NOT_TESTED', ['NO PASS']],
    ['reference', 'PASS', []],
  ])('of a %s that gets %s: %j', async (kind, verdict, expected) =>
    expect(await problems(kind, verdict)).toEqual(expected),
  );

  it('of a legal device that the air monitor blames', async () => {
    expect(await problems('variant', 'PASS', [{ clause: 'X:1', breaches: ['Broken.'] }])).toEqual([
      'FALSE FAIL',
    ]);
  });

  it('of a scenario with no fault, or with one that does not exist', () => {
    const bare = unprovenScenarios([[], ['no-such-fault']].map((catches) => ({ ...plan[0], catches })));
    expect(bare.map((line) => line.split('  ')[0])).toEqual(['NO FAULT', 'UNKNOWN TAG']);
  });

  it('of nothing in the built-in features', () => {
    expect([...unprovenScenarios(plan), ...unusedVariations(plannerOver(plan))]).toEqual([]);
  });
});

it('names each built-in scenario once in its clause', () => {
  expect(
    plan.filter(
      ({ name }) => / \(\d+\)$/.test(name) && plan.some((other) => name.startsWith(`${other.name} (`)),
    ),
  ).toEqual([]);
});
