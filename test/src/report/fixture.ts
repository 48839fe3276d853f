import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { judge } from '../../../src/bench/limit';
import { profileSchema } from '../../../src/bench/profile/schema';
import { encodeWav } from '../../../src/dsp/wav-writer';
import { assemble, unfinished } from '../../../src/report/assemble';
import { sha256, writeRecord } from '../../../src/report/store';
import { STANDARDS, testedIds } from '../../../src/spec/clauses';
import { APPENDIX_C } from '../../../src/spec/clauses/appendix-c';

/** Markup, quotes, Markdown, replacement patterns and non-Latin text. */
export const AWKWARD = `<img src=x onerror="alert(1)"> & 'Ωмега' 無線 | *$&* </script>]]>`;

export function bench({ device = {}, declaration = {}, settings = {}, ...rest } = {}) {
  const profile = profileSchema.parse({
    device: { kind: 'tsc', name: 'T100', serial: '7', ...device },
    declaration,
    ...settings,
  });
  return { source: 'bench.yaml', profile, simulated: false, ...rest };
}

/** Run `r2` starts on the 2nd of the month, and so on. */
export function run(id = 'r1', changes = {}) {
  const [startedAt, finishedAt] = ['09', '10'].map((hour) => `2026-03-0${id.at(-1)}T${hour}:00:00.000Z`);
  return {
    id,
    harnessVersion: '0.1.0',
    seed: 1,
    startedAt,
    finishedAt,
    faults: [],
    excluded: [],
    benches: [bench()],
    ...changes,
  };
}

export function scenario(name, verdict = 'PASS', changes = {}) {
  const reason = `Why ${name} is ${verdict}.`;
  const steps = [
    { text: 'Given a device', status: 'DONE' },
    { text: 'Then it complies', status: verdict, reason },
  ];
  return {
    ...unfinished(name, 'r1'),
    verdict,
    reason,
    finished: true,
    durationS: 0.5,
    airTimeS: 4,
    steps,
    catches: ['a-fault'],
    ...changes,
  };
}

export function clause(id, scenarios, scenarioCount = scenarios.length) {
  return { id, title: `Title of ${id}`, scenarioCount, scenarios };
}

export function bitRate(value, changes = {}) {
  const limit = {
    name: 'bit rate',
    unit: 'bit/s',
    low: 1199.88,
    high: 1200.12,
    source: 'MPT 1317 6.3',
    ...changes,
  };
  const reading = { value, uncertainty: 0.006 };
  return { ...limit, ...reading, ...judge(limit, reading), conditions: 'normal' };
}

export function sighting(id, effect, changes = {}) {
  const breach = {
    requirement: `MPT 1327 9.1.1.8: ${id} is answered`,
    sent: 'RQX',
    expected: 'ACK QUAL=1',
    seen: 'nothing',
  };
  return { id, clause: 'ACME:1', count: 1, effect, ...breach, ...changes };
}

export function record(clauses, runs = [run()]) {
  return assemble(runs, clauses);
}

export const LOG = [
  ...[0, 1, 2, 3].map((slot) => ({
    atS: slot * 0.107,
    from: 'TSC',
    channel: 'control',
    label: 'ALH N 4',
    routine: true,
  })),
  { atS: 0.5, from: 'A', to: 'TSC', channel: 'control', label: 'RQS', hex: '8000000000000001' },
  { atS: 0.6, from: 'TSC', to: 'B', channel: 'control', label: 'AHY POINT 0' },
  { atS: 0.9, from: 'TSC', to: 'A', channel: 'CHAN 2', label: 'CLEAR' },
  { atS: 1.2, from: 'A', label: `No GTC ${AWKWARD}`, alarm: true },
];

export const PLOT = {
  title: 'Success against level',
  caption: AWKWARD,
  x: { label: 'Level (dBµV emf)' },
  y: { label: 'Success (%)', min: 0, max: 100 },
  series: [{ label: 'messages', style: 'points', x: [0, 3, 6, 9], y: [5, 40, 70, 95], error: [4, 9, 8, 4] }],
  marks: [{ axis: 'x', from: 6, label: 'limit', kind: 'limit' }],
};

