import { expect, it } from 'vitest';
import { profileFor } from '../../../../src/run/setup';
import { combinations, PLAYED_ELSEWHERE, RARE } from '../../../../src/tester/generated/combinations';
import { cover } from '../../../../src/tester/generated/covering';
import { batchesOf } from '../../../../src/tester/generated/overlap';
import { isObstacle } from '../../../../src/tester/generated/prospects';
import { facilitiesIn } from '../../../../src/tester/plans/facilities';
import { describePlan, parsePlan, planWith } from '../../../../src/tester/plans/plan';
import { isOffered, isPossible, valuesWithin } from '../../../../src/tester/plans/possible';
import { profileWith } from '../bench';

const { trunking } = profileFor({ seed: 1, variations: [] }, 'tsc').profile;
const plans = combinations(trunking);

it('brings each pair of values of a call together, with nothing else to cut the call short', () => {
  const within = valuesWithin(trunking);
  const names = [
    'from',
    'to',
    'priority',
    'content',
    'holdUp',
    'called',
    'diversion',
    'during',
    'ending',
    'addresses',
    'manners',
    'beside',
  ];
  const settings = names.flatMap((name) =>
    within[name].filter((value) => !RARE.includes(value)).map((value) => [name, value]),
  );
  const pairs = settings.flatMap((one, index) =>
    settings
      .slice(0, index)
      .filter(([name]) => name !== one[0])
      .map((other) => [one, other]),
  );
  const possible = pairs.filter((pair) => isOffered(planWith(Object.fromEntries(pair)), trunking));
  const isMet = (pair) =>
    [...plans, ...PLAYED_ELSEWHERE].some(
      (plan) =>
        plan.service === 'call' &&
        pair.every(([name, value]) => plan[name] === value) &&
        names.every((name) => !isObstacle(name, plan[name]) || pair.some(([own]) => own === name)),
    );
  expect(possible.length).toBeGreaterThan(1500);
  expect(possible.filter((pair) => !isMet(pair))).toEqual([]);
});

it('plays each value that stays out of the arrays', () => {
  const played = new Set(plans.flatMap(Object.values));
  expect(RARE.filter((value) => !played.has(value))).toEqual([]);
});

it('needs far fewer plans than there are pairs', () => {
  const choices = {
    priority: ['normal', 'high', 'emergency'],
    content: ['speech', 'data'],
    holdUp: ['none', 'channel', 'party'],
  };
  expect(cover({ choices, fixed: {}, allows: () => true, masks: () => false, slow: [] })).toHaveLength(9);
});

it('overlaps calls that wait for one timer, as far as the channels and addresses go round', () => {
  const batches = (...changes) =>
    batchesOf(
      changes.map((one) => planWith({ ending: 'limit', ...one })),
      trunking,
    ).map((batch) => batch.map(({ beside }) => beside));
  const [call, like, last] = ['call', 'like', 'lastChannel'].map((beside) => ({ beside }));
  expect(batches(last, {}, call)).toEqual([['alone', 'lastChannel'], ['call']]);
  expect(batches(like, call, call)).toEqual([['like', 'call'], ['call']]);
  expect(batches({ addresses: 'rising' }, { ...call, addresses: 'falling' })).toHaveLength(2);
  expect(batches({}, { ...call, ending: 'silence' }, { ...call, to: 'group' })).toHaveLength(3);
});

it('writes each plan in words that read back the same', () => {
  expect(plans.map(describePlan).map(parsePlan)).toEqual(plans);
  expect(() => parsePlan('a call, to a gruop')).toThrow(/Did you mean "to a group"/);
});

it('uses no option and no address that the profile does not give', () => {
  const bare = profileWith('').trunking;
  const own = combinations(bare);
  expect(own.length).toBeGreaterThan(10);
  expect(
    own.filter(
      (plan) => facilitiesIn(plan).length > 0 || plan.addresses !== 'usual' || !isPossible(plan, bare),
    ),
  ).toEqual([]);
});
