import { afterEach, describe, expect, it } from 'vitest';
import { soundcardOver } from '../../../devices/soundcard';
import { framer } from '../../../devices/soundcard/drivers/driver';
import { Air } from '../../../src/bench/air';
import { parseProfile } from '../../../src/bench/profile/load';
import { BenchTrouble, NotTested } from '../../../src/bench/verdict';
import { tone } from '../../../src/dsp/oscillator';
import { converters } from './converters';
import { FakeCard } from './fake-card';

const RATE = 16_000;
const LANES = '[{ output: 1, input: 1 }, { output: 2, input: 2, outputGainDb: -20 }]';

function profileWith(more = '', lanes = LANES) {
  return parseProfile(
    `device: { kind: tsc, name: x }
trunking: { channels: { control: 5, traffic: [9] } }
adapter:
  type: soundcard
  sampleRateHz: ${RATE}
  loopback: { output: 4, input: 4 }
  lanes: ${lanes}
  ${more}`,
    'bench.yaml',
  );
}

let connection;
afterEach(() => connection?.close());

async function open(card, ...settings) {
  connection = await soundcardOver(card.openLink).connect({ profile: profileWith(...settings), folder: '.' });
  return reopen();
}

const reopen = async () => new Air(await connection.open({ signal: 'audio' }));

/** Sends a click, and tells how many samples from its time it was loudest, and how loud. */
async function click(air, lane = 0, heardOn = lane) {
  const sample = Math.round((air.earliestS + 0.01) * RATE);
  let loudest = { late: NaN, value: 0 };
  air.listen(heardOn, (samples, first) =>
    samples.forEach((value, at) => {
      if (Math.abs(value) > Math.abs(loudest.value)) loudest = { late: first + at - sample, value };
    }),
  );
  air.send(lane, Float32Array.of(0.5), sample / RATE);
  await air.wait(0.7);
  return loudest;
}

const troubleSaying = (pattern) => (error) => error instanceof BenchTrouble && pattern.test(error.message);

describe('the round trip', () => {
  it.each([210, 333, 5000])(
    'is calibrated to the sample on a card that delays by %i',
    async (delayFrames) => {
      const air = await open(new FakeCard({ delayFrames }));
      expect(air.port.leadSamples).toBe(0.035 * RATE);
      expect(await click(air)).toEqual({ late: 0, value: 0.5 });
      await air.close();
    },
  );

  it('is found through a quiet, inverting, filtered and noisy cable with an offset', async () => {
    const response = [0.02, -0.05, -0.12, -0.11, 0.03, -0.01];
    const air = await open(new FakeCard({ response, noise: 1e-4, offset: 0.01 }));
    const { late, value } = await click(air, 0, air.lane('return'));
    expect(Math.abs(late)).toBeLessThanOrEqual(1);
    expect(value).toBeGreaterThan(0.2);
    air.send(0, tone(RATE, 1200, 0.6, 0.5));
    await air.wait(0.7);
    await air.close();
  });

  it('is found through minimum-phase converters, which ring long, and a slip still shows', async () => {
    const card = new FakeCard({ response: converters({ length: 127, cutOff: 0.45 }).slice(0, 150) });
    const air = await open(card);
    air.send(0, tone(RATE, 1200, 0.5, 0.1));
    await air.wait(0.2);
    card.delayFrames += 1;
    await expect(air.wait(1)).rejects.toSatisfy(troubleSaying(/slipped/));
  });

  it.each([true, false])('grows until a slow card holds it (keeps time: %s)', async (keepsTime) => {
    const air = await open(new FakeCard({ neededFrames: 0.07 * RATE, keepsTime }));
    expect(air.port.leadSamples).toBe(0.12 * RATE);
    expect((await click(air)).late).toBe(0);
  });

  it('may be as long as 250 ms', async () => {
    const air = await open(new FakeCard({ neededFrames: 0.2 * RATE }));
    expect(air.port.leadSamples).toBe(0.25 * RATE);
    expect((await click(air)).late).toBe(0);
  });

  it('is refused if the profile asks for less than the card can hold', async () => {
    const opening = open(new FakeCard({ neededFrames: 0.07 * RATE }), 'roundTripMs: 30');
    await expect(opening).rejects.toThrow('cannot hold a round trip of 30 ms. Raise "adapter.roundTripMs"');
  });

  it('is calibrated again after a slip between scenarios', async () => {
    const card = new FakeCard();
    await (await open(card)).close();
    card.delayFrames += 7;
    expect((await click(await reopen())).late).toBe(0);
  });

  it('names the cable if there is no loopback', async () => {
    await expect(open(new FakeCard({ unplugged: [3], noise: 0.01 }))).rejects.toThrow(
      'Wire output 4 to input 4',
    );
  });
});

