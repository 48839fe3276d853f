import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { readResults, scratch } from '../../cli';
import { benchWith, KEY, own } from '../../devices/controls/bench';
import { dcsFeature, LOGGED, PATIENCE, startRun } from './run';

const COMMANDS = { transmit: LOGGED, 'stop-transmitting': LOGGED };

it.each(['SIGINT', 'SIGTERM', 'SIGKILL'])('%s unkeys a radio, then restores the chamber', async (signal) => {
  const chamber = { command: `${LOGGED.command}; echo $MPTC_TEMPERATURE_C C $MPTC_SUPPLY_V V` };
  const run = startRun(
    { controls: { ...COMMANDS, 'set-conditions': chamber } },
    { feature: dcsFeature('cold-low') },
  );
  await expect.poll(run.log, PATIENCE).toEqual(['set-conditions cold-low', 'transmit']);
  run.signal(signal);
  await run.ended;
  expect(run.log().slice(2)).toEqual(['stop-transmitting', 'set-conditions normal']);
  const scenarios = readResults(run.out).clauses.flatMap((clause) => clause.scenarios);
  expect(scenarios.filter(({ finished }) => finished)).toEqual([]);
});

const PIPE = {
  adapter: { type: 'pipe', command: `"${process.execPath}" "${join(__dirname, 'pipe-radio.js')}"` },
};

it.each([
  ['SIGKILL', 'an adapter module', {}],
  ['SIGKILL', 'a pipe device', PIPE],
  ['SIGINT', 'a pipe device', PIPE],
])('%s unkeys %s that serves its own controls', async (signal, _what, profile) => {
  const run = startRun(profile);
  await expect.poll(run.log, PATIENCE).toEqual(['device transmit']);
  run.signal(signal);
  await run.ended;
  expect(run.log()).toEqual(['device transmit', 'device stop-transmitting']);
});

it('tells the operator what to switch off after kill -9', async () => {
  const run = startRun(
    { controls: { transmit: LOGGED, 'stop-transmitting': 'operator' } },
    { args: ['--station'] },
  );
  await expect.poll(run.log, PATIENCE).toEqual(['transmit']);
  run.signal('SIGKILL');
  expect((await run.ended).stderr).toContain('SWITCH THE TRANSMITTER OFF BY HAND: End the test transmission');
});

it('stops the run loudly if unkeying fails', async () => {
  const controls = { transmit: LOGGED, 'stop-transmitting': { command: 'echo relay stuck >&2; exit 1' } };
  const run = startRun(
    { adapter: { type: 'simulated' }, controls },
    { feature: dcsFeature('normal', 'normal') },
  );
  const { code, stderr } = await run.ended;
  expect([code, run.log()]).toEqual([2, ['transmit']]);
  expect(stderr).toMatch(/THE TRANSMITTER MAY STILL BE KEYED.*relay stuck/);
});

it.each([
  ['crashes', (child) => child.stdin.write('throw')],
  ['is killed', (child) => process.kill(-child.pid, 'SIGKILL')],
  ['hangs', (child) => process.kill(-child.pid, 'SIGSTOP')],
])("drops the bench's own PTT line when the harness %s", async (_way, end) => {
  const serial = join(scratch({ port: '' }), 'port');
  const history = () => readFileSync(serial, 'utf8').replace(/(..\n)\1+/g, '$1');
  const fake = join(__dirname, '../../devices/controls/fake-serialport.js');
  const child = spawn(
    process.execPath,
    [join(__dirname, 'keying-harness.js'), JSON.stringify({ serial, line: 'rts' })],
    {
      detached: true,
      env: { ...process.env, NODE_OPTIONS: `--require "${fake}"` },
    },
  );
  onTestFinished(() => void child.kill('SIGKILL'));
  await expect.poll(history, PATIENCE).toBe('00\n10\n');
  end(child);
  await expect.poll(history, PATIENCE).toBe('00\n10\n00\n');
});

describe("Hamlib's dummy rig", () => {
  async function startRig(...options) {
    const probe = createServer();
    await once(probe.listen(0, '127.0.0.1'), 'listening');
    const { port } = probe.address();
    await once(probe.close(), 'close');
    const rig = spawn('rigctld', ['-m', '1', ...options, '-T', '127.0.0.1', '-t', String(port)], {
      stdio: 'ignore',
    });
    await once(rig, 'spawn');
    onTestFinished(() => void rig.kill('SIGKILL'));
    async function get(name) {
      const socket = connect(port, '127.0.0.1');
      socket.write(`\\get_${name}\n`);
      const [reply] = await once(socket, 'data').finally(() => socket.destroy());
      return Number(String(reply));
    }
    await expect.poll(() => get('freq'), PATIENCE).toBeGreaterThan(0);
    return { rigctld: port, get };
  }

  it('is tuned, keyed and named in the record, and unkeyed after kill -9', async () => {
    const { rigctld, get } = await startRig('-P', 'RIG');
    const run = startRun({
      controls: { transmit: { rigctld, frequencyHz: '145.5 MHz' }, 'stop-transmitting': { rigctld } },
    });
    await expect.poll(() => get('ptt'), PATIENCE).toBe(1);
    expect(await get('freq')).toBe(145_500_000);
    run.signal('SIGKILL');
    await run.ended;
    expect(await get('ptt')).toBe(0);
    expect(readResults(run.out).runs[0].benches[0].instruments).toMatchObject([{ identity: 'Hamlib Dummy' }]);
  });

  it('takes DCS codes, is not keyed for another signal, and says if it has no PTT', async () => {
    const { rigctld, get } = await startRig();
    const { call } = benchWith({ transmit: { rigctld }, 'set-decoder': { rigctld } });
    await call(own('set-decoder'), { system: 'dcs', code: '754' });
    expect(await get('dcs_sql')).toBe(754);
    await expect(call(KEY, { signal: 'ffsk-train' })).rejects.toMatchObject({ verdict: 'NOT_TESTED' });
    await expect(call(own('transmit'), { signal: 'dcs', setting: '023' })).rejects.toThrow('--ptt-type');
    expect(await get('dcs_code')).toBe(23);
    await expect(call(own('transmit'), { signal: 'dcs', setting: '023\nT 1' })).rejects.toThrow('cannot set');
  });
});
