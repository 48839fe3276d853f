import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { Air } from '../../src/bench/air';
import { carrier, connectTo } from '../devices/bench';
import { freePorts, testAcross, TestBench } from '../devices/serve/serve';
import { mptc, scratch } from '../cli';

// The samples go from mptc through soapy_bridge.py, with GNU Radio's own ZeroMQ blocks, to a virtual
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

const SWITCHED_OFF = ['send gain 0', 'send oscillator off', 'receive oscillator off'];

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
      receive: { ...CHANNEL, gainDb: 12, streamArgs: 'bufflen=2048' },
      send,
      roundTripMs: 250,
      driverArgs: ',like=lime,biastee=false',
    });
    expect(air.earliestS).toBeCloseTo(0.25, 2);
    await air.close();
    await connection.close();
    const log = logOf(bench);
    const settings = ['receive rate 240000', 'receive frequency 164950000', 'receive gain 12', 'send gain 3'];
    expect(log).toEqual(expect.arrayContaining([...settings, 'send rate 240000', 'send antenna B']));
    expect(log).toEqual(expect.arrayContaining(['receive bufflen 2048', 'setting biastee false']));
    const tunings = log
      .flatMap((line) => /^send frequency (\d+)/.exec(line)?.[1] ?? [])
      .map((hz) => hz / 1e6);
    expect(tunings).toEqual([159.95, 164.95, 159.95, 164.95, 159.95]);
    expect(log.slice(-3)).toEqual(SWITCHED_OFF);
  });

  test.each(['SIGINT', 'SIGKILL'])('is stopped when mptc gets %s', async (signal) => {
    const bench = new TestBench(TSC);
    await wire(bench, []);
    const run = mptc(['run', '--bench', 'bench.yaml', '--no-report'], { cwd: bench.folder });
    await vi.waitFor(() => expect(logOf(bench)).toContain('send frequency 201412500'), 300_000);
    run.child.kill(signal);
    await run;
    await vi.waitFor(() => expect(logOf(bench).slice(-3)).toEqual(SWITCHED_OFF), 60_000);
  });

  test.each(['SIGTERM', 'SIGKILL'])('is switched off when the bridge itself gets %s', async (signal) => {
    const { bench, air } = await openAir({ ...RADIO_SETTINGS, send: { ...CHANNEL, gainDb: 20 } });
    process.kill(Number(logOf(bench)[0].split(' ')[1]), signal);
    await expect(air.wait(600)).rejects.toThrow(/the flowgraph stopped/);
    const last = (what) => logOf(bench).findLast((line) => line.startsWith(what));
    await vi.waitFor(() => expect(last('send oscillator')).toBe('send oscillator off'), 60_000);
    expect(last('send gain')).toBe('send gain 0');
  });

  test.each([
    [{ gainDb: -40 }, '', /adapter.send.gainDb is -40, and its range is 0 to 89 dB/],
    [{ gainDb: 30 }, 'gain', /adapter.send.gainDb was set to 30 dB, and reads back as 79 dB/],
    [{}, 'frequency', /receive frequency was set to 164950000 Hz, and reads back as 2399999998 Hz/],
    [{}, 'rate', /adapter.sampleRateHz was set to 240000 S.s, and reads back/],
    [{ antenna: 'B' }, 'antenna', /antenna was set to "B", and reads back as "A"/],
  ])('with %j, or deaf to its %s, is refused before it transmits', async (send, deaf, message) => {
    const bench = { folder: scratch() };
    const soapy = `driver=mptc_virtual,deaf=${deaf},log=${join(bench.folder, 'log')}`;
    const adapter = { type: 'sdr', ...RADIO_SETTINGS, soapy, transmit: true, send: { ...CHANNEL, ...send } };
    await expect(connectTo(adapter)).rejects.toThrow(message);
    expect(logOf(bench)).not.toContain('send oscillator on');
  });

  test('does not open its transmitter unless the profile allows it', async () => {
    const { bench, air } = await openAir({ ...REAL_TIME, transmit: false });
    await air.wait(3);
    await air.close();
    expect(logOf(bench)).toContain('receive stream CF32');
    expect(logOf(bench).filter((line) => line.startsWith('send'))).toEqual([]);
  });

  test.each([
    ['bladerf', /an overflow/],
    ['lime', /time stamps jump by 3 samples/],
    ['pluto', /behind the clock/],
  ])('that only receives, and loses samples as a %s does, is bench trouble', async (like, message) => {
    const { air } = await openAir({ ...REAL_TIME, transmit: false, driverArgs: `,like=${like},lose=600000` });
    await expect(air.wait(3).then(() => air.close())).rejects.toThrow(message);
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
