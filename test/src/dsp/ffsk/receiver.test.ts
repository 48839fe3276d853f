import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  burstBits,
  FRENCH_SYNC,
  FRENCH_SYNT,
  messageBits,
  reversals,
  SYNC,
  SYNT,
  toBits,
  withCheckBits,
} from '../../../../src/codec/mpt1327';
import { FfskReceiver, modulate, receiveAll } from '../../../../src/dsp/ffsk';
import { Random } from '../../../../src/dsp/random';
import { ALH, burst, CCSC, CLEAR, DATA, join, MAINT, sent, slots, tone } from './signals';

const hear = (samples, rate = 9600) => receiveAll(samples, rate);
const valid = (samples, rate) =>
  hear(samples, rate)
    .codewords.filter(({ status }) => status === 'valid')
    .map(({ value }) => value);

function noisy(samples, ebN0Db, seed = 1) {
  const random = new Random(seed);
  const deviation = Math.sqrt(((0.125 / 1200) * 4800) / 10 ** (ebN0Db / 10));
  return samples.map((sample) => sample + deviation * random.gaussian());
}

describe('decoding', () => {
  test('times any message to a twentieth of a bit, at any rate, phase and level, with the clock 1 % off', () => {
    const setting = fc.record({
      rate: fc.constantFrom(8000, 9600, 11_025, 16_000, 22_050, 44_100, 48_000, 192_000),
      bitRate: fc.integer({ min: 1188, max: 1212 }),
      start: fc.integer({ min: 0, max: 9999 }).map((tenths) => tenths / 10),
      startPhaseDeg: fc.integer({ min: 0, max: 359 }),
      amplitude: fc.constantFrom(1e-4, 0.5, -0.5),
    });
    const information = fc.integer({ min: 0, max: 2 ** 47 - 1 });
    const property = fc.property(setting, information, information, (options, first, second) => {
      const words = [withCheckBits(2 ** 47 + first), withCheckBits(second)];
      const { codewords, bursts } = hear(burst(words, options), options.rate);
      const bitsIn = (sample) => ((sample - options.start) * options.bitRate) / options.rate;
      expect(codewords).toMatchObject([
        { value: words[0], status: 'valid', sync: 'SYNC', preambleBits: 16 },
        { value: words[1], status: 'valid', sync: undefined, burstStartSample: undefined },
      ]);
      expect(bitsIn(codewords[0].startSample)).toBeCloseTo(32, 1);
      expect(bitsIn(codewords[1].endSample)).toBeCloseTo(160, 1);
      expect(bitsIn(codewords[0].burstStartSample)).toBeCloseTo(0, 0);
      expect(bursts).toMatchObject([{ trailingBits: 1, followedBy: 'silence' }]);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test.each([
    [SYNC, 'SYNC', false],
    [SYNT, 'SYNT', false],
    [FRENCH_SYNC, 'SYNC', true],
    [FRENCH_SYNT, 'SYNT', true],
  ])('names sync sequence %i', (bits, sync, french) => {
    expect(hear(burst([MAINT], { sync: bits })).codewords).toMatchObject([{ value: MAINT, sync, french }]);
  });

  test('starts with the CCSC when it joins a control channel in mid slot', () => {
    const { codewords } = hear(burst(slots(2)).subarray(200 + 70 * 8));
    expect(codewords.map(({ value }) => value)).toEqual([CCSC, ALH, CCSC, ALH]);
    expect(codewords.map(({ sync }) => sync)).toEqual([undefined, 'SYNC', undefined, 'SYNC']);
  });

  test.each([0, 1, 7, 16, 39, 40, 47, 48, 49, 64, 200])(
    'keeps messages %i reversals apart in one burst',
    (count) => {
      const { codewords, bursts } = hear(
        sent([...messageBits(SYNT, [MAINT]), ...messageBits(SYNT, [CLEAR], count), 1]),
      );
      expect(codewords).toMatchObject([
        { value: MAINT },
        { value: CLEAR, sync: 'SYNT', preambleBits: count },
      ]);
      expect(bursts).toMatchObject([{ trailingBits: 1 }]);
    },
  );

  test.each([ALH, MAINT])('gets back in step at the next CCSC after a slip of any size: %s', (word) => {
    const before = messageBits(SYNC, [ALH, CCSC, word]);
    const after = [CCSC, ALH, CCSC, ALH];
    for (let slip = -63; slip <= 63; slip++) {
      const slipped = slip < 0 ? before.slice(0, slip) : [...before, ...toBits(DATA, slip).slice(0, slip)];
      const { codewords, bursts } = hear(sent([...slipped, ...after.flatMap((next) => toBits(next)), 1]));
      expect(
        codewords.slice(-3).map(({ value }) => value),
        `${slip}`,
      ).toEqual(after.slice(1));
      // Bits that were put in are no codeword, unless there are nearly 64.
      expect(codewords.length, `${slip}`).toBeLessThanOrEqual(slip < 63 ? 7 : 8);
      expect(bursts, `${slip}`).toHaveLength(1);
    }
  });

  test('tells apart bursts in adjacent slots, though they are in step', () => {
    const bits = burstBits(SYNC, [[ALH]]);
    const { codewords, bursts } = hear(
      join(modulate(bits, 9600), new Float32Array(31 * 8), sent(bits, { start: 0 })),
    );
    expect(codewords.map(({ burstStartSample }) => Math.abs(Math.round(burstStartSample)))).toEqual([
      0, 1024,
    ]);
    expect(bursts).toHaveLength(2);
  });

  test.each([
    { zeroHz: 1836 },
    { oneHz: 1188 },
    { phaseJumpDeg: 12 },
    { oneAmplitude: 0.25 },
    { bitRate: 1170 },
  ])('follows a faulty encoder, so that it can be measured: %o', (shape) =>
    expect(valid(burst(slots(5), shape))).toEqual(slots(5)),
  );

  test('decodes 95 % of a control channel at Eb/N0 = 8 dB, and blames none of the rest on the sender', () => {
    const { codewords } = hear(noisy(burst(slots(300), { bitRate: 1212 }), 8));
    expect(codewords.filter(({ status }) => status === 'valid').length).toBeGreaterThan(0.95 * 601);
    expect(new Set(codewords.map(({ status }) => status))).toEqual(new Set(['valid', 'unreadable']));
  });

  test('gives the same results whatever the size of the blocks', () => {
    const samples = noisy(join(burst(slots(20), { rate: 44_100 }), burst([MAINT], { rate: 44_100 })), 3);
    const codewords = [];
    const receiver = new FfskReceiver(44_100, { codeword: (word) => codewords.push(word) });
    for (let from = 0; from < samples.length; from += 3) receiver.push(samples.subarray(from, from + 3));
    expect(codewords.length).toBeGreaterThan(30);
    expect(codewords).toEqual(hear(samples, 44_100).codewords);
  });

  test('gives the information bits within two bits of the last of them', () => {
    const samples = burst([ALH], { start: 0 });
    const heard = [];
    let pushed = 0;
    const receiver = new FfskReceiver(9600, { early: (word) => heard.push({ ...word, pushed }) });
    while (pushed < samples.length) receiver.push(samples.subarray(pushed, ++pushed));
    expect(heard).toMatchObject([{ information: ALH >> 16n, sync: 'SYNC' }]);
    expect(heard[0].pushed / 8).toBeLessThan(32 + 48 + 2);
    expect(heard[0].endSample / 8).toBeCloseTo(96, 1);
  });
});

describe('the edges of a burst', () => {
  test.each([0, 8, 15, 16, 17, 100])('counts a preamble of %i bits', (preambleBits) => {
    expect(hear(burst([ALH], { preambleBits })).codewords).toMatchObject([{ value: ALH, preambleBits }]);
  });

  test.each([0, 1, 2, 30, 150])('counts %i bits after the last codeword', (trailingBits) => {
    const { codewords, bursts } = hear(sent([...messageBits(SYNC, [ALH]), ...reversals(trailingBits)]));
    expect(codewords).toMatchObject([{ status: 'valid' }]);
    expect(bursts).toMatchObject([{ trailingBits, followedBy: 'silence' }]);
  });

  test('finds both edges when a squelch lets loud noise through', () => {
    const hiss = noisy(new Float32Array(2000), -3);
    const { codewords, bursts } = hear(join(hiss, modulate(burstBits(SYNC, [[ALH]]), 9600), hiss));
    expect(codewords).toMatchObject([{ value: ALH, preambleBits: 16 }]);
    expect(bursts).toMatchObject([{ trailingBits: 1, followedBy: 'sound' }]);
  });

  test('does not take the end of the input for the end of the signal', () => {
    const { codewords, bursts } = hear(modulate(messageBits(SYNC, [ALH]), 9600));
    expect(codewords).toMatchObject([{ value: ALH, status: 'valid' }]);
    expect(bursts).toMatchObject([{ followedBy: 'end' }]);
  });
});

describe('inventing nothing', () => {
  test('reports wrong check bits as sent, and stays in step', () => {
    const words = [ALH ^ 1n, CCSC, ALH ^ 2n, DATA ^ 4n, DATA];
    const { codewords } = hear(burst(words));
    expect(codewords.map(({ value }) => value)).toEqual(words);
    expect(codewords.map(({ status }) => status === 'bad-check-bits')).toEqual([
      true,
      false,
      true,
      true,
      false,
    ]);
  });

  test('calls a word unreadable when interference spoilt it', () => {
    const samples = burst([ALH]);
    samples.set(noisy(samples.subarray(600, 800), -6), 600);
    expect(hear(samples).codewords).toMatchObject([{ status: 'unreadable', sync: 'SYNC' }]);
  });

  test.each([1, 3, 10, 21, 45])('does not blame the sender when the recorder dropped %i samples', (count) => {
    const samples = burst([ALH, DATA]);
    const { codewords } = hear(join(samples.subarray(0, 703), samples.subarray(703 + count)));
    expect(codewords).not.toEqual([]);
    expect(codewords.map(({ status }) => status)).not.toContain('bad-check-bits');
  });

  test('reports swapped tones as they are, and does not put them right', () => {
    const swapped = burstBits(SYNC, [[ALH]]).map((bit) => 1 - bit);
    expect(hear(sent(swapped)).codewords).toMatchObject([
      { value: ALH ^ (2n ** 64n - 1n), sync: 'SYNT', preambleBits: 0 },
    ]);
  });

  test.each([SYNC, SYNT, FRENCH_SYNC, FRENCH_SYNT])(
    'does not accept sync sequence %i with a wrong bit',
    (sync) => {
      for (let bit = 0; bit < 16; bit++) expect(valid(burst([ALH], { sync: sync ^ (1 << bit) }))).toEqual([]);
    },
  );

  test('is not thrown by a preamble and sync inside data', () => {
    const words = [ALH, withCheckBits(0x1234aaaac4d7), DATA, DATA];
    expect(hear(burst(words)).codewords.map(({ value }) => value)).toEqual(words);
  });

  test('makes no codeword of reversals, sync and half a codeword that happen to pass the check', () => {
    const lookalike = withCheckBits(0xaaaa3b288001);
    const second = withCheckBits(Number(lookalike & 0xffffffffn) * 2 ** 16);
    expect(valid(sent(burstBits(SYNT, [[MAINT], [second]])))).toEqual([MAINT, second]);
  });

  test.each([800, 1000, 1200, 1500, 1800])('makes no codeword of a %i Hz tone after a burst', (hz) => {
    const samples = join(modulate(burstBits(SYNT, [[MAINT]]), 9600), tone(hz, 4000));
    expect(hear(samples).codewords).toMatchObject([{ value: MAINT }]);
  });

  test('hears nothing in noise, or in a codeword with no sync', () => {
    expect(hear(noisy(new Float32Array(9600 * 120), 0)).codewords).toEqual([]);
    expect(hear(sent([...reversals(32), ...toBits(ALH), 1])).codewords).toEqual([]);
  });
});
