import { expect, it } from 'vitest';
import { planScenarios } from '../../../src/run/plan';
import { isJudgedBy } from '../../../src/report/coverage/decisions';
import { MPT1347 } from '../../../src/spec/clauses/mpt1347';
import { homeOf, REQUIREMENTS } from '../../../src/spec/requirements';
import { ADDRESS_CLASSES } from '../../../src/spec/requirements/addresses';
import { RULES } from '../../../src/tester/facilities';
import { describePlan, planWith, valuesOf } from '../../../src/tester/plans/plan';

const judges = REQUIREMENTS.flatMap((requirement) => requirement.judges);

it('names only rules that the air monitor has', () => {
  const names = RULES.map(({ name }) => name);
  expect(judges.filter((judge) => 'rule' in judge && !names.includes(judge.rule))).toEqual([]);
});

it('names only steps that check something, in scenarios that are proved to catch a fault', async () => {
  const checks = (await planScenarios())
    .filter(({ catches }) => catches.length > 0)
    .flatMap((scenario) =>
      scenario.steps
        .filter((_, at) => scenario.pickle.steps[at].type === 'Outcome')
        .map((text) => [scenario, text]),
    );
  const isIdle = (judge) => !checks.some(([scenario, text]) => isJudgedBy(judge, scenario, text));
  expect(judges.filter((judge) => 'step' in judge && isIdle(judge))).toEqual([]);
});

it('gives every requirement a judge or a reason, and a clause that binds', () => {
  const binding = MPT1347.filter(({ how }) => how === 'itemised' || how === 'tested').map(
    ({ number }) => number,
  );
  expect(REQUIREMENTS.filter(({ judges, gap }) => judges.length > 0 === Boolean(gap))).toEqual([]);
  expect(REQUIREMENTS.filter((one) => !binding.includes(homeOf(one))).map(({ clause }) => clause)).toEqual(
    [],
  );
});

it('leaves no itemised clause without a requirement', () => {
  const homes = REQUIREMENTS.map(homeOf);
  const bare = MPT1347.filter(({ how }) => how === 'itemised').flatMap(({ number, shares }) =>
    (shares.length > 0 ? shares : [number]).filter((one) => !homes.includes(one)),
  );
  expect(bare).toEqual([]);
});

it('knows each class of address by the words of the generated steps', () => {
  const [, ...unusual] = valuesOf('addresses');
  expect(unusual.map((addresses) => describePlan(planWith({ addresses })))).toEqual(
    ADDRESS_CLASSES.map(({ words }) => expect.stringContaining(words)),
  );
});
