import { describe, expect, it } from 'vitest';
import { describeVerdicts, exitCodeOf, fallsShort } from '../../../src/cli/verdicts';
import { unfinished } from '../../../src/report/assemble';
import { documentHtml } from '../../../src/report/declaration/document';
import { dossiersOf } from '../../../src/report/declaration/dossier';
import { junitXml } from '../../../src/report/junit';
import { summaryMarkdown } from '../../../src/report/summary';
import { bench, clause, record, run, scenario, sighting } from '../report/fixture';

const rules = [{ clause: 'ACME:1', name: 'RQX is answered', occasions: 1, breaches: ['It was not.'] }];
const everyReport = (one) => [
  describeVerdicts(one),
  summaryMarkdown(one),
  documentHtml(dossiersOf('.', one)[0]),
  junitXml(one),
];

describe('the verdicts', () => {
  const heard = scenario('a', 'PASS', { rules, sightings: [sighting('rqx', 'heard')] });
  const blocked = scenario('b', 'INCONCLUSIVE', {
    reason: 'Blocked by it.',
    sightings: [sighting('rqx', 'blocked')],
  });

  it('lead with each finding once, and agree on the totals', () => {
    const one = record([clause('ACME:1', [heard]), clause('ACME:2', [blocked])]);
    const [printed, summary, page, junit] = everyReport(one);
    expect(printed).toMatch(/^Finding 1, charged to ACME:1\n.*rqx is answered\n +Sent: +RQX/);
    expect(printed).toContain('Blocked by finding 1: 1 scenario.');
    for (const text of [printed, summary, page]) {
      expect(text.match(/rqx is answered/g)).toHaveLength(1);
      expect(text).toContain('3 tests: 1 FAIL, 1 INCONCLUSIVE, 1 PASS');
    }
    expect(junit).toContain('tests="3" failures="1" errors="1" skipped="0"');
    expect(page).toContain('<td>1 of 2</td>');
  });

  it('on a recording, fold what cannot be judged, and give the suspicions', () => {
    const untested = [2, 3, 4].map((n) =>
      clause(`ACME:${n}`, [scenario('a', 'NOT_TESTED', { observations: ['Suspicion: a late ACK.'] })]),
    );
    const benches = [bench({ recording: { path: 'a.wav', sha256: '0' } })];
    for (const text of everyReport(
      record([clause('ACME:1', [heard]), ...untested], [run('r1', { benches })]),
    ).slice(0, 2)) {
      expect(text).toContain('3 clauses cannot be judged');
      expect(text.match(/Suspicion: a late ACK/g)).toHaveLength(1);
      expect(text).not.toMatch(/ACME:2|heard during/i);
    }
  });

  it('fold what a stopped run did not reach', () => {
    const clauses = [
      clause('ACME:1', [scenario('a', 'FAIL'), unfinished('b', 'r1')]),
      clause('ACME:2', [unfinished('c', 'r1')]),
    ];
    const printed = describeVerdicts(record(clauses, [run('r1', { stopped: '--fail-fast' })]));
    expect(printed).toContain('The run ended before 2 scenarios did (--fail-fast)');
    expect(printed).not.toContain('ACME:2');
  });

  it('show a crash everywhere, and exit with 3, though the scenario passed on its retry', () => {
    const crashed = record(
      [clause('ACME:1', [scenario('a')])],
      [run('r1', { crashes: [{ clause: 'ACME:1', scenario: 'a', reason: 'SIGSEGV' }] })],
    );
    for (const text of everyReport(crashed)) expect(text).toMatch(/The device crashed.*SIGSEGV/);
    expect(exitCodeOf(crashed)).toBe(3);
  });
});

describe('--strict', () => {
  it.each([
    ['a part of a clause', [clause('ACME:1', [scenario('a')], 2)], [run()]],
    [
      'a shard whose clauses happen to be whole',
      [clause('ACME:1', [scenario('a')])],
      [run('r1', { shard: '1/2' })],
    ],
    ['something NOT_TESTED', [clause('ACME:1', [scenario('a'), scenario('b', 'NOT_TESTED')])], [run()]],
    [
      'a result from other firmware',
      [clause('ACME:1', [scenario('a')])],
      [run(), run('r2', { benches: [bench({ device: { firmware: '2' } })] })],
    ],
  ])('exits with 3 on %s', (_, clauses, runs) => {
    expect([false, true].map((strict) => exitCodeOf(record(clauses, runs), strict))).toEqual([0, 3]);
  });

  it('does not mind a clause that was not chosen, and that the air monitor charged', () => {
    expect(
      fallsShort(record([clause('ACME:1', [], 3), clause('ACME:2', [scenario('a', 'PASS', { rules })])])),
    ).toBe(false);
  });
});