describe('bench trouble', () => {
  it.each([
    [1, true],
    [-1, false],
    [128, true],
  ])('is a slip of %i frames (keeps time: %s)', async (frames, keepsTime) => {
    const card = new FakeCard({ keepsTime });
    const air = await open(card);
    card.delayFrames += frames;
    await expect(air.wait(1)).rejects.toSatisfy(troubleSaying(/slipped/));
  });

  it('is a slip just before the scenario ends', async () => {
    const card = new FakeCard();
    const air = await open(card);
    card.delayFrames += 1;
    await air.wait(0.01);
    await expect(air.close()).rejects.toSatisfy(troubleSaying(/slipped/));
  });

  it('is a dropout of the input, even if the time is kept', async () => {
    const card = new FakeCard();
    const air = await open(card);
    await air.wait(0.6);
    card.unplugged = [3];
    await air.wait(0.004);
    card.unplugged = [];
    await expect(air.wait(0.1)).rejects.toSatisfy(troubleSaying(/dropped out at 0\.6/));
  });

  it.each([true, false])(
    'is not a pause of the main thread in silence (keeps time: %s)',
    async (keepsTime) => {
      const card = new FakeCard({ keepsTime });
      const air = await open(card);
      card.pauseMainThread(100);
      await air.wait(0.5);
      expect((await click(air)).late).toBe(0);
      await air.close();
    },
  );

  it('is a pause of the main thread during a signal on any lane', async () => {
    const card = new FakeCard();
    const air = await open(card);
    air.send(1, tone(RATE, 1200, 0.5, 0.5));
    card.pauseMainThread(50);
    await expect(air.wait(1)).rejects.toSatisfy(troubleSaying(/late|broken/));
  });

  it('is a lost card', async () => {
    const card = new FakeCard();
    const air = await open(card);
    card.lose();
    await expect(air.wait(1)).rejects.toSatisfy(troubleSaying(/the sound card was lost: it was removed/));
  });

  it('is a break in the heartbeat of a served device, which counts as simulated', async () => {
    const card = new FakeCard({ levels: [0, 0, 0.25, 0] });
    const air = await open(card, 'heartbeat: 3');
    expect(connection.simulated).toBe(true);
    await air.wait(0.1);
    card.levels[2] = 0;
    await expect(air.wait(0.1)).rejects.toSatisfy(troubleSaying(/served device was lost/));
  });
});

describe('lanes', () => {
  it('follow the declared channels, with a return lane for the first', async () => {
    const air = await open(new FakeCard());
    expect(air.port.lanes.map(({ role, chan }) => `${role} ${chan}`)).toEqual(['air 5', 'air 9', 'return 5']);
    expect((await click(air, 1)).value).toBeCloseTo(0.05);
    expect(connection.simulated).toBe(false);
  });

  it('cannot send without an output', async () => {
    const air = await open(new FakeCard(), '', '[{ input: 1 }]');
    expect(() => air.send(0, Float32Array.of(1))).toThrow(NotTested);
  });

  it('may hear a PTT line, but not send to it', async () => {
    const air = await open(new FakeCard(), '', '[{ output: 1, input: 1 }, { role: ptt, input: 2 }]');
    expect(air.lane('ptt')).toBe(1);
    expect(() => profileWith('', '[{ role: ptt, input: 1, output: 1 }]')).toThrow('only listens');
  });

  it('may not share a channel', () => {
    expect(() => profileWith('', '[{ output: 4, input: 1 }]')).toThrow(
      'bench.yaml:7: adapter.lanes[1].output: channel 4 is used twice',
    );
  });
});

it('makes whole frames of bytes that are cut anywhere', () => {
  const bytes = Buffer.from(Float32Array.of(1, 2, 3, 4, 5, 6).buffer);
  const delivered = [];
  const push = framer(2, (frames) => delivered.push([...frames]));
  for (const [from, to] of [
    [0, 3],
    [3, 13],
    [13, 24],
  ])
    push(bytes.subarray(from, to));
  expect(delivered).toEqual([
    [1, 2],
    [3, 4, 5, 6],
  ]);
});
