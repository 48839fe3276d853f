import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { startNullSink } from '../../benchmarks/null-sink';
import { Air } from '../../src/bench/air';
import { BenchTrouble } from '../../src/bench/verdict';
import { connectTo } from '../devices/bench';
import { testAcross, TestBench } from '../devices/serve/serve';
import { mptc } from '../cli';

const PROFILE = 'devices/soundcard/virtual.yaml';
const CABLE = { type: 'soundcard', loopback: { output: 2, input: 2 }, lanes: [{ output: 1, input: 1 }] };
/** Where the round trip is not what is tested, this one bears a busy machine. */
const UNHURRIED = { ...CABLE, roundTripMs: 300 };

let sink;
beforeEach(async () => {
  sink = await startNullSink();
  vi.stubEnv('PULSE_SERVER', sink.socket);
});
afterEach(() => sink?.stop());

async function wire(bench, serveArgs = []) {
  // This runs in real time, so a busy moment on the machine may cost a scenario a try.
  bench.profile.retries ??= 8;
  const profile = bench.write(bench.profile.adapter);
  const serving = mptc(['serve', '--bench', profile, ...serveArgs]);
  onTestFinished(async () => void (serving.child.kill('SIGKILL'), await serving));
  const [said] = await Promise.race([
    once(serving.child.stderr, 'data'),
    serving.then(({ stderr }) => [stderr]),
  ]);
  expect(said).toContain('Serving a simulated tsc');
  writeFileSync(join(bench.folder, 'pid'), String(serving.child.pid));
  return profile;
}

function doctor(adapter, ...args) {
  const profile = new TestBench(PROFILE).write(adapter);
  return mptc(['doctor', '--bench', profile, ...args]).then((ended) => ({ ...ended, profile }));
}

describe('across a null sink', () => testAcross(PROFILE, wire));

test('with a round trip of 250 ms, replies are sent ahead and a call is set up', async () => {
  const bench = new TestBench(PROFILE);
  await wire(bench);
  bench.write({ ...bench.profile.adapter, roundTripMs: 250 });
  const { stdout } = await mptc(
    ['doctor', '--bench', 'bench.yaml', '--probe', '--no-clauses', '--seconds', '1'],
    { cwd: bench.folder },
  );
  expect(stdout).toMatch(/Round trip: 25\d.*sent ahead[^]*ok +Call: It was set up and cleared/);
});

test('a sound server that is killed in mid scenario gives INCONCLUSIVE, after a retry', async () => {
  const bench = new TestBench(PROFILE, { features: 'killed.feature', steps: 'steps.js', retries: 1 });
  bench.write(UNHURRIED);
  writeFileSync(join(bench.folder, 'pid'), String(sink.pid));
  const { code, record } = await bench.run(['--spec', 'acme']);
  expect(code).toBe(3);
  expect(record.clauses[0].scenarios[0]).toMatchObject({
    verdict: 'INCONCLUSIVE',
    attempts: [{ reason: expect.stringContaining('the sound card was lost') }],
  });
});

test.each(['pulse', 'alsa'])('the %s driver leaves nothing playing when mptc is killed', async (driver) => {
  const devices = driver === 'alsa' ? { outputDevice: 'pulse', inputDevice: 'pulse' } : {};
  const profile = new TestBench(PROFILE).write({ ...UNHURRIED, driver, ...devices });
  const streams = () =>
    ['sink-inputs', 'source-outputs'].map(
      (kind) => execFileSync('pactl', ['list', 'short', kind]).length > 0,
    );
  const run = mptc(['doctor', '--bench', profile, '--seconds', '100']);
  await vi.waitFor(() => expect(streams()).toEqual([true, true]), { timeout: 60_000, interval: 200 });
  run.child.kill('SIGKILL');
  await vi.waitFor(() => expect(streams()).toEqual([false, false]), { timeout: 60_000, interval: 200 });
});

