import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { mptc, readResults, ROOT, scratch } from '../cli';

const CORPUS = join(ROOT, '..', 'shared', 'corpus');
const CLAUSES = [
  'MPT1317:*',
  'MPT1347:C1.data-tolerances',
  'MPT1347:C1.transmission',
  'MPT1347:C1.reception',
];
const recordings = (folder) =>
  readdirSync(join(CORPUS, folder))
    .filter((name) => /\.(mp3|wav|flac)$/.test(name))
    .map((name) => `${folder}/${name}`);

/** The scenarios of the measured clauses, as "clause name". The air monitor's entries are left out. */
async function judge(recording, ...args) {
  const out = scratch();
  const selection = CLAUSES.flatMap((clause) => ['--clause', clause]);
  await mptc([
    'run',
    '--recording',
    join(CORPUS, recording),
    ...selection,
    '--no-report',
    '--out',
    out,
    ...args,
  ]);
  return readResults(out).clauses.flatMap(({ id, scenarios }) =>
    scenarios
      .filter(({ kind }) => kind !== 'rule')
      .map((scenario) => ({ ...scenario, name: `${id} ${scenario.name}` })),
  );
}

const named = (scenarios, verdict) =>
  scenarios.filter((it) => it.verdict === verdict).map(({ name }) => name);

test.each([...recordings('ffsk'), ...recordings('tsc')])(
  '%s fails only for a French sync word',
  async (recording) => {
    const scenarios = await judge(recording);
    const french = ['MPT1317:4.1 The sync word (4.1.2)', 'MPT1317:4.1 Sending concatenated messages (4.1.5)'];
    expect(named(scenarios, 'FAIL')).toEqual(recording.includes('french') ? french : []);
    expect(named(scenarios, 'INCONCLUSIVE')).toContain('MPT1347:C1.data-tolerances Bit rate');
  },
);

test.each(recordings('selcall'))('%s holds no FFSK, so nothing is tested', async (recording) => {
  expect(new Set((await judge(recording)).map(({ verdict }) => verdict))).toEqual(new Set(['NOT_TESTED']));
});

test('the bit rate off air agrees with that of an independent decoder, +162 ppm', async () => {
  const scenarios = await judge('ffsk/control-channel.mp3', '--clock-ppm', '0');
  const [{ value, uncertainty }] = scenarios.find(({ name }) =>
    name.endsWith('tolerances Bit rate'),
  ).measurements;
  expect(Math.abs(1e6 * (value / 1200 - 1) - 162)).toBeLessThan(10);
  expect(uncertainty).toBeLessThan(0.02);
});
