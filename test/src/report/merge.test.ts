import { describe, expect, it } from 'vitest';
import { unfinished } from '../../../src/report/assemble';
import { mergeRecords } from '../../../src/report/merge';
import { bench, clause, record, run, scenario } from './fixture';

function day(id, verdict, changes = {}, benches = [bench()]) {
  const result = verdict ? scenario('a', verdict, { run: id, ...changes }) : unfinished('a', id);
  return record([clause('ACME:1', [result])], [run(id, { benches })]);
}

const outcome = ({ clauses: [{ verdict, scenarios }] }) => [
  verdict,
  scenarios[0].attempts.map((one) => one.verdict),
];

describe('a merge', () => {
  it.each([
    ['FAIL', 'PASS', 'PASS', ['FAIL']],
    ['PASS', 'FAIL', 'FAIL', ['PASS']],
    ['PASS', 'INCONCLUSIVE', 'INCONCLUSIVE', ['PASS']],
    ['NOT_TESTED', 'PASS', 'PASS', ['NOT_TESTED']],
    ['PASS', 'NOT_TESTED', 'PASS', ['NOT_TESTED']],
    ['FAIL', 'INCONCLUSIVE', 'FAIL', ['INCONCLUSIVE']],
    ['FAIL', 'NOT_TESTED', 'FAIL', ['NOT_TESTED']],
    ['FAIL', 'OPTION_NOT_FITTED', 'FAIL', ['OPTION_NOT_FITTED']],
    ['PASS', undefined, 'PASS', []],
    [undefined, 'PASS', 'PASS', []],
  ])('of %s and then %s is %s, in either order of folders', (first, second, verdict, attempts) => {
    const days = [day('r1', first), day('r2', second)];
    expect(outcome(mergeRecords(days))).toEqual([verdict, attempts]);
    expect(mergeRecords(days.toReversed())).toEqual(mergeRecords(days));
  });

  it('is unchanged when a run that it holds is merged in again', () => {
    const days = [day('r1', 'FAIL'), day('r2', 'PASS')];
    const merged = mergeRecords(days);
    expect(mergeRecords([merged, ...days])).toEqual(merged);
  });

  it('keeps in sight what the air monitor heard in a scenario that was run again', () => {
    const rules = [{ clause: 'ACME:2', name: 'slots', occasions: 1, breaches: ['A slot was short.'] }];
    const [{ scenarios }] = mergeRecords([day('r1', 'PASS', { rules }), day('r2', 'PASS')]).clauses;
    expect(scenarios[0].attempts).toContainEqual(
      expect.objectContaining({ verdict: 'FAIL', reason: 'Air monitor, ACME:2: A slot was short.' }),
    );
    const unanswered = mergeRecords([day('r1', 'PASS', { rules }), day('r2', 'INCONCLUSIVE')]);
    expect(unanswered.clauses[1]).toMatchObject({ id: 'ACME:2', verdict: 'FAIL' });
  });

  it.each([
    ['name', { device: { name: 'T200' } }],
    ['serial number', { device: { serial: '8' } }],
    ['kind', { device: { kind: 'radio' } }],
    ['reality', { simulated: true }],
  ])('refuses devices that differ in %s', (_, changes) => {
    expect(() => mergeRecords([day('r1', 'PASS'), day('r2', 'PASS', {}, [bench(changes)])])).toThrow(
      /different devices.*T100/s,
    );
  });

  it('refuses two recordings that no profile ties to one device', () => {
    const heard = (id) =>
      day(id, 'PASS', {}, [bench({ source: undefined, recording: { path: 'a.wav', sha256: id } })]);
    expect(() => mergeRecords([heard('r1'), heard('r2')])).toThrow('different devices');
  });

  it('lets an option that failed be withdrawn', () => {
    const claimed = [bench({ settings: { trunking: { options: { security: 'true' } } } })];
    expect(outcome(mergeRecords([day('r1', 'FAIL', {}, claimed), day('r2', 'OPTION_NOT_FITTED')]))).toEqual([
      'OPTION_NOT_FITTED',
      ['FAIL'],
    ]);
  });

  it.each([
    ['2026-03-02', 'INCONCLUSIVE'],
    ['2026-02-02', 'PASS'],
  ])('keeps a failure of %s from a record that was replaced, and is then %s', (startedAt, verdict) => {
    const untried = [
      { clause: 'ACME:1', name: 'a', verdict: 'FAIL', reason: 'No.', run: 'r0', startedAt, evidence: [] },
    ];
    const other = record(
      [clause('ACME:2', [scenario('b', 'PASS', { run: 'r3' })])],
      [run('r3', { untried })],
    );
    expect(outcome(mergeRecords([day('r1', 'PASS', { startedAt: '2026-03-01' }), other]))).toEqual([
      verdict,
      ['FAIL'],
    ]);
  });

  it("retires an earlier profile's scenarios once the clause is whole again, and keeps their failures", () => {
    const generated = (id, sys, names, verdict) =>
      record(
        [
          {
            ...clause(
              'MPT1347:C1.aloha',
              names.map((name) => scenario(name, verdict, { run: id })),
              2,
            ),
            builtInCount: 2,
          },
        ],
        [run(id, { benches: [bench({ settings: { trunking: { sys } } })] })],
      );
    const days = [
      generated('r1', '1', ['old', 'both'], 'FAIL'),
      generated('r2', '2', ['both'], 'PASS'),
      generated('r3', '2', ['new'], 'PASS'),
    ];
    expect(mergeRecords(days.slice(0, 2)).clauses[0].verdict).toBe('FAIL');
    const merged = mergeRecords(days);
    expect([merged.clauses[0].verdict, merged.runs[2].untried]).toMatchObject([
      'PASS',
      [{ name: 'old', verdict: 'FAIL' }],
    ]);
    expect(mergeRecords([...days, merged])).toEqual(merged);
  });

  it('takes new firmware, and the simulated TSC with the simulated radio', () => {
    const fixed = day('r2', 'PASS', {}, [bench({ device: { firmware: '2' } })]);
    expect(mergeRecords([day('r1', 'FAIL'), fixed]).runs).toHaveLength(2);
    const pair = ['tsc', 'radio'].map((kind, index) =>
      day(`r${index + 1}`, 'PASS', {}, [bench({ device: { kind }, simulated: true })]),
    );
    expect(mergeRecords(pair).simulated).toBe(true);
  });
});
