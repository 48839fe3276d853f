import {
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeRecord } from '../../src/report/store';
import { mptc, readResults, scratch } from '../cli';
import { ownBench } from '../src/run/own-bench';
import { expectAllureToAgree, ONLY_NODE } from '../src/report/allure-page';
import {
  APPLICANT,
  clause,
  passingAppendixC,
  record,
  run,
  scenario,
  signableBench,
  writeMixedRun,
} from '../src/report/fixture';

const report = (...args) => mptc(['report', ...args], { env: { ...process.env, ...ONLY_NODE } });

function mixedRun() {
  const dir = scratch();
  writeMixedRun(dir);
  return dir;
}

function edit(dir, from, to) {
  const path = join(dir, 'results.json');
  writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));
}

describe('mptc report', () => {
  const bench = ownBench([
    ['@ACME:1', 'reads', 'it reads a random value', 'it sends a tone'],
    ['@ACME:1', 'complies', 'it complies', 'the monitor sees ACME:1 kept 2 times'],
    ['@ACME:1', 'complies again', 'it complies', 'the monitor sees ACME:1 kept 3 times'],
    ['@ACME:2', 'fails', 'it does not comply'],
    ['@ACME:3', 'has an undefined step', 'it complies', 'nobody wrote this'],
    ['@ACME:3', 'has an ambiguous step', 'it complies', 'it is twice defined'],
    ['@ACME:3 @bad-before', 'has a failing Before hook', 'it complies'],
    ['@ACME:3 @bad-after', 'has a failing After hook', 'it complies'],
  ]);

  it('merges shards into what a whole run gives, and Allure passes no broken step or hook', async () => {
    const profile = join(bench.folder, 'bench.yaml');
    writeFileSync(
      profile,
      readFileSync(profile, 'utf8')
        .replace(/adapter:.*/, 'adapter: { type: simulated }')
        .replace('tsc', 'radio'),
    );
    const [first, second, merged] = ['first', 'second', 'merged'].map((name) => join(bench.folder, name));
    await Promise.all([
      bench.run(),
      bench.run('--shard', '1/2', '--out', first),
      bench.run('--shard', '2/2', '--out', second),
    ]);

    const { code, stdout } = await report(second, first, '--out', merged, '--baseline', bench.out);
    expect([code, stdout]).toEqual([0, expect.stringContaining('Known failures (5)')]);
    const timeless = ({ clauses }) =>
      JSON.stringify(
        clauses,
        (key, value) => (['run', 'startedAt', 'durationS', 'path'].includes(key) ? undefined : value),
        1,
      );
    expect(timeless(readResults(merged))).toBe(timeless(bench.record()));
    expect(bench.clause('ACME:3').scenarios.map(({ verdict }) => verdict)).toEqual(
      Array(4).fill('INCONCLUSIVE'),
    );
    expectAllureToAgree(merged, bench.record());

    for (const shard of [first, second]) rmSync(shard, { recursive: true });
    expect((await mptc(['verify', merged])).stdout).toMatch(/Verified: the record and [1-9]\d* evidence/);
  });

  it('takes corrected names with no new run, and says what another SYS leaves to be run again', async () => {
    const dir = scratch();
    writeRecord(dir, record(passingAppendixC(), [run('r1', { benches: [signableBench()] })]));
    const amended = async ({ serial = '7', sys }) => {
      const declaration = { ...APPLICANT, engineers: { name: 'Right name' } };
      const device = { kind: 'tsc', name: 'T101', serial, firmware: '1.0' };
      const profile = join(scratch(), 'bench.yaml');
      writeFileSync(
        profile,
        JSON.stringify({ device, declaration, trunking: { sys, options: { security: true } } }),
      );
      return {
        ...(await report(dir, '--bench', profile)),
        page: readFileSync(join(dir, 'declaration.html'), 'utf8'),
      };
    };
    const { page } = await amended({});
    expect(page).toMatch(/T101.*Right name/s);
    expect(page).not.toMatch(/DRAFT|Name of engineer/);
    expect(await amended({ sys: '0x5108' })).toMatchObject({
      stdout: expect.stringContaining('Run again, since trunking.sys changed: MPT1347:C1.aloha'),
      page: expect.stringContaining('DRAFT'),
    });
    expect(await amended({ serial: '8' })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('serial number is 7'),
    });
  });

  it('leaves no report of an earlier merge behind when it refuses a new one', async () => {
    const [dir, out] = [mixedRun(), scratch()];
    writeFileSync(join(out, 'junit.xml'), '<testsuites/>');
    edit(dir, '"FAIL"', '"PASS"');
    expect([(await report(mixedRun(), dir, '--out', out)).code, readdirSync(out)]).toEqual([2, []]);
  });

  it('renders one run in place, despite lost evidence, and exits with 1 on a regression', async () => {
    const [dir, baseline] = [mixedRun(), scratch()];
    writeRecord(baseline, record([clause('MPT1347:C1.individual-calls', [scenario('A calls B')])]));
    rmSync(join(dir, 'evidence/r1/plot.json'));
    const before = readFileSync(join(dir, 'results.json'), 'utf8');
    const { code, stdout, stderr } = await report(dir, '--baseline', join(baseline, 'results.json'));
    expect([code, stdout, stderr]).toEqual([
      1,
      expect.stringContaining('A calls B: was PASS, now FAIL'),
      expect.stringContaining('plot.json: no such file'),
    ]);
    expect(readFileSync(join(dir, 'results.json'), 'utf8')).toBe(before);
    expect(readdirSync(dir)).toContain('coverage.html');
  });

  it.each([
    ['an edited record', (dir) => edit(dir, '"FAIL"', '"PASS"'), 'does not match its hash'],
    ['a record that was cut short', (dir) => edit(dir, /.{200}$/s, ''), 'not valid JSON'],
    ["another program's file", (dir) => edit(dir, /.*/s, '{"tests": []}'), 'is not a run record'],
    ['a folder with no record', (dir) => rmSync(join(dir, 'results.json')), 'no such file'],
    [
      'evidence outside the folder',
      (dir) => edit(dir, 'evidence/r1/log.json', '../log.json'),
      "inside the record's folder",
    ],
    [
      'another device',
      (dir) =>
        writeRecord(dir, record([clause('ACME:1', [scenario('a')])], [{ ...record([]).runs[0], id: 'r2' }])),
      'different devices',
    ],
  ])('refuses %s, and writes nothing', async (_, spoil, cause) => {
    const [dir, out] = [mixedRun(), join(scratch(), 'out')];
    spoil(dir);
    const { code, stderr } = await report(mixedRun(), dir, '--out', out);
    expect([code, stderr, existsSync(out)]).toEqual([2, expect.stringContaining(cause), false]);
    expect(stderr).not.toContain('unexpected error');
  });
});

