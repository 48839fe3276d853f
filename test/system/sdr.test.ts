import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { Air } from '../../src/bench/air';
import { carrier, connectTo } from '../devices/bench';
import { freePorts, testAcross, TestBench } from '../devices/serve/serve';
import { mptc, scratch } from '../cli';

// The samples go from mptc through soapy_bridge.py, with GNU Radio's own ZeroMQ and Soapy blocks, to a virtual
// SoapySDR driver, and from there to mptc serve.

const TSC = 'devices/sdr/virtual.yaml';
const RADIO = 'devices/simulated/radio.yaml';
const CHANNEL = { frequencyHz: '165 MHz' };
const drivers = scratch();

beforeAll(() => {
  const source = join(__dirname, 'sdr', 'virtual-radio.cpp');
  try {
    execFileSync('g++', [
      '-shared',
      '-fPIC',
      '-o',
      join(drivers, 'virtual.so'),
      source,
      '-lSoapySDR',
      '-lzmq',
    ]);
  } catch (error) {
    throw new Error('Install g++, libsoapysdr-dev and libzmq3-dev.', { cause: error });
  }
  vi.stubEnv('SOAPY_SDR_PLUGIN_PATH', drivers);
});

/** Starts the device, and returns the tester's settings, which it also writes. */
async function wire(bench, serveArgs, { driverArgs = '', ...settings } = {}) {
  const [receive, send, controlsAt] = await freePorts(3);
  const common = {
    type: 'sdr',
    sampleRateHz: '480 kHz',
    transmit: true,
    lockStep: true,
    controlsAt,
    ...settings,
  };
  const sockets = { receive: { ...common.receive, socket: receive }, send: { ...common.send, socket: send } };
  await bench.serve({ ...common, ...sockets }, serveArgs);
  const soapy = `driver=mptc_virtual,receive=${receive},send=${send},log=${join(bench.folder, 'log')}${driverArgs}`;
  const adapter = { timeoutS: 20, ...common, soapy };
  bench.write(adapter);
  return adapter;
}

describe('across GNU Radio', () => testAcross(TSC, wire));

const logOf = (bench) => readFileSync(join(bench.folder, 'log'), 'utf8').trim().split('\n');

describe('the SDR', () => {
  const RADIO_SETTINGS = { sampleRateHz: '240 kHz', receive: CHANNEL, send: CHANNEL };
  // Long enough for a machine that is busy with other things.
  const REAL_TIME = { ...RADIO_SETTINGS, lockStep: false, roundTripMs: 1500 };

  async function openAir(settings) {
    const bench = new TestBench(RADIO);
    const connection = await connectTo(await wire(bench, [], settings));
    return { bench, connection, air: new Air(await connection.open({ signal: 'iq' })) };
  }
  const standStill = (durationMs) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, durationMs);

  test('is set up as the profile says, looped back only for the marker, and stopped', async () => {
    const send = { frequencyHz: '160 MHz', gainDb: 3, antenna: 'B' };
    const { bench, connection, air } = await openAir({
      ...RADIO_SETTINGS,
      receive: { ...CHANNEL, gainDb: 12 },
      send,
    });
    await air.close();
    await connection.close();
    const log = logOf(bench);
    const settings = ['receive rate 240000', 'receive frequency 164950000', 'receive gain 12', 'send gain 3'];
    expect(log).toEqual(expect.arrayContaining([...settings, 'send rate 240000', 'send antenna B']));
    const tunings = log
      .flatMap((line) => /^send frequency (\d+)/.exec(line)?.[1] ?? [])
      .map((hz) => hz / 1e6);
    expect(tunings).toEqual([159.95, 164.95, 159.95, 164.95, 159.95]);
    expect(log.slice(-2)).toEqual(['stopped', 'stopped']);
  });

  test.each(['SIGINT', 'SIGKILL'])('is stopped when mptc gets %s', async (signal) => {
    const bench = new TestBench(TSC);
    await wire(bench, []);
    const run = mptc(['run', '--bench', 'bench.yaml', '--no-report'], { cwd: bench.folder });
    await vi.waitFor(() => expect(logOf(bench)).toContain('send frequency 201412500'), 300_000);
    run.child.kill(signal);
    await run;
    await vi.waitFor(() => expect(logOf(bench).slice(-2)).toEqual(['stopped', 'stopped']), 60_000);
  });

  test('does not open its transmitter unless the profile allows it', async () => {
    const { bench, air } = await openAir({ ...REAL_TIME, transmit: false });
    await air.wait(0.1);
    await air.close();
    expect(logOf(bench)).toContain('receive stream CF32');
    expect(logOf(bench).filter((line) => line.startsWith('send'))).toEqual([]);
  });

  test('reports an overflow as bench trouble, even if it only receives', async () => {
    const { air } = await openAir({ ...REAL_TIME, transmit: false, driverArgs: ',overflow=2400000' });
    await expect(air.wait(60)).rejects.toThrow(/an overflow/);
  });

  test('in real time, bears a pause of the tester while it is silent', async () => {
    const { air } = await openAir(REAL_TIME);
    expect(air.port.realTime).toBe(true);
    await air.wait(0.1);
    standStill(2500);
    await air.wait(3);
    await expect(air.close()).resolves.toBeUndefined();
  });

  test('in real time, reports a pause of the tester while it sends', async () => {
    const { air } = await openAir(REAL_TIME);
    air.send(0, carrier(48_000, 0, 4 * 48_000));
    await air.wait(0.1);
    standStill(2500);
    await expect(air.wait(5)).rejects.toThrow(/too late for the SDR/);
  });

  test.each([
    [{ soapy: 'driver=no_such' }, /Cannot start the SDR: .*Cannot set up "driver=no_such"/],
    [{ soapy: 'driver=no_such', python: 'no-such-python' }, /Cannot start the SDR: .*could not be started/],
  ])('with %j is refused', async (settings, message) => {
    await expect(connectTo({ type: 'sdr', ...RADIO_SETTINGS, ...settings })).rejects.toThrow(message);
  });
});
