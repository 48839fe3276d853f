import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { ownBench } from '../../src/run/own-bench';

const CASES = [
  ['a met requirement', '', ['it complies'], 'PASS', 'It shall work'],
  [
    'a broken requirement',
    '',
    ['it complies', 'it does not comply'],
    'FAIL',
    'Expected: work. Seen: none. At 1.000 s',
  ],
  ['a reading outside its limit', '', ['it reads 5', 'it complies'], 'FAIL', '1 to 4 V'],
  ['a failure and then a missing capability', '', ['it reads 5', 'it cannot be tested'], 'FAIL', '1 to 4 V'],
  ['a missing capability', '', ['it complies', 'it cannot be tested'], 'NOT_TESTED', 'No chamber'],
  ['no check', '', ['nothing is checked'], 'INCONCLUSIVE', 'checked nothing'],
  ['no step', '', [], 'INCONCLUSIVE', 'checked nothing'],
  ['a bug in a step', '', ['it complies', 'the step has a bug'], 'INCONCLUSIVE', 'Error in the test'],
  ['an undefined step', '', ['it complies', 'nobody wrote this'], 'INCONCLUSIVE', 'No step definition'],
  ['an ambiguous step', '', ['it complies', 'it is twice defined'], 'INCONCLUSIVE', 'More than one'],
  [
    'a skipped step',
    '',
    ['it complies', 'the step skips itself', 'it does not comply'],
    'INCONCLUSIVE',
    'skipped',
  ],
  ['a pending step', '', ['it complies', 'the step is pending'], 'INCONCLUSIVE', 'pending'],
  ['a failing Before hook', '@bad-before', ['it complies'], 'INCONCLUSIVE', 'before broke'],
  ['a failing After hook', '@bad-after', ['it complies'], 'INCONCLUSIVE', 'after broke'],
  [
    'a breach of another clause',
    '',
    ['it complies', 'the monitor sees ACME:9 broken'],
    'PASS',
    'It shall work',
  ],
  [
    'trouble that passes',
    '',
    ['the bench slips on the first 2 tries of a', 'it complies'],
    'PASS',
    'It shall work',
  ],
  [
    'lasting trouble',
    '',
    ['it reads 5', 'the bench slips on the first 9 tries of b'],
    'INCONCLUSIVE',
    'dropped',
  ],
];

describe('a scenario', () => {
  const bench = ownBench(CASES.map(([name, tags, steps]) => [`@ACME:1 ${tags}`, name, ...steps]));
  beforeAll(async () => expect((await bench.run()).code).toBe(1));

  it.each(CASES)('with %s', (name, _tags, _steps, verdict, reason) => {
    expect(bench.scenario(name)).toMatchObject({
      verdict,
      reason: expect.stringContaining(reason),
      finished: true,
    });
  });

  it('is tried again after bench trouble, twice at most, on a new connection, and each try is recorded', () => {
    expect(bench.scenario('trouble that passes').attempts.map(({ verdict }) => verdict)).toEqual([
      'INCONCLUSIVE',
      'INCONCLUSIVE',
    ]);
    expect(readFileSync(join(bench.folder, 'b'), 'utf8')).toHaveLength(3);
    expect(readFileSync(join(bench.folder, 'connections'), 'utf8').length).toBeGreaterThanOrEqual(5);
  });

  it('keeps no judgement that was made on a troubled bench', () => {
    const { measurements, steps } = bench.scenario('lasting trouble');
    expect([measurements[0].verdict, steps[0].status]).toEqual(['INCONCLUSIVE', 'INCONCLUSIVE']);
  });

  it('fails the clause that the monitor saw broken, though that clause was not chosen', () => {
    expect(bench.clause('ACME:9')).toMatchObject({ verdict: 'FAIL', scenarios: [{ kind: 'rule' }] });
  });
});

describe('a clause and the exit code', () => {
  const bench = ownBench([
    ['@ACME:1', 'passes', 'it complies'],
    ['@ACME:2', 'passes too', 'it complies'],
    ['@ACME:2', 'untested', 'it cannot be tested'],
    ['@ACME:3', 'untested too', 'the monitor sees ACME:3 kept 0 times', 'it cannot be tested'],
    ['@ACME:4', 'empty', 'nothing is checked'],
    ['@ACME:5', 'breaks another', 'it complies', 'the monitor sees ACME:1 broken'],
  ]);

  it.each([
    [['--clause', 'ACME:1', '--strict'], 0, 'PASS'],
    [['--clause', 'acme:2'], 0, 'PARTIAL'],
    [['--clause', 'ACME:2', '--strict'], 3, 'PARTIAL'],
    [['--clause', 'ACME:3'], 3, 'NOT_TESTED'],
    [['--clause', 'ACME:4'], 3, 'INCONCLUSIVE'],
    [['--clause', 'ACME:5'], 1, 'FAIL'],
    [['--clause', 'ACME:5', '--exclude', 'ACME:1'], 0, 'PASS'],
  ])('%j exits with %i', async (args, code, verdict) => {
    const result = await bench.run(...args);
    expect([result.code, bench.record().clauses[0].verdict]).toEqual([code, verdict]);
    expect(result.stdout).toMatch(new RegExp(`^${verdict} +ACME:`, 'm'));
  });
});
