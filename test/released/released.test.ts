// What a release gave its users keeps working. The fixtures were made by that release, and are never edited.
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadProfile } from '../../src/bench/profile/load';
import { mptc, readResults, ROOT, scratch } from '../cli';

const RELEASE = join(__dirname, 'f81d6f4');
const CANCELLATION = ['--clause', 'MPT1347:C1.call-cancellation'];

const linesOf = (text) => text.trim().split(/\r?\n/);
const released = (list) => linesOf(readFileSync(join(RELEASE, `${list}.txt`), 'utf8'));
const lacking = (list, present) => released(list).filter((line) => !present.includes(line));
const listed = async (what) => linesOf((await mptc(['list', what])).stdout);

function copyOf(record) {
  const folder = scratch();
  cpSync(join(RELEASE, record), folder, { recursive: true });
  return folder;
}

describe.concurrent('the interface of f81d6f4', () => {
  test('its steps are all listed', async () => {
    expect(lacking('steps', await listed('steps'))).toEqual([]);
  });

  test('its controls are all listed', async () => {
    const nameIn = (line) => line.split(' ')[0];
    expect((await listed('controls')).map(nameIn)).toEqual(
      expect.arrayContaining(released('controls').map(nameIn)),
    );
  });

  test('its faults, variants and margin devices keep their names and kinds', async () => {
    const present = (await listed('faults')).map((line) => line.split(/\s+/, 2).join(' '));
    expect(lacking('faults', present)).toEqual([]);
  });

  test('its exports are there', () => {
    expect(lacking('exports', Object.keys(createRequire(__filename)(ROOT)))).toEqual([]);
  });

  test('its commands take their flags', async () => {
    const commands = new Set(released('flags').map((line) => line.split(' --')[0]));
    const present = [];
    for (const command of commands) {
      const { stdout } = await mptc([...command.split(' '), '--help']);
      present.push(...stdout.match(/--[a-z-]+/g).map((flag) => `${command} ${flag}`));
    }
    expect(lacking('flags', present)).toEqual([]);
  });
});

describe.concurrent('what f81d6f4 stored', () => {
  test.each(readdirSync(join(RELEASE, 'profiles')))('the profile %s opens', (name) => {
    const [kind, type] = name.split(/[-.]/);
    expect(loadProfile(join(RELEASE, 'profiles', name))).toMatchObject({
      device: { kind },
      adapter: { type },
    });
  });

  test.each([
    ['radio-record', 'radio'],
    ['tsc-shard-1', 'tsc'],
  ])('%s verifies, and its profile reads as it did', async (record, kind) => {
    expect(await mptc(['verify', join(RELEASE, record)])).toMatchObject({ code: 0 });
    const [{ profile }] = readResults(join(RELEASE, record)).runs[0].benches;
    expect(loadProfile(join(RELEASE, 'profiles', `${kind}-simulated.yaml`))).toMatchObject(profile);
  });

  test('two shards merge, render and verify, with nothing lost', async () => {
    const out = scratch();
    const shards = ['tsc-shard-1', 'tsc-shard-2'].map(copyOf);
    // They are two of five.
    expect(await mptc(['report', ...shards, '--out', out])).toMatchObject({ code: 3 });
    const scenariosIn = (folder) =>
      readResults(folder).clauses.flatMap(({ scenarios }) =>
        scenarios.filter(({ kind }) => kind === 'scenario'),
      );
    expect(scenariosIn(out)).toEqual(expect.arrayContaining(shards.flatMap(scenariosIn)));
    for (const report of ['allure/index.html', 'coverage.html', 'junit.xml', 'summary.md'])
      expect(existsSync(join(out, report)), report).toBe(true);
    expect(await mptc(['verify', out])).toMatchObject({ code: 0 });
  });

  test.each([
    ['tsc-shard-1/results.json', 1],
    ['known-failure.json', 0],
  ])('as a baseline, %s gives a faulty TSC exit code %i', async (baseline, code) => {
    const faulty = [
      'run',
      ...CANCELLATION,
      '--fault',
      'tsc-cancel-qual-0',
      '--no-report',
      '--out',
      scratch(),
    ];
    expect(await mptc([...faulty, '--baseline', join(RELEASE, baseline)])).toMatchObject({ code });
  });
});