/** Writes a log, a plot and a second of audio. */
export function evidence(dir, runId = 'r1') {
  const tone = Float32Array.from({ length: 9600 }, (_, sample) => 0.5 * Math.sin((sample * Math.PI) / 4));
  const files = [
    ['log', 'Decoded log', 'log.json', JSON.stringify(LOG)],
    ['plot', PLOT.title, 'plot.json', JSON.stringify(PLOT)],
    ['audio', 'Air capture', 'air #1.wav', encodeWav([tone, tone], 9600)],
  ];
  return files.map(([kind, title, name, content]) => {
    const path = `evidence/${runId}/${name}`;
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), content);
    return { kind, title, path, sha256: sha256(content) };
  });
}

/** A sealed record with every kind of verdict, and awkward text wherever a user can put any. */
export function writeMixedRun(dir, runId = 'r1') {
  const party = { name: AWKWARD, address: AWKWARD };
  const declaration = { applicant: party, engineers: [{ name: AWKWARD }], equipment: [{ name: AWKWARD }] };
  const benches = ['tsc', 'radio'].map((kind) =>
    bench({ device: { kind, name: AWKWARD }, declaration, simulated: true }),
  );
  const files = evidence(dir, runId);
  const breach = {
    clause: 'MPT1347:C1.sys-codes',
    name: 'SYS is the declared one',
    occasions: 3,
    breaches: ['SYS was 1.'],
  };
  const attempts = [{ verdict: 'FAIL', reason: 'It failed on Monday.', run: 'r0', evidence: [] }];
  const clauses = [
    clause('MPT1347:C1.aloha', [
      scenario('Frames are marked', 'PASS', { rules: [breach], evidence: files, attempts }),
    ]),
    clause('MPT1347:C1.sys-codes', [scenario('The form of SYS')]),
    clause('MPT1347:C1.individual-calls', [
      scenario('A calls B', 'FAIL', {
        evidence: files,
        measurements: [bitRate(1200.2)],
        observations: [AWKWARD],
      }),
    ]),
    clause('MPT1347:C1.disconnect', [
      scenario('From the caller', 'INCONCLUSIVE'),
      unfinished('From the called', 'r1'),
    ]),
    clause('MPT1347:C1.transmission', [
      scenario('Normal', 'PASS', {
        measurements: [bitRate(1200.02, { provisional: 'MPT 1323 is not held.' })],
      }),
      scenario('Extreme', 'NOT_TESTED'),
    ]),
    clause('MPT1347:C1.reception', [scenario('Sensitivity', 'NOT_TESTED')]),
    clause('MPT1347:C1.call-clear-down', [scenario('One of three')], 3),
    clause('MPT1347:C2.security', [scenario('Serial number', 'OPTION_NOT_FITTED')]),
    clause('MPT1317:6.3', [scenario('Bit rate', 'PASS', { measurements: [bitRate(1200.02)] })]),
    clause('ACME:1.2', [scenario(AWKWARD, 'FAIL')]),
  ];
  return writeRecord(dir, record(clauses, [run(runId, { benches })]));
}

export const APPLICANT = {
  applicant: { name: 'Example Radio Ltd', address: '1 Example Road' },
  places: 'Test hall',
  designations: ['T100', 'T100 Mk 2'],
  manufacturerCode: '12',
  modelCodes: '3',
  mpt1323Approval: 'RTD 0000',
  engineers: { name: 'Name of engineer', jobTitle: 'Technician' },
  equipment: {
    name: 'Test set',
    serial: '5',
    use: 'Deviation',
    calibrated: '2026-01-05',
    calibrationDue: '2027-01-05',
    certificate: 'CAL-17',
  },
};

/** The bench of a TSC whose one option is security. */
export function signableBench({ device = {}, settings = {}, ...changes } = {}) {
  return bench({
    declaration: APPLICANT,
    device: { firmware: '1.0', ...device },
    settings: { trunking: { options: { security: 'true' } }, ...settings },
    ...changes,
  });
}

export function everyRow() {
  return [...new Set([...APPENDIX_C.map(({ number }) => `MPT1347:${number}`), ...testedIds(STANDARDS[0])])];
}

/** All that such a TSC must show. */
export function passingAppendixC() {
  const numbers = everyRow().map((id) => id.split(':')[1]);
  return numbers
    .filter((number) => !['9.5', '10'].includes(number))
    .map((number) => {
      const verdict = /^C2\.(?!security)/.test(number) ? 'OPTION_NOT_FITTED' : 'PASS';
      const measurements = number === 'C1.data-tolerances' ? [bitRate(1200.02)] : [];
      return clause(`MPT1347:${number}`, [scenario('The one scenario', verdict, { measurements })]);
    });
}
