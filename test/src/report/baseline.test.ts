import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { unfinished } from '../../../src/report/assemble';
import { baselineExitCode, compare } from '../../../src/report/baseline';
import { readRecord } from '../../../src/report/store';
import { summaryMarkdown } from '../../../src/report/summary';
import { bitRate, clause, record, run, scenario, sighting } from './fixture';

const recordOf = (one) => record([clause('ACME:1', [scenario('steady'), ...(one ? [one] : [])])]);
const kinds = (comparison) => comparison.changes.map(({ kind }) => kind);
const reading = (verdict, ...measurements) => recordOf(scenario('a', verdict, { measurements }));

describe('against a baseline', () => {
  it('does not let a known finding hide a new breach that has the same cause', () => {
    const hearing = (...ids) =>
      recordOf(
        scenario('a', 'PASS', { sightings: ids.map((id) => sighting(id, 'heard', { cause: 'deaf' })) }),
      );
    expect(hearing('a', 'b').findings).toHaveLength(1);
    expect(baselineExitCode(compare(hearing('a', 'b'), hearing('a')))).toBe(1);
    expect(baselineExitCode(compare(hearing('b'), hearing('a', 'b')))).toBe(0);
  });

  it.each([
    ['PASS', 'PASS', [], 0],
    ['PASS', 'FAIL', ['finding', 'regression'], 1],
    ['INCONCLUSIVE', 'FAIL', ['finding', 'regression'], 1],
    [undefined, 'FAIL', ['finding', 'regression', 'new'], 1],
    ['FAIL', 'FAIL', ['known'], 0],
    ['INCONCLUSIVE', 'INCONCLUSIVE', ['known'], 0],
    ['FAIL', 'PASS', ['fix'], 0],
    ['FAIL', 'NOT_TESTED', ['changed'], 0],
    ['FAIL', 'INCONCLUSIVE', ['undecided'], 3],
    ['PASS', 'INCONCLUSIVE', ['lost'], 3],
    ['PASS', 'NOT_TESTED', ['lost'], 3],
    ['PASS', 'OPTION_NOT_FITTED', ['lost'], 3],
    [undefined, 'PASS', ['new'], 0],
    ['PASS', undefined, ['vanished'], 0],
  ])('%s to %s is %j, and exits with %i', (before, now, expected, code) => {
    const comparison = compare(
      recordOf(now && scenario('a', now)),
      recordOf(before && scenario('a', before)),
    );
    expect([kinds(comparison), baselineExitCode(comparison)]).toEqual([expected, code]);
  });

  it('a test that vanished fails a strict job', () => {
    expect(baselineExitCode(compare(recordOf(), recordOf(scenario('a'))), true)).toBe(3);
  });

  it('a scenario that never ran is not excused by a baseline in which it never ran', () => {
    const killed = recordOf(unfinished('a', 'r1'));
    expect(baselineExitCode(compare(killed, killed))).toBe(3);
  });

  it('a known failure does not hide a new one in the same scenario', () => {
    const before = reading('FAIL', bitRate(1201), bitRate(1200));
    expect(baselineExitCode(compare(reading('FAIL', bitRate(1202), bitRate(1200)), before))).toBe(0);
    expect(baselineExitCode(compare(reading('FAIL', bitRate(1201), bitRate(1201)), before))).toBe(1);
  });

  it.each([
    [1200.02, 1200.1, ['shrinking']],
    [1200.02, 1199.9, ['shrinking']],
    [1200.02, 1200.029, []],
    [1200.11, 1200.115, []],
    [1200.1, 1200.02, []],
  ])('a reading that moves from %f to %f is %j', (before, now, expected) => {
    const comparison = compare(reading('PASS', bitRate(now)), reading('PASS', bitRate(before)));
    expect([kinds(comparison), baselineExitCode(comparison)]).toEqual([expected, 0]);
  });

  it('the summary gives both margins', () => {
    const now = reading('PASS', bitRate(1200.1));
    const summary = summaryMarkdown(now, compare(now, reading('PASS', bitRate(1200.02))));
    expect(summary).toContain(
      '### Shrinking margins (1)\n\n- ACME:1 a: bit rate, normal: from +0.1 bit/s to +0.02 bit/s',
    );
  });
});

