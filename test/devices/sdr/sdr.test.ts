import { expect, onTestFinished, test, vi } from 'vitest';
import { Pull, Push } from 'zeromq';
import { factorFor } from '../../../devices/sdr/span';
import { Air } from '../../../src/bench/air';
import { carrier, connectTo, describeIq, profileWith } from '../bench';
import { freePorts } from '../serve/serve';

// The compiled feeder starts ten times sooner than ts-node does.
vi.mock('../../../devices/script', () => ({
  script: (path) => ({ path: `${path.replace(/devices(?=.sdr.feeder)/, 'dist/devices')}.js`, execArgv: [] }),
}));

const RATE = 240_000;
const CHANNEL = { frequencyHz: '165 MHz' };

/** An SDR whose output is wired to its input. It makes a sample for each that it is sent, `delay` samples later. */
async function loopedRadio(delay) {
  const [pull, push] = [new Pull({ linger: 0 }), new Push({ linger: 0 })];
  const [sendPort] = await freePorts(1);
  pull.connect(`tcp://127.0.0.1:${sendPort}`);
  await push.bind('tcp://127.0.0.1:*');
  onTestFinished(() => [pull, push].forEach((socket) => socket.close()));
  const radio = { dropSamples: 0, gain: 1, pull, push };
  radio.run = async () => {
    await push.send(Buffer.alloc(8 * delay));
    for await (const [bytes] of pull) {
      const samples = new Float32Array(new Uint8Array(bytes).buffer).subarray(2 * radio.dropSamples);
      radio.dropSamples = 0;

      await push.send(samples.map((value) => value * radio.gain));
    }
  };
  radio.settings = {
    type: 'sdr',
    sampleRateHz: RATE,
    receive: { ...CHANNEL, socket: push.lastEndpoint },
    send: { ...CHANNEL, socket: sendPort },
    transmit: true,
    lockStep: true,
    timeoutS: 120,
  };
  return radio;
}

async function openAir(radio, settings = {}) {
  radio.run().catch(() => undefined);
  const connection = await connectTo({ ...radio.settings, ...settings });
  return new Air(await connection.open({ signal: 'iq' }));
}

/** How many samples after its time a pulse is heard. */
async function lateness(air) {
  const atS = air.earliestS + 0.01;
  let peak = { size: 0, sample: NaN };
  const stop = air.listen(0, (iq, first) => {
    for (let at = 0; at < iq.length; at += 2) {
      const size = Math.hypot(iq[at], iq[at + 1]);
      if (size > peak.size) peak = { size, sample: first + at / 2 };
    }
  });
  air.send(0, Float32Array.of(0.5, 0), atS);
  await air.wait(atS - air.nowS + 0.01);
  stop();
  return peak.sample - Math.round(atS * air.port.sampleRate);
}

test.each([0, 1234, 100_003])('sends on time through a radio with a delay of %i samples', async (delay) => {
  const air = await openAir(await loopedRadio(delay));
  expect((1000 * air.port.leadSamples) / air.port.sampleRate).toBeCloseTo(20.6, 0);
  expect(await lateness(air)).toBe(0);
  await air.close();
});

test('three samples that go missing are bench trouble', async () => {
  const radio = await loopedRadio(500);
  const air = await openAir(radio);
  radio.dropSamples = 3;
  await air.wait(0.1);
  await expect(air.close()).rejects.toThrow(/slipped by -0.01\d ms/);
});

test('a round trip that cannot be measured is not assumed', async () => {
  const radio = await loopedRadio(0);
  radio.gain = 0;
  await expect(openAir(radio)).rejects.toThrow(/did not hear its own timing marker/);
});

test('a stream that stops is bench trouble', async () => {
  const radio = await loopedRadio(0);
  const connection = await connectTo({ ...radio.settings, timeoutS: 0.2 });
  await expect(connection.open({ signal: 'iq' })).rejects.toThrow(/no samples came from the SDR for 0.2 s/);
});

test('sends nothing unless the profile allows it, and keeps the channels of a TSC apart', async () => {
  const radio = await loopedRadio(0);
  let connected = false;
  radio.pull.events.on('connect', () => (connected = true));
  const { receive, send } = radio.settings;
  const connection = await connectTo(
    {
      type: 'sdr',
      sampleRateHz: RATE,
      receive: { ...receive, centreHz: '201.1875 MHz' },
      send,
      timeoutS: 120,
    },
    { device: { kind: 'tsc', name: 'Test' }, trunking: { channels: { control: 1, traffic: 4 } } },
  );
  const block = carrier(RATE, 63_500, RATE / 500);
  const stream = setInterval(() => radio.push.writable && radio.push.send(block).catch(() => undefined), 2);
  onTestFinished(() => clearInterval(stream));
  const air = new Air(await connection.open({ signal: 'iq' }));
  const heard = [];
  [0, 1].forEach((lane) => air.listen(lane, (iq) => (heard[lane] = describeIq(iq, air.port.sampleRate))));
  await air.wait(0.002);
  expect(air.port.lanes.map(({ chan }) => chan)).toEqual([1, 4]);
  expect(heard[0].amplitude).toBeLessThan(1e-4);
  expect(heard[1].offsetHz).toBeCloseTo(1000, 0);
  expect(() => air.send(0, new Float32Array(2))).toThrow(/adapter\.transmit/);
  expect(connected).toBe(false);
});

test.each([
  [{}, /needs either "soapy"/],
  [{ soapy: 'driver=x', sampleRateHz: '1 MHz' }, /multiple of 48 kHz/],
  [{ receive: { socket: 1 }, transmit: true }, /needs a "socket" under "send"/],
  [{ receive: { socket: 'udp://x' } }, /not a TCP address/],
])('the settings %j are refused', (settings, message) => {
  expect(() => profileWith({ type: 'sdr', ...settings })).toThrow(message);
});

test('a channel outside the span is refused before anything starts', async () => {
  const receive = { ...CHANNEL, centreHz: '166 MHz' };
  await expect(connectTo({ type: 'sdr', soapy: 'driver=none', receive })).rejects.toThrow(
    /165 MHz lies outside/,
  );
});

test('channels too near to be kept apart are refused', async () => {
  const tsc = {
    device: { kind: 'tsc', name: 'Test' },
    trunking: { channels: { control: 9, traffic: [1, 7] } },
  };
  await expect(connectTo({ type: 'sdr', soapy: 'driver=none' }, tsc)).rejects.toThrow(
    /201.2875 and 201.3125 MHz/,
  );
});

test('a lane is flat across the band that a scenario needs, or the scenario is not tested', () => {
  const span = { sampleRate: 480_000, centreHz: 0, offsetsHz: [150_000] };
  expect([38_000, 39_000, 84_000].map((widthHz) => factorFor(span, widthHz))).toEqual([10, 5, 2]);
  expect(() => factorFor(span, 86_000)).toThrow(/Needs 43 kHz of the SDR's span/);
});
