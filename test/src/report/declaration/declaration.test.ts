import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { VERSION } from '../../../../src/package';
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
  signableBench,
} from '../fixture';

const ALOHA = 'MPT1347:C1.aloha';

/** A campaign that may be signed, until it is changed. */
function dossier({ replace = [], without = '', runs = [{}], dir = '.', builtIn = [] } = {}) {
  const clauses = passingAppendixC().filter(
    ({ id }) => id !== without && !replace.some((other) => other.id === id),
  );
  const infos = runs.map((changes, index) =>
    run(`r${index + 1}`, { benches: [signableBench()], ...changes }),
  );
  return dossiersOf(dir, record([...clauses, ...replace], infos), builtIn)[0];
}

const onBench = (changes) => ({ benches: [signableBench(changes)] });
const aloha = (...args) => ({ replace: [clause(ALOHA, ...args)] });
const claiming = (options, more) =>
  onBench({ settings: { trunking: { options: { security: 'true', ...options }, ...more } } });
const declaring = (changes) => onBench({ declaration: { ...APPLICANT, ...changes } });
const calibrated = (dates) => declaring({ equipment: { ...APPLICANT.equipment, ...dates } });
const limiting = (value) =>
  onBench({ settings: { limits: { dataPpm: { value, source: 'Our data sheet' } } } });