describe('the stream', () => {
  const open = async () => new Air(await (await connectTo(UNHURRIED)).open({ signal: 'audio' }));

  test('keeps its time through a pause of the main thread', async () => {
    const air = await open();
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
    await air.wait(1.5);
    const heard = [];
    air.listen(0, (samples, first) => samples.forEach((value, at) => value > 0.4 && heard.push(first + at)));
    const atS = air.earliestS;
    air.send(0, Float32Array.of(0.5), atS);
    await air.wait(0.5);
    await air.close();
    expect(heard).toEqual([Math.round(atS * air.port.sampleRate)]);
  });

  test.each([
    ['SIGKILL', /lost: the sound server closed the connection/],
    ['SIGSTOP', /lost: it has given no samples/],
  ])('is bench trouble after %s to the sound server', async (signal, cause) => {
    const air = await open();
    process.kill(sink.pid, signal);
    await expect(air.wait(60)).rejects.toSatisfy(
      (error) => error instanceof BenchTrouble && cause.test(error.message),
    );
  });
});

describe('mptc doctor', () => {
  test.each(['pulse', 'alsa'])('passes the cable self-test with the %s driver', async (driver) => {
    const devices = driver === 'alsa' ? { outputDevice: 'pulse', inputDevice: 'pulse' } : {};
    const { code, stdout } = await doctor({ ...UNHURRIED, driver, ...devices }, '--cable');
    expect(stdout).toMatch(/ok +Lane 1.*came back 0\.0\d ms from its time, with a gain of 0\.0 dB/);
    expect(code).toBe(0);
  });

  test('finds crossed cables', async () => {
    const lanes = [
      { output: 1, input: 3 },
      { output: 3, input: 1 },
    ];
    const { code, stdout } = await doctor({ ...UNHURRIED, lanes }, '--cable');
    expect(stdout).toMatch(/FIX +Lane 1.*came back on lane 2/);
    expect(code).toBe(1);
  });

  test.each([
    [{ outputDevice: 'absent' }, /FIX .*output "absent": no such device[^]*outputDevice: bench \(/],
    [{ loopback: { output: 2, input: 9 } }, /FIX .*"bench.monitor" has no channel 9: it has 8/],
    [{ loopback: { output: 2, input: 3 } }, /FIX .*Wire output 2 to input 3/],
    [{ driver: 'alsa', outputDevice: 'absent', inputDevice: 'absent' }, /FIX .*audio open error/],
  ])('says what to fix with %j', async (settings, advice) => {
    const { code, stdout } = await doctor({ ...UNHURRIED, ...settings });
    expect(stdout).toMatch(advice);
    expect(code).toBe(1);
  });

  test('hears the control channel of a served device', async () => {
    const profile = await wire(new TestBench(PROFILE));
    const { stdout } = await mptc(['doctor', '--bench', profile, '--seconds', '2', '--no-clauses']);
    expect(stdout).toMatch(/ok +Control channel: Lane 1 \(CHAN 21\) has SYS 0x4151/);
  });

  test("calibrates the clock and the level from sox's tone", async () => {
    const file = join(sink.folder, 'tone.wav');
    execFileSync('sox', [
      '-n',
      '-r',
      '48000',
      '-b',
      '16',
      file,
      'synth',
      '120',
      'sine',
      '999.95',
      'vol',
      '0.3',
    ]);
    const player = spawn('paplay', ['--channel-map=front-left', '--no-remix', file]);
    onTestFinished(() => void player.kill());
    const reference = ['--tone', '1000', '--tone-ppm', '0.95', '--deviation', '1500', '--seconds', '2'];
    const { profile, stdout } = await doctor(UNHURRIED, ...reference, '--save');
    expect(stdout).toContain('ppm fast');
    expect(readFileSync(profile, 'utf8')).toMatch(/clockPpm: 51\.1\n +fullScaleHz: 5000\n/);
  });
});