describe('mptc verify', () => {
  const log = (dir) => join(dir, 'evidence/r1/log.json');

  function linkOut(dir) {
    const elsewhere = join(scratch(), 'r1');
    renameSync(join(dir, 'evidence/r1'), elsewhere);
    symlinkSync(elsewhere, join(dir, 'evidence/r1'), 'junction');
  }

  it.each([
    ['an intact run', () => {}, 0, '3 evidence files match'],
    ['a changed verdict', (dir) => edit(dir, '"FAIL"', '"PASS"'), 1, 'does not match its hash'],
    [
      'a record with its hash taken out',
      (dir) => edit(dir, /,\s*"sha256": "\w+"\s*}\s*$/, '}'),
      1,
      'has no hash',
    ],
    ['changed evidence', (dir) => writeFileSync(log(dir), '[]'), 1, 'log.json has changed'],
    ['lost evidence', (dir) => rmSync(log(dir)), 1, 'log.json: no such file'],
    ['a link out of the folder', linkOut, 1, 'leads out of'],
  ])('judges %s', async (_, spoil, expected, message) => {
    const dir = mixedRun();
    spoil(dir);
    expect(await mptc(['verify', dir])).toMatchObject({
      code: expected,
      stdout: expect.stringContaining(message),
    });
  });
});
