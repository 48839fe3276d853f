import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ownBench } from '../../src/run/own-bench';

const outcomes = (record) =>
  record.clauses.flatMap(({ scenarios }) =>
    scenarios.map(({ name, verdict, measurements }) => ({ name, verdict, measurements })),
  );

describe('a run that is killed', () => {
  const scenarios = [
    ['@ACME:1', 'first', 'it sends a tone', 'it reads a random value'],
    ['@ACME:1', 'second', 'it stalls until there is a file', 'it reads 5'],
    ['@ACME:2', 'third', 'it reads a random value'],
  ];

  it('keeps what it finished, lists the rest, and resumes to the verdicts of an unbroken run', async () => {
    const bench = ownBench(scenarios);
    const running = bench.run('--seed', '7');
    await once(running.child.stderr, 'data');
    running.child.kill('SIGKILL');
    await running;
    const first = bench.scenario('first');
    expect(first).toMatchObject({ verdict: 'PASS', finished: true });
    expect(bench.scenario('third')).toMatchObject({ verdict: 'INCONCLUSIVE', finished: false });

    writeFileSync(join(bench.folder, 'go'), '');
    expect(await bench.run('--resume', '--seed', '8')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('the seed'),
    });
    expect((await bench.run('--resume')).code).toBe(1);
    expect(bench.scenario('first')).toEqual(first);
    const resumed = outcomes(bench.record());

    await bench.run('--seed', '7');
    expect(resumed).toEqual(outcomes(bench.record()));
    await bench.run('--seed', '8');
    expect(resumed).not.toEqual(outcomes(bench.record()));
  });
});

describe('a second run into one folder', () => {
  it("keeps the first run's record and evidence", async () => {
    const bench = ownBench([['@ACME:1', 'tone', 'it sends a tone', 'it complies']]);
    await bench.run();
    const earlier = bench.record();
    await bench.run();
    expect(JSON.parse(readFileSync(join(bench.out, `results-${earlier.runs[0].id}.json`), 'utf8'))).toEqual(
      earlier,
    );
    expect(readdirSync(join(bench.out, 'evidence'))).toHaveLength(2);
    const [{ path, sha256 }] = earlier.clauses[0].scenarios[0].evidence;
    expect(
      createHash('sha256')
        .update(readFileSync(join(bench.out, path)))
        .digest('hex'),
    ).toBe(sha256);
  });
});

describe('a run that cannot start', () => {
  const bench = ownBench([['@ACME:1', 'one', 'it complies']]);

  it.each([
    [['--clause', 'ACME:11'], 'Unknown clause "ACME:11". Did you mean ACME:1?'],
    [['--spec', 'mpt9'], 'Unknown standard "mpt9"'],
    [['--exclude', 'ACME:1'], 'matches no scenario'],
    [['--parallel', '2'], 'one physical bench'],
    [['--shard', '1/2'], 'one physical bench'],
    [['--shard', '3/2'], 'like 2/4'],
    [['--fault', 'no-such-thing'], 'no fault or variant "no-such-thing"'],
    [['--clock-ppm', '5'], '--clock-ppm describes a recording'],
    [['--baseline', 'absent.json'], 'Cannot read absent.json: no such file'],
    [['--recording', 'absent.wav'], 'absent.wav'],
    [['--out', 'package.json'], 'Cannot write package.json'],
  ])('%j exits with 2 and the cause', async (args, cause) => {
    const { code, stderr } = await bench.run(...args);
    expect([code, stderr]).toEqual([2, expect.stringContaining(cause)]);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});
