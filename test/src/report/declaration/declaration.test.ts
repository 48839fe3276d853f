import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { unfinished } from '../../../../src/report/assemble';
import { documentHtml } from '../../../../src/report/declaration/document';
import { dossiersOf } from '../../../../src/report/declaration/dossier';
import { standingOf } from '../../../../src/report/declaration/standing';
import { scratch } from '../../../cli';
import {
  APPLICANT,
  bench,
  bitRate,
  clause,
  evidence,
  passingAppendixC,
  record,
  run,
  scenario,
} from '../fixture';

const ALOHA = 'MPT1347:C1.aloha';

/** A campaign that may be signed, until it is changed. */
function dossier({ replace = [], without = '', runs = [{}], dir = '.' } = {}) {
  const clauses = passingAppendixC().filter(
    ({ id }) => id !== without && !replace.some((other) => other.id === id),
  );
  const infos = runs.map((changes, index) =>
    run(`r${index + 1}`, { benches: [bench({ declaration: APPLICANT })], ...changes }),
  );
  return dossiersOf(dir, record([...clauses, ...replace], infos))[0];
}

const onBench = (changes) => ({ benches: [bench({ declaration: APPLICANT, ...changes })] });
const aloha = (...args) => ({ replace: [clause(ALOHA, ...args)] });
const breach = { clause: ALOHA, name: 'frames', occasions: 1, breaches: ['No frame.'] };

describe('a declaration', () => {
  it('is signable when the device is real and every row is PASS or OPTION NOT FITTED', () => {
    expect(standingOf(dossier())).toEqual({ mark: undefined, gaps: [] });
    expect(documentHtml(dossier())).not.toMatch(/DRAFT|SIMULATED|cannot be signed/);
  });

  it('holds what Appendices A and B ask for', () => {
    const page = documentHtml(dossier());
    for (const text of [
      'Example Radio Ltd',
      'Test hall',
      'T100 Mk 2',
      'RTD 0000',
      '2026-03-01',
      'Technician',
      'CAL-17',
      '2027-01-05',
    ]) {
      expect(page).toContain(text);
    }
    expect(page).toMatch(/Standard options supported<\/th><td><div>Security<\/div>/);
    expect(page.match(/<span><\/span><small>Signature/g)).toHaveLength(3);
    expect(page.match(/>(PASS|OPTION NOT FITTED)<\/b><\/td>/g)).toHaveLength(35);
    expect(page).toMatch(/normal<\/td><td>1200\.0200 ± 0\.0060 bit\/s<small>1199\.88 to 1200\.12/);
  });

  it('is marked SIMULATED for a simulated device', () => {
    expect(standingOf(dossier({ runs: [onBench({ simulated: true })] })).mark).toBe('SIMULATED');
  });

  it.each([
    ['a FAIL', aloha([scenario('a', 'FAIL')]), 'FAIL: C1.aloha'],
    ['an INCONCLUSIVE', aloha([scenario('a', 'INCONCLUSIVE')]), 'INCONCLUSIVE: C1.aloha'],
    ['a row that is NOT_TESTED', aloha([scenario('a', 'NOT_TESTED')]), 'NOT TESTED: C1.aloha'],
    ['a PARTIAL row', aloha([scenario('a'), scenario('b', 'NOT_TESTED')]), 'PARTIAL: C1.aloha'],
    ['a mandatory row that is not fitted', aloha([scenario('a', 'OPTION_NOT_FITTED')]), 'C1.aloha'],
    [
      'an unfinished scenario',
      aloha([scenario('a'), unfinished('b', 'r1')]),
      'unfinished scenarios of: C1.aloha',
    ],
    ['a row left out', { without: 'MPT1347:C2.fall-back' }, 'not run: C2.fall-back'],
    ['a part of a row', aloha([scenario('a')], 2), 'rest of the scenarios of: C1.aloha'],
    [
      'a part of an option that is not fitted',
      { replace: [clause('MPT1347:C2.fall-back', [scenario('a', 'OPTION_NOT_FITTED')], 2)] },
      'rest of the scenarios',
    ],
    ['a FAIL outside Appendix C', { replace: [clause('MPT1347:10', [scenario('a', 'FAIL')])] }, 'FAIL: 10'],
    [
      'a provisional limit',
      aloha([scenario('a', 'PASS', { measurements: [bitRate(1200, { provisional: 'Not held.' })] })]),
      'provisional',
    ],
    ['no approval number', { runs: [onBench({ declaration: {} })] }, 'declaration.mpt1323Approval'],
    ['a seeded fault', { runs: [{ faults: ['no-clear'] }] }, 'no-clear'],
    ['a recording', { runs: [onBench({ recording: { path: 'a.wav', sha256: '0' } })] }, 'recording'],
    [
      'a breach of an excluded clause',
      {
        runs: [{ excluded: [ALOHA] }, {}],
        replace: [clause('MPT1347:10', [scenario('a', 'PASS', { rules: [breach] })])],
      },
      'saw broken: C1.aloha',
    ],
    [
      'results from two firmwares',
      {
        runs: [{}, onBench({ device: { firmware: '2.0' } })],
        ...aloha([scenario('a', 'PASS', { run: 'r2' })]),
      },
      'one firmware',
    ],
  ])('is a DRAFT with %s, and says so first', (_, changes, gap) => {
    expect(standingOf(dossier(changes))).toEqual({
      mark: 'DRAFT',
      gaps: expect.arrayContaining([expect.stringContaining(gap)]),
    });
    expect(documentHtml(dossier(changes)).split('<h2>')[0]).toContain(gap);
  });

  it('is a DRAFT once its evidence has changed', () => {
    const dir = scratch();
    const files = evidence(dir);
    const changes = { dir, ...aloha([scenario('a', 'PASS', { evidence: files })]) };
    expect(standingOf(dossier(changes)).mark).toBeUndefined();
    writeFileSync(join(dir, files[0].path), '[]');
    expect(standingOf(dossier(changes)).gaps).toEqual([expect.stringContaining('1 file lost or changed')]);
  });
});

describe('a test report', () => {
  const DCS = ['4.1', '5.1', '5.2', '5.3', '6.1', '6.2', '6.3'];
  const documents = (numbers, verdict = 'PASS') =>
    dossiersOf(
      '.',
      record(
        numbers.map((number) => clause(`MPT1381:${number}`, [scenario('a', verdict)])),
        [run('r1', { benches: [bench({ device: { kind: 'radio' } })] })],
      ),
    );

  it('is the only document of a radio, and needs no MPT 1323 number', () => {
    expect(documents(DCS).map((one) => [one.kind, standingOf(one).mark])).toEqual([
      ['test report', undefined],
    ]);
  });

  it('is a DRAFT without every clause of its standard, or if none applied', () => {
    expect(standingOf(documents(DCS.slice(1))[0]).gaps).toEqual([
      expect.stringContaining('not run: MPT1381:4.1'),
    ]);
    expect(standingOf(documents(DCS, 'OPTION_NOT_FITTED')[0]).mark).toBe('DRAFT');
  });
});
