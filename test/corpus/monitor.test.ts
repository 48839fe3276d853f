import { join } from 'node:path';
import { expect, it } from 'vitest';
import { mptc, readResults, ROOT, scratch } from '../cli';

const CORPUS = join(ROOT, '..', 'shared', 'corpus');
const SIGNALLING = ['transmission', 'reception', 'data-tolerances'].flatMap((id) => [
  '--exclude',
  `MPT1347:C1.${id}`,
]);
const THIRD_PARTY = `
device: { kind: tsc, name: Third-party TSC }
trunking:
  sys: 5385
  channels: { control: 1, dedicated: false }
  units: [10/1001, 10/1002]
  options: { registration: true }
`;

/** Each scenario and rule, by name, with its clause. */
async function judged(file, profile) {
  const folder = scratch({ 'bench.yaml': profile ?? '' });
  const bench = profile ? ['--bench', join(folder, 'bench.yaml')] : [];
  const selection = ['--clause', 'MPT1347:C1.*', ...SIGNALLING];
  await mptc([
    'run',
    '--recording',
    join(CORPUS, file),
    ...bench,
    ...selection,
    '--no-report',
    '--out',
    folder,
  ]);
  return readResults(folder).clauses.flatMap(({ scenarios }) => scenarios);
}

const named = (entries, verdict) =>
  entries.filter((entry) => entry.verdict === verdict).map(({ name }) => name);
const rules = (entries) => entries.filter(({ kind }) => kind === 'rule');

it('passes a real control channel on what it shows, and tests nothing that needs more', async () => {
  const entries = await judged('ffsk/control-channel.mp3');
  expect([
    ...named(entries, 'FAIL'),
    ...named(entries, 'INCONCLUSIVE'),
    ...named(entries, 'OPTION_NOT_FITTED'),
  ]).toEqual([]);
  expect(named(entries, 'PASS')).toEqual(
    expect.arrayContaining(['SYS has a permitted form', 'The CCSC is well formed', 'ALH or ALHS is used']),
  );
  expect(named(entries, 'NOT_TESTED')).toEqual(
    expect.arrayContaining([
      'SYS is the declared one',
      'ZONE and AREA fit the code',
      'Speech passes both ways',
    ]),
  );
});

// The French network's sync sequence is not that of MPT 1327. In line-call.flac the signal stops at 3.6267 s, which
// is the end of the 64th bit of the last GTC, so the hang-over bit really is missing.
const FRENCH = [/messages follow SYNC/, /every CCSC ends with the preamble and SYNC/];
const HANG_OVER = [/ends with a hang-over bit/];

it.each([
  ['ffsk/traffic-channel.mp3', undefined, []],
  ['ffsk/traffic-channel-gtc.mp3', undefined, []],
  ['ffsk/french-control-channel.mp3', undefined, FRENCH],
  ['tsc/idle.flac', THIRD_PARTY, []],
  ['tsc/registration.flac', THIRD_PARTY, []],
  ['tsc/line-call.flac', THIRD_PARTY, HANG_OVER],
  ['tsc/line-call.flac', undefined, HANG_OVER],
])('finds only the real breaches in %s', async (file, profile, breaches) => {
  const entries = rules(await judged(file, profile));
  expect(named(entries, 'FAIL')).toEqual(breaches.map((breach) => expect.stringMatching(breach)));
  expect(named(entries, 'PASS').length).toBeGreaterThan(0);
});