describe('findings against a baseline', () => {
  const VERDICT = { failed: 'FAIL', blocked: 'INCONCLUSIVE', heard: 'PASS' };
  const seeing = (name, id, effect, changes) =>
    scenario(name, VERDICT[effect], { reason: 'Blocked by it.', sightings: [sighting(id, effect, changes)] });
  const of = (scenarios, info) => record([clause('MPT1347:10', scenarios)], [run('r1', info)]);
  const passing = scenario('b', 'PASS', { sightings: [] });
  const before = of([seeing('a', 'qual', 'failed'), passing]);

  it.each([
    ['the same finding', [seeing('a', 'qual', 'failed'), passing], {}, 0],
    ['another finding in the same scenario', [seeing('a', 'silent', 'failed'), passing], {}, 1],
    [
      'another finding that is only heard',
      [seeing('a', 'qual', 'failed'), seeing('b', 'sys', 'heard')],
      {},
      1,
    ],
    ['a new scenario that the known finding fails', [seeing('c', 'qual', 'failed')], {}, 0],
    ['a new scenario that it blocks', [seeing('c', 'qual', 'blocked')], {}, 0],
    ['a scenario that it now fails with the same seed', [seeing('b', 'qual', 'failed')], {}, 1],
    ['a scenario that it fails with another seed', [seeing('b', 'qual', 'failed')], { seed: 2 }, 0],
    [
      'the same requirement, broken otherwise',
      [seeing('a', 'qual', 'failed', { seen: 'ACKX QUAL=0' })],
      {},
      1,
    ],
  ])('%s', (_, scenarios, info, code) => {
    expect(baselineExitCode(compare(of(scenarios, info), before))).toBe(code);
  });

  it('a reading that was too high does not excuse one that is too low', () => {
    expect(baselineExitCode(compare(reading('FAIL', bitRate(1199)), reading('FAIL', bitRate(1201))))).toBe(1);
  });

  it('a crash is never known, nor bench trouble where the baseline was only uncertain', () => {
    const crashed = of([passing], { crashes: [{ reason: 'SIGSEGV' }] });
    expect(baselineExitCode(compare(crashed, crashed))).toBe(3);
    const troubled = recordOf(scenario('a', 'INCONCLUSIVE', { reason: 'Bench trouble: a slip.' }));
    expect(baselineExitCode(compare(troubled, recordOf(scenario('a', 'INCONCLUSIVE'))))).toBe(3);
  });

  it('a test that the harness no longer has is retired, and passes a strict job', () => {
    const aloha = (...names) =>
      record([
        clause(
          'MPT1347:C1.aloha',
          names.map((name) => scenario(name)),
        ),
      ]);
    const against = (...names) =>
      compare(
        aloha('a'),
        aloha('a', 'b'),
        names.map((name) => ({ clause: 'MPT1347:C1.aloha', name })),
      );
    expect([against('a'), against('a', 'b')].map((one) => baselineExitCode(one, true))).toEqual([0, 3]);
  });

  it.each([
    ['reworded', { seen: 'ACK PFIX=3 IDENT1=5 IDENT2=6 QUAL=0' }, 0],
    ['silence in place of the wrong QUAL', { seen: 'no response' }, 1],
    ['the wrong prefix too', { expected: 'ACK PFIX=3 QUAL=1', seen: 'ACK PFIX=4 QUAL=0' }, 1],
    ['a GTC that only speaks of the ACK', { seen: 'GTC PFIX=3 CHAN=37, after ACK had confirmed it' }, 1],
    [
      'under a wider rule',
      { requirement: 'MPT 1327 5.5.2.1: answers have a meaning', seen: 'ACK QUAL=0' },
      0,
    ],
    ['a refusal in its place', { seen: 'ACKX PFIX=3 QUAL=0' }, 1],
    [
      'another requirement',
      { requirement: 'MPT 1327 7.2.3: a frame is marked', sent: 'RQR', seen: 'ACK QUAL=0' },
      1,
    ],
  ])("the first release's known failure, and now %s", (_, changes, code) => {
    const old = readRecord(join(__dirname, '../../released/f81d6f4/known-failure.json'));
    const requirement = 'MPT 1327 9.1.1.8: a cancellation is acknowledged';
    const now = seeing('Cancelling a call that the TSC does not hold', 'new-id', 'failed', {
      requirement,
      ...changes,
    });
    expect(baselineExitCode(compare(record([clause('MPT1347:C1.call-cancellation', [now])]), old))).toBe(
      code,
    );
  });
});
