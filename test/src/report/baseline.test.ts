import { describe, expect, it } from 'vitest';
import { unfinished } from '../../../src/report/assemble';
import { baselineExitCode, compare } from '../../../src/report/baseline';
import { summaryMarkdown } from '../../../src/report/summary';
import { bitRate, clause, record, scenario } from './fixture';

const recordOf = (one) => record([clause('ACME:1', [scenario('steady'), ...(one ? [one] : [])])]);
const kinds = (comparison) => comparison.changes.map(({ kind }) => kind);
const reading = (verdict, ...measurements) => recordOf(scenario('a', verdict, { measurements }));

describe('against a baseline', () => {
  it.each([
    ['PASS', 'PASS', [], 0],
    ['PASS', 'FAIL', ['regression'], 1],
    ['INCONCLUSIVE', 'FAIL', ['regression'], 1],
    [undefined, 'FAIL', ['regression', 'new'], 1],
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
    const summary = summaryMarkdown(reading('PASS', bitRate(1200.1)), reading('PASS', bitRate(1200.02)));
    expect(summary).toContain(
      '### Shrinking margins (1)\n\n- ACME:1 a: bit rate, normal: from +0.1 bit/s to +0.02 bit/s',
    );
  });
});
