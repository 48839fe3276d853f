import { describe, expect, it } from 'vitest';
import { Decisions } from '../../../../src/report/coverage/decisions';
import { coverageHtml } from '../../../../src/report/coverage/page';
import { noJudge, requirementsOf, rule, stepsOf } from '../../../../src/spec/requirements/requirement';
import { AWKWARD, clause, record, run, scenario } from '../fixture';

const ROW = 'MPT1347:C1.individual-calls';
const COMPLIES = stepsOf('C1.individual-calls')('it complies');

const heard = (name, occasions, more = {}) => ({ clause: ROW, name, occasions, breaches: [], ...more });
const hearing = (...rules) => scenario('Heard', 'PASS', { rules });
const stopped = (verdict, reason) =>
  scenario('Stopped', verdict, {
    reason,
    steps: [
      { text: 'Given a bench', status: verdict, reason },
      { text: 'Then it complies', status: 'SKIPPED' },
    ],
  });

function decide(by, scenarios, { known = [], options = [], claimed = [], runs = undefined } = {}) {
  const requirement = requirementsOf('MPT1327', ...options)('1', 'It does.', by);
  const { verdict, decided, lack } = new Decisions(record([clause(ROW, scenarios)], runs), known, claimed).on(
    requirement,
  );
  return [verdict, decided, lack?.why];
}

describe('a requirement that a rule judges', () => {
  const scenarios = [
    hearing(heard('kept', 3), heard('broken', 2, { breaches: ['No.'], parts: { RQS: [1, 0], RQT: [1, 1] } })),
    { ...hearing(heard('kept', 4)), name: 'Again' },
  ];

  it.each([
    ["has its own verdict, not its row's", rule('kept'), ['PASS', 7, undefined]],
    ['fails with its rule', rule('broken'), ['FAIL', 2, undefined]],
    ["is not failed by another's share of the rule", rule('broken', 'RQS'), ['PASS', 1, undefined]],
    ['is failed by its own share', rule('broken', 'RQT'), ['FAIL', 1, undefined]],
    ["is not passed by another's share", rule('broken', 'RQR'), ['NOT_TESTED', 0, 'no occasion']],
    ['is not passed by a record that has no shares', rule('kept', 'RQS'), ['NOT_TESTED', 0, 'not counted']],
    ['is not passed by a rule that never applied', rule('idle'), ['NOT_TESTED', 0, 'no occasion']],
    ['is not passed by a lesser judge alone', [rule('idle'), rule('kept')], ['NOT_TESTED', 0, 'no occasion']],
    ['is failed by a lesser judge', [rule('kept'), rule('broken')], ['FAIL', 2, undefined]],
  ])('%s', (_, judge, expected) => expect(decide(judge, scenarios)).toEqual(expected));

  it('is not judged in an excluded clause', () => {
    expect(decide(rule('broken'), scenarios, { runs: [run('r1', { excluded: [ROW] })] })[0]).toBe(
      'NOT_TESTED',
    );
  });

  it('is not passed for an option that is not claimed, but can fail', () => {
    const options = ['shortData'];
    expect(decide(rule('kept'), scenarios, { options })).toEqual(['OPTION_NOT_FITTED', 0, 'not claimed']);
    expect(decide(rule('kept'), scenarios, { options, claimed: options })[0]).toBe('PASS');
    expect(decide(rule('broken'), scenarios, { options })[0]).toBe('FAIL');
  });
});

describe('a requirement that a step judges', () => {
  const passed = scenario('Passed');
  const spoilt = { ...passed, verdict: 'INCONCLUSIVE', reason: 'Bench trouble: a slip.' };

  it.each([
    ['passes with it', [passed], ['PASS', 1, undefined]],
    ['fails with it', [passed, scenario('Failed', 'FAIL')], ['FAIL', 2, undefined]],
    ['says what the bench lacked', [stopped('NOT_TESTED', 'Needs IQ.')], ['NOT_TESTED', 0, 'bench lacked']],
    [
      'is partial if only some could run',
      [passed, stopped('NOT_TESTED', 'Needs IQ.')],
      ['PARTIAL', 1, 'bench lacked'],
    ],
    ['is not failed by an earlier step', [stopped('FAIL', 'No.')], ['INCONCLUSIVE', 0, 'inconclusive']],
    ['is not passed in bench trouble', [spoilt], ['INCONCLUSIVE', 0, 'inconclusive']],
    ["is not passed by a user's scenario", [{ ...passed, own: true }], ['NOT_TESTED', 0, 'not run']],
  ])('%s', (_, scenarios, expected) => expect(decide(COMPLIES, scenarios)).toEqual(expected));

  it('is partial if a scenario with that step was not run', () => {
    const known = [{ clause: ROW, name: 'Other', catches: [], steps: ['Then it complies'] }];
    expect(decide(COMPLIES, [passed], { known })).toEqual(['PARTIAL', 1, 'not run']);
  });
});

it('a requirement with no judge never passes', () => {
  expect(decide(noJudge('None.'), [scenario('Passed')])).toEqual(['NOT_TESTED', 0, 'no judge']);
});

describe('the page', () => {
  const step = (text) => ({ text: `Then the TSC keeps every rule through a call, ${text}`, status: 'PASS' });
  const broken = heard('GTC names a declared traffic channel', 1, { breaches: [AWKWARD] });
  const page = coverageHtml(
    record([clause(ROW, [scenario('Played', 'PASS', { steps: [step('in prefix 0')], rules: [broken] })])]),
    [{ clause: ROW, name: 'Unplayed', catches: [], steps: [step('in prefix 127').text] }],
    new Map(),
  );

  it('fails only the requirement that was broken, and keeps markup as text', () => {
    expect(page.match(/(?<=<tr id=")[^"]+(?=" class="requirement"[^>]*data-verdict="FAIL")/g)).toEqual([
      'MPT1347:11.9.1.1.12/1',
    ]);
    expect(page).not.toContain('<img');
  });

  it('tells the addresses that were tried from those out of reach', () => {
    expect(page).toContain('<td>Prefix 0</td><td>Tried in 1 combination');
    expect(page).toContain('<td>Prefix 127</td><td>Within reach, but not tried');
    expect(page).toMatch(
      /<td>Scattered addresses<\/td><td><b[^>]*>Out of the bench's reach.*trunking\.served/,
    );
  });
});
