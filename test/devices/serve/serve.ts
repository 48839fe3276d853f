import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { mptc, readResults, ROOT, scratch } from '../../cli';

/** Starts `mptc serve` for the length of the test. Returns its process, and the ports on which it says it is. */
export async function startServe(args) {
  const serving = mptc(['serve', ...args]);
  onTestFinished(async () => void (serving.child.kill('SIGKILL'), await serving));
  const said = await Promise.race([
    once(serving.child.stderr, 'data'),
    serving.then(({ stderr }) => [stderr]),
  ]);
  expect(said[0]).toMatch(/^Serving .* on .*127\.0\.0\.1:\d+/);
  return { child: serving.child, ports: said[0].match(/(?<=:)\d+/g).map(Number) };
}

export async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

const KILLER = `
const { Given } = require('mpt-conformance');
Given('the device is killed', async function () {
  await (await this.trial.air()).wait(0.3);
  process.kill(Number(require('node:fs').readFileSync(__dirname + '/pid')), 'SIGKILL');
});`;

const KILLED = `@ACME:1
Feature: Killed
  Scenario: Killed
    Given the device is killed
    Then the bit rate is within the data tolerance of 1200 bit/s`;

/** A folder with a copy of one of the package's profiles. */
export class TestBench {
  folder = scratch({ 'steps.js': KILLER, 'killed.feature': KILLED });

  constructor(source, extra = {}) {
    this.profile = { ...parse(readFileSync(join(ROOT, source), 'utf8')), ...extra };
  }

  /** Writes the profile with other adapter settings, and returns its path. */
  write(adapter, name = 'bench.yaml') {
    writeFileSync(join(this.folder, name), stringify({ ...this.profile, adapter }));
    return join(this.folder, name);
  }

  async serve(adapter, args) {
    const { child, ports } = await startServe(['--bench', this.write(adapter, 'served.yaml'), ...args]);
    writeFileSync(join(this.folder, 'pid'), String(child.pid));
    return ports;
  }

  async run(args) {
    const ended = await mptc(['run', '--bench', 'bench.yaml', '--no-report', ...args], { cwd: this.folder });
    if (ended.code === 2) return ended;
    const record = readResults(join(this.folder, 'reports'));
    return {
      ...ended,
      record,
      verdicts: Object.fromEntries(record.clauses.map(({ id, verdict }) => [id, verdict])),
    };
  }
}

const MEASURED = 'MPT1347:C1.data-tolerances';
const CALLS = 'MPT1347:C1.disconnect';

/** What must hold across every adapter. `wire(bench, serveArgs)` starts the device and writes the tester's profile. */
export function testAcross(source, wire) {
  async function run(serveArgs, runArgs, extra = {}) {
    const bench = new TestBench(source, extra);
    await wire(bench, serveArgs);
    return bench.run(runArgs);
  }

  test('calls and a measured clause pass', async () => {
    const { code, stdout, verdicts, record } = await run([], ['--clause', CALLS, '--clause', MEASURED]);
    expect(verdicts, stdout).toMatchObject({ [CALLS]: 'PASS', [MEASURED]: 'PASS' });
    expect(record.simulated).toBe(true);
    expect(code).toBe(0);
  });

  test('a seeded fault fails', async () => {
    const { code, stdout } = await run(['--fault', 'tsc-bit-rate-high'], ['--clause', MEASURED]);
    expect(stdout).toMatch(/bit rate.*\n.*\n.*Seen: +1200\.1[56][^]*FAIL +MPT1347:C1.data-tolerances/);
    expect(code).toBe(1);
  });

  test('a device that is killed in mid scenario gives INCONCLUSIVE, after a retry', async () => {
    const extra = { features: 'killed.feature', steps: 'steps.js', retries: 1 };
    const { code, record } = await run([], ['--spec', 'acme'], extra);
    const [scenario] = record.clauses[0].scenarios;
    expect(scenario.verdict).toBe('INCONCLUSIVE');
    expect(scenario.reason).toMatch(/^Bench trouble/);
    expect(scenario.attempts).toHaveLength(1);
    expect(code).toBe(3);
  });
}

export async function wireTcp(bench, serveArgs) {
  const [address] = await bench.serve({ type: 'simulated' }, ['--listen', '0', ...serveArgs]);
  bench.write({ type: 'pipe', address, timeoutS: 300 });
}
