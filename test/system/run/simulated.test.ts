import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse, stringify } from 'yaml';
import { MPTC, mptc, readResults, ROOT, scratch } from '../../cli';

async function run(...args) {
  const cwd = scratch();
  const ended = await mptc(['run', '--no-report', ...args], { cwd });
  return { ...ended, out: join(cwd, 'reports'), record: readResults(join(cwd, 'reports')) };
}

const findings = ({ clauses }) =>
  clauses.flatMap(({ scenarios }) =>
    scenarios.map(({ name, verdict, reason, measurements }) => ({ name, verdict, reason, measurements })),
  );

describe('the simulated devices', () => {
  it('give the same verdicts and measurements for one seed, in any order or process, and others for another', async () => {
    const clauses = ['MPT1347:C1.spectrum-efficiency', 'MPT1317:7.1'].flatMap((id) => ['--clause', id]);
    const first = await run(...clauses, '--seed', '3');
    const again = await run(...clauses, '--seed', '3', '--shuffle', '--parallel', '2');
    const other = await run(...clauses, '--seed', '4');
    expect([first.code, again.code, other.code]).toEqual([0, 0, 0]);
    expect(findings(again.record)).toEqual(findings(first.record));
    expect(findings(other.record)).not.toEqual(findings(first.record));
    expect((await mptc(['verify', again.out])).code).toBe(0);
  });

  it('pass Appendix C.1 as a TSC with no options, and report every option as not fitted', async () => {
    const profile = parse(readFileSync(join(ROOT, 'devices/simulated/tsc.yaml'), 'utf8'));
    delete profile.trunking.options;
    const { code, record } = await run(
      '--bench',
      join(scratch({ 'plain.yaml': stringify(profile) }), 'plain.yaml'),
    );
    const verdicts = (mandatory) =>
      record.clauses.filter(({ id }) => id.includes(':C1.') === mandatory).map(({ verdict }) => verdict);
    expect(verdicts(true)).toEqual(Array(11).fill('PASS'));
    expect(verdicts(false)).toEqual(Array(26).fill('OPTION_NOT_FITTED'));
    expect(code).toBe(0);
  });
});

describe('plain cucumber-js', () => {
  const cucumber = (...args) =>
    spawnSync(
      process.execPath,
      ['node_modules/@cucumber/cucumber/bin/cucumber.js', 'features/mpt1317/6.3.feature', ...args],
      {
        cwd: ROOT,
        encoding: 'utf8',
        env: { ...process.env, FORCE_COLOR: '0' },
      },
    );

  it('passes the reference device from source, and fails a faulty one', () => {
    expect(cucumber()).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('5 scenarios (5 passed)'),
    });
    const faulty = cucumber('--world-parameters', '{"variations":["ffsk-clock-high"]}');
    expect(faulty).toMatchObject({ status: 1, stdout: expect.stringContaining('FAIL: MPT 1317 6.3') });
  });
});

describe('selfcheck', () => {
  it('prints its totals last', async () => {
    const { code, stdout } = await mptc(['selfcheck', '--clause', 'MPT1317:6.3']);
    expect([code, stdout]).toEqual([
      0,
      expect.stringMatching(/3 of 3 faults caught\n[^]*selfcheck: \d+ passed, 0 failed\n$/),
    ]);
  });
});

describe('a disk that takes no more', () => {
  it('ends the run with a clear error, and leaves the record readable', () => {
    const out = scratch();
    const limited = ['-c', 'ulimit -f 100; exec "$@"', 'sh', process.execPath, MPTC];
    const { status, stderr } = spawnSync(
      'sh',
      [...limited, 'run', '--clause', 'MPT1347:C1.aloha', '--out', out],
      { encoding: 'utf8' },
    );
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/^Cannot write .*capture-1\.flac: the file is larger/),
    ]);
    expect(readResults(out).clauses[0].verdict).toBe('INCONCLUSIVE');
    expect(readdirSync(out).sort()).toEqual(['evidence', 'results.json']);
    expect(execFileSync(process.execPath, [MPTC, 'verify', out], { encoding: 'utf8' })).not.toBe('');
  });
});