const stated = { source: 'MPT 1347 6, with the figure of Our data sheet' };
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
    ['registration claimed and never run', { runs: [claiming({ registration: 'true' })] }, 'not run: 10'],
    ['broadcasts claimed and never run', { runs: [claiming({ broadcasts: 'true' })] }, 'not run: 9.5'],
    [
      'an option claimed afterwards',
      { runs: [{}, claiming({ callBack: 'true' })] },
      'options.callBack changed',
    ],
    [
      'another SYS',
      { runs: [{}, claiming({}, { sys: '0x5108' })] },
      'trunking.sys changed: MPT1347:C1.aloha',
    ],
    ...['pending', 'TBC', 'applied for 2026-01-05', 'n/a'].map((mpt1323Approval) => [
      `the approval number "${mpt1323Approval}"`,
      { runs: [{}, declaring({ mpt1323Approval })] },
      'declaration.mpt1323Approval',
    ]),
    ['no serial number', { runs: [onBench({ device: { serial: undefined } })] }, 'device.serial'],
    ['no firmware', { runs: [onBench({ device: { firmware: undefined } })] }, 'device.firmware'],
    ['an unknown firmware', { runs: [onBench({ device: { firmware: 'unknown' } })] }, 'device.firmware'],
    ...['2026-02-28', '28/02/2026', '28 Feb 26', 'February 2026', '2026-02'].map((calibrationDue) => [
      `a calibration that was due on ${calibrationDue}`,
      { runs: [calibrated({ calibrationDue })] },
      'Test set had expired',
    ]),
    [
      'a due date that was moved afterwards',
      { runs: [calibrated({ calibrationDue: '2026-02-28' }), {}] },
      'had expired',
    ],
    [
      'a due date that was corrected to an earlier one',
      { runs: [{}, calibrated({ calibrationDue: '2026-02-28' })] },
      'had expired',
    ],
    [
      'a due date that can be read two ways',
      { runs: [calibrated({ calibrationDue: '04/02/2026' })] },
      'is not clear',
    ],
    [
      'a calibration after the test',
      { runs: [calibrated({ calibrated: '2026-03-02' })] },
      'not calibrated until',
    ],
    [
      'two values of one limit',
      {
        runs: [limiting('200'), limiting('50')],
        ...aloha([scenario('a', 'PASS', { measurements: [bitRate(1200, stated)] })]),
      },
      'limits.dataPpm.value changed: MPT1347:C1.aloha.',
    ],
    [
      'a crash',
      { runs: [{ crashes: [{ clause: ALOHA, reason: 'SIGSEGV' }] }] },
      'does not crash. It did in: C1.aloha',
    ],
    [
      "a user's scenario in place of a built-in one",
      { replace: [{ ...clause(ALOHA, [scenario('a', 'PASS', { own: true })]), builtInCount: 1 }] },
      'rest of the scenarios of: C1.aloha',
    ],
    [
      'a scenario of this release left out',
      { runs: [{ ownScenarios: [], harnessVersion: VERSION }], builtIn: [{ clause: ALOHA, name: 'new' }] },
      'rest of the scenarios of: C1.aloha',
    ],
    [
      "the profile's own feature left out",
      { runs: [{ ownScenarios: [{ clause: 'ACME:1', name: 'a' }] }] },
      'not run: ACME:1',
    ],
    ['results of an earlier release', { runs: [{}, { ownScenarios: [] }] }, 'release of mptc changed'],
    [
      'an outside instrument that disagrees',
      aloha([
        scenario('a', 'PASS', {
          measurements: [
            { ...bitRate(1200), outside: { value: 1, uncertainty: 1, instrument: 'x', agrees: false } },
          ],
        }),
      ]),
      'outside instrument in: C1.aloha',
    ],
  ])('is a DRAFT with %s, and says so first', (_, changes, gap) => {
    expect(standingOf(dossier(changes))).toEqual({
      mark: 'DRAFT',
      gaps: expect.arrayContaining([expect.stringContaining(gap)]),
    });
    expect(documentHtml(dossier(changes)).split('<h2>')[0]).toContain(gap);
  });

  it.each([
    ['on the day that a calibration is due', [calibrated({ calibrationDue: '1 March 2026' })]],
    ['with equipment that needs no calibration', [calibrated({ calibrated: 'n/a', calibrationDue: 'n/a' })]],
    [
      'after a later calibration',
      [{}, calibrated({ calibrated: '2026-03-02', calibrationDue: '2027-03-02' })],
    ],
    [
      'once an unclear date is written out',
      [calibrated({ calibrationDue: '04/02/2026' }), calibrated({ calibrationDue: '2026-04-02' })],
    ],
    ['after a limit that no result used has changed', [limiting('200'), limiting('50')]],
  ])('is signable %s', (_, runs) => {
    expect(standingOf(dossier({ runs })).gaps).toEqual([]);
  });

  it('gives corrected names in place of the wrong ones', () => {
    const wrong = {
      engineers: { name: 'Misspelt' },
      places: 'Misspelt',
      equipment: { ...APPLICANT.equipment, name: 'Misspelt' },
    };
    expect(documentHtml(dossier({ runs: [declaring(wrong), {}] }))).not.toMatch(/Misspelt|DRAFT/);
  });

  it("does not let a user's scenario make an option supported", () => {
    const mixed = [scenario('a', 'OPTION_NOT_FITTED'), scenario('mine', 'PASS', { own: true })];
    const one = dossier({ replace: [clause('MPT1347:C2.fall-back', mixed)] });
    expect(one.rows.find(({ id }) => id.endsWith('fall-back')).result.verdict).toBe('OPTION_NOT_FITTED');
    expect(documentHtml(one)).toMatch(/supported<\/th><td><div>Security<\/div>/);
  });

  it('shows a looser limit first, with its source, and no tighter one', () => {
    const top = (value) => documentHtml(dossier({ runs: [limiting(value)] })).split('<h2>')[0];
    expect(top('200')).toContain('200 ppm in place of 100. Source: Our data sheet');
    expect(top('50')).not.toContain('Our data sheet');
  });

  it('names the instruments, the normal conditions and an outside reading', () => {
    const outside = { value: 1200.01, uncertainty: 0.01, instrument: 'Counter', agrees: true };
    const measurements = [{ ...bitRate(1200), outside, conditions: 'normal, 21 °C, 45 % humidity' }];
    const instruments = [{ name: 'set', address: 'bench:5025', identity: '<HP>,8920A' }];
    const page = documentHtml(
      dossier({ runs: [onBench({ instruments })], ...aloha([scenario('a', 'PASS', { measurements })]) }),
    );
    expect(page).toContain('set at bench:5025: &lt;HP&gt;,8920A');
    expect(page).toContain('Normal test conditions</th><td><div>21 °C, 45 % humidity');
    expect(page).toContain('Counter read 1200.010 ± 0.010 bit/s: the two agree');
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
  const documents = (numbers, verdict = 'PASS', signalling = ['dcs']) =>
    dossiersOf(
      '.',
      record(
        numbers.map((number) => clause(`MPT1381:${number}`, [scenario('a', verdict)])),
        [
          run('r1', {
            benches: [
              bench({ device: { kind: 'radio', firmware: '1' }, settings: { radio: { signalling } } }),
            ],
          }),
        ],
      ),
    );

  it('is the only document of a radio, and needs no MPT 1323 number', () => {
    expect(documents(DCS).map((one) => [one.kind, standingOf(one).mark])).toEqual([
      ['test report', undefined],
    ]);
  });

  it('is a DRAFT without a standard that the radio claims', () => {
    expect(standingOf(documents(DCS, 'PASS', ['dcs', 'ffsk'])[0]).gaps).toEqual([
      expect.stringContaining('not run: MPT1317:'),
    ]);
  });

  it('is a DRAFT without every clause of its standard, or if none applied', () => {
    expect(standingOf(documents(DCS.slice(1))[0]).gaps).toEqual([
      expect.stringContaining('not run: MPT1381:4.1'),
    ]);
    expect(standingOf(documents(DCS, 'OPTION_NOT_FITTED')[0]).mark).toBe('DRAFT');
  });
});
