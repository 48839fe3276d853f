import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { describeBreach } from '../../../src/bench/verdict';
import { describeVerdicts } from '../../../src/cli/verdicts';
import { findingsOf } from '../../../src/report/findings';
import { bench, bitRate, clause, record, run, scenario, sighting } from './fixture';

const failing = (name, breach) =>
  scenario(name, 'FAIL', { reason: describeBreach({ expected: 'it', seen: 'not', ...breach }), steps: [] });
const outside = (name, ...measurements) =>
  scenario(name, 'FAIL', { reason: measurements[0].reason, steps: [], measurements });

describe('findings', () => {
  it('are one for each id, with the scenarios that it failed and blocked', () => {
    const log = { kind: 'log', title: 'Log', path: 'b.json', sha256: '0' };
    const { findings } = record([
      clause('ACME:1', [
        scenario('a', 'PASS', { sightings: [sighting('rqx', 'heard', { count: 2 })] }),
        scenario('b', 'FAIL', { sightings: [sighting('rqx', 'failed', { atS: 7 })], evidence: [log] }),
        scenario('c', 'INCONCLUSIVE', { sightings: [sighting('rqx', 'blocked')] }),
      ]),
    ]);
    expect(findings).toMatchObject([
      {
        id: 'rqx',
        count: 4,
        atS: 7,
        first: { name: 'b', chart: log },
        failed: [{ name: 'b' }],
        blocked: [{ name: 'c' }],
      },
    ]);
  });

  it('are one for each cause, whatever clauses it breaks', () => {
    const seeing = (id, clause, cause) =>
      scenario(id, 'FAIL', { sightings: [sighting(id, 'failed', { clause, cause })] });
    const whole = record([
      clause('ACME:1', [seeing('speech', 'ACME:1', 'deaf'), seeing('rqx', 'ACME:1')]),
      clause('ACME:2', [seeing('clear', 'ACME:2', 'deaf')]),
    ]);
    expect(whole.findings).toMatchObject([
      { id: 'rqx' },
      {
        id: 'speech',
        count: 2,
        failed: [{ name: 'speech' }, { name: 'clear' }],
        also: [{ id: 'clear', clause: 'ACME:2' }],
      },
    ]);
    expect(describeVerdicts(whole)).toMatch(/Cause: +2 .*deaf[^]*Also: +ACME:2, [^]*ACME:2.*\n +Finding 2/);
  });

  it('share no cause that only some of their occurrences point to', () => {
    const seeing = (id, cause) =>
      scenario(`${id} ${cause}`, 'FAIL', { sightings: [sighting(id, 'failed', { cause })] });
    const scenarios = [seeing('speech', 'deaf'), seeing('clear', 'deaf'), seeing('clear')];
    expect(record([clause('ACME:1', scenarios)]).findings).toHaveLength(2);
  });

  it('count a limit that is broken under five conditions once, and each side of it apart', () => {
    const corners = [1, 2, 3, 4, 5].map((n) =>
      outside(`corner ${n}`, bitRate(1201 + n, { name: n > 1 ? `rate on CHAN ${n}` : 'rate' })),
    );
    const { findings } = record([
      clause('ACME:1', [...corners, outside('slow', bitRate(1190, { name: 'rate' }))]),
    ]);
    expect(findings.map(({ way, count, failed }) => [way, count, failed.length])).toEqual([
      ['too high', 5, 5],
      ['too low', 1, 1],
    ]);
  });

  it('keep their identity when the code, the address and the time change, but not the clause cited', () => {
    const idOf = (requirement, atS) =>
      record([clause('ACME:1', [failing('a', { requirement, atS })])]).findings[0].id;
    const id = idOf('MPT 1381 4.1: 023 is sent to 10/1002', 1);
    expect(idOf('MPT 1381 4.1: 754N is sent to 3/77', 9)).toBe(id);
    expect(idOf('MPT 1381 4.2: 023 is sent to 10/1002', 1)).not.toBe(id);
  });

  it('explain a FAIL whose reason has no known form', () => {
    expect(record([clause('ACME:1', [scenario('a', 'FAIL')])]).findings).toHaveLength(1);
  });

  it('leave out what was only heard of an excluded clause', () => {
    const clauses = [clause('ACME:2', [scenario('a', 'PASS', { sightings: [sighting('rqx', 'heard')] })])];
    expect(record(clauses, [run('r1', { excluded: ['ACME:1'] })]).findings).toEqual([]);
  });

  it('count once what every scenario hears in one recording', () => {
    const heard = ['a', 'b'].map((name) =>
      scenario(name, 'PASS', { sightings: [sighting('rqx', 'heard', { count: 3 })] }),
    );
    const benches = [bench({ recording: { path: 'a.wav', sha256: '0' } })];
    expect(record([clause('ACME:1', heard)], [run('r1', { benches })]).findings[0].count).toBe(3);
  });

  it('are worked out for a record of the first release', () => {
    const old = JSON.parse(
      readFileSync(join(__dirname, '../../released/f81d6f4/known-failure.json'), 'utf8'),
    );
    const findings = findingsOf(old);
    expect(findings.flatMap(({ failed }) => failed)).toHaveLength(4);
    const charged = findings.filter(({ clause }) => clause.endsWith('call-cancellation'));
    expect(charged).toMatchObject([{ expected: 'ACK QUAL=1, or AHYX', atS: 16.413 }]);
  });
});
