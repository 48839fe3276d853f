import { once } from 'node:events';
import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { mptc } from '../../cli';
import { ownBench } from '../../src/run/own-bench';

const touch = (folder, name) => writeFileSync(join(folder, name), '');

describe.concurrent('an honest mistake', () => {
  it('of resuming a finished run is never green, and one with another selection or profile is refused', async () => {
    const bench = ownBench([
      ['@ACME:1', 'one', 'it complies'],
      ['@ACME:2', 'two', 'it complies'],
    ]);
    await bench.run('--clause', 'ACME:1');
    const record = bench.record();
    expect(await bench.run('--resume', '--clause', 'ACME:1')).toMatchObject({ code: 3, stdout: '' });
    expect(await bench.run('--resume')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('the selection'),
    });
    appendFileSync(join(bench.folder, 'bench.yaml'), 'trunking: { sys: 5 }\n');
    expect(await bench.run('--resume', '--clause', 'ACME:1')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('the profile (trunking.sys)'),
    });
    expect(bench.record()).toEqual(record);
  });

  it('of a device that crashes once is recorded, though the retry passes', async () => {
    const bench = ownBench([['@ACME:1', 'one', 'the device dies on the first try', 'it complies']]);
    expect(await bench.run()).toMatchObject({ code: 3, stdout: expect.stringContaining('SIGSEGV') });
    expect(bench.scenario('one').verdict).toBe('PASS');
    expect(bench.record().runs[0].crashes).toEqual([
      { clause: 'ACME:1', scenario: 'one', reason: 'the program ended with SIGSEGV.' },
    ]);
  });

  it('of a device that cannot start leaves no report of an earlier run', async () => {
    const bench = ownBench([['@ACME:1', 'one', 'it complies']]);
    await bench.run();
    for (const name of ['junit.xml', 'declaration.pdf']) touch(bench.out, name);
    touch(bench.folder, 'unplugged');
    expect(await bench.run()).toMatchObject({ code: 2, stderr: expect.stringContaining('no cable') });
    expect(readdirSync(bench.out)).toEqual(['results.json']);
  });

  it('of retesting into one folder keeps the failure, through other runs and a pruning', async () => {
    const bench = ownBench([
      ['@ACME:1', 'one', 'it sends a tone', 'it complies once it is mended'],
      ['@ACME:2', 'two', 'it sends a tone', 'it complies'],
    ]);
    expect((await bench.run()).code).toBe(1);
    expect((await bench.run('--clause', 'ACME:2')).stderr).toMatch(/1 earlier run, with [\d.]+ MB/);
    expect((await mptc(['prune', bench.out])).stdout).toContain('Deleted 1 earlier run');
    touch(bench.folder, 'mended');
    expect((await bench.run('--clause', 'ACME:1')).code).toBe(0);
    expect(bench.scenario('one').attempts).toMatchObject([
      { verdict: 'FAIL', evidence: [{ kind: 'audio' }] },
    ]);
    expect((await mptc(['verify', bench.out])).code).toBe(0);
  });

  it('of a second run into a folder is refused, and Ctrl-C leaves the first to be resumed', async () => {
    const bench = ownBench([
      ['@ACME:1', 'one', 'it complies'],
      ['@ACME:1', 'two', 'it waits on the air', 'it complies'],
    ]);
    const first = bench.run();
    await once(first.child.stderr, 'data');
    expect(await bench.run()).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('in use by another run'),
    });
    first.child.kill('SIGINT');
    await first;
    expect(first.child.signalCode).toBe('SIGINT');
    expect(bench.record().runs[0].stopped).toContain('SIGINT');
    expect(bench.scenario('two').finished).toBe(false);
    expect(readdirSync(bench.out)).toEqual(['results.json']);
    touch(bench.folder, 'go');
    expect((await bench.run('--resume')).code).toBe(0);
  });

  it.each(['it ends the process', 'it waits for nothing'])(
    'of a step where %s is not green',
    async (step) => {
      const bench = ownBench([['@ACME:1', 'one', 'it complies', step]]);
      expect(await bench.run()).toMatchObject({ code: 2, stderr: expect.stringContaining('ended early') });
    },
  );

  it('of an unset variable does not test the simulated devices in place of the bench', async () => {
    const { out } = ownBench([]);
    expect(await mptc(['run', '--bench', '', '--out', out])).toMatchObject({ code: 2 });
    expect(existsSync(out)).toBe(false);
  });
});

describe.concurrent('a run', () => {
  it('with --fail-fast stops at a breach of any clause that is not excluded', async () => {
    const bench = ownBench([
      ['@ACME:1', 'one', 'it complies', 'the monitor sees ACME:3 broken'],
      ['@ACME:1', 'two', 'it complies', 'the monitor sees ACME:2 broken'],
      ['@ACME:2', 'three', 'it complies'],
      ['@ACME:3', 'four', 'it complies'],
    ]);
    expect((await bench.run('--fail-fast', '--exclude', 'ACME:3')).code).toBe(1);
    expect(['one', 'two', 'three'].map((name) => bench.scenario(name).finished)).toEqual([true, true, false]);
    expect((await mptc(['verify', bench.out])).code).toBe(0);
  });

  it('keeps what is shared through retries, plays rehearsals for free, and reconnects when asked', async () => {
    const bench = ownBench([
      ['@ACME:1', 'rehearsed', 'it is rehearsed 5 times', 'it complies'],
      ['@ACME:1', 'spoiling', 'it asks for a new connection', 'the run has seen this step 1 times'],
      [
        '@ACME:1',
        'retried',
        'the bench slips on the first 1 tries of a',
        'the run has seen this step 2 times',
      ],
    ]);
    expect((await bench.run()).code).toBe(0);
    expect(bench.scenario('rehearsed').attempts).toEqual([]);
    expect(readFileSync(join(bench.folder, 'connections'), 'utf8')).toHaveLength(3);
  });
});
