import { describe, expect, it } from 'vitest';
import { TONE_TABLES, tonesOf } from '../../../../src/codec/selcall';
import { Downsampler } from '../../../../src/dsp/downsampler';
import { modulate } from '../../../../src/dsp/ffsk';
import { tone } from '../../../../src/dsp/oscillator';
import { Random } from '../../../../src/dsp/random';
import { modulateSelcall, modulateTones, selcallSteps } from '../../../../src/dsp/selcall/modulator';
import { receiveSelcall, SelcallReceiver } from '../../../../src/dsp/selcall/receiver';
import { join, noisy, voice } from '../tone-signals';

const RATE = 8000;
const { ccir, eea, zvei, dzvei } = TONE_TABLES;
const call = (code, table, shape?, rate = RATE) =>
  join(0.2 * rate, modulateSelcall(code, table, rate, shape), 0.2 * rate);
const codesIn = (samples, tables?) => receiveSelcall(samples, RATE, tables).map(({ code }) => code);

describe('the selcall receiver', () => {
  it.each([ccir, eea, zvei, dzvei])('finds $name unaided, with every tone of its table', (table) => {
    const [heard, ...rest] = receiveSelcall(call('1234567890AA', table), RATE);
    expect([heard.table.name, heard.code, heard.tones, rest]).toEqual([
      table.name,
      '1234567890AA',
      '1234567890AE',
      [],
    ]);
  });

  it('names the other reading of a call that is both ZVEI and DZVEI', () => {
    const [heard] = receiveSelcall(call('23456', dzvei), RATE);
    expect([heard.table.name, heard.code]).toEqual(['zvei', '12345']);
    expect(heard.alternatives).toEqual([{ system: 'dzvei', code: '23456' }]);
    expect(codesIn(call('23456', dzvei), [dzvei])).toEqual(['23456']);
  });

  it.each([8000, 11_025, 16_000, 44_100, 48_000, 192_000])(
    'measures each tone at %i samples a second',
    (rate) => {
      const [{ measured }] = receiveSelcall(call('10A27', zvei, { frequencyError: 0.01 }, rate), rate);
      expect(measured).toHaveLength(5);
      measured.forEach(({ frequencyHz, startS, endS, symbol }, index) => {
        expect(frequencyHz).toBeCloseTo(1.01 * zvei.tonesHz[symbol], 0);
        expect(Math.abs(startS - 0.2 - 0.07 * index)).toBeLessThan(0.002);
        expect(Math.abs(endS - startS - 0.07)).toBeLessThan(0.003);
      });
    },
  );

  it.each([-0.025, 0.025])('decodes tones that are off by %f', (frequencyError) => {
    for (const table of [ccir, eea, zvei, dzvei]) {
      expect(codesIn(call('19078', table, { frequencyError }), [table])).toEqual(['19078']);
    }
  });

  it('decodes 20 ms tones, and a long call', () => {
    expect(codesIn(call('12145', ccir, { toneS: 0.02 }))).toEqual(['12145']);
    expect(codesIn(call('31415926535897932384', eea))).toEqual(['31415926535897932384']);
  });

  it('counts merged tones, but not an extended first tone', () => {
    const steps = selcallSteps('18545', zvei);
    steps[0].durationS = 0.7;
    steps[2].durationS = 0.14;
    expect(codesIn(modulateTones(steps, RATE))).toEqual(['185545']);
  });

  it.each([0, 0.04])('keeps a call that is cut off %f s before the next from joining it', (pauseS) => {
    const cut = modulateSelcall('12345', ccir, RATE).subarray(0, 0.33 * RATE);
    expect(codesIn(join(cut, pauseS * RATE, modulateSelcall('67890', ccir, RATE)))).toEqual(['123', '67890']);
  });

  it("decodes a user's own table", () => {
    const own = { name: 'own', toneS: 0.033, tonesHz: { 1: 741, 2: 882, 3: 1023, 4: 1164, E: 1869 } };
    expect(codesIn(call('12244', own), [own])).toEqual(['12244']);
  });

  it('gives the same calls whatever the size of the blocks, and before the stream ends', () => {
    const samples = noisy(join(call('00501', ccir), call('99999', ccir), RATE), 0.1);
    const calls = [];
    const receiver = new SelcallReceiver(RATE, { call: (heard) => calls.push(heard) });
    for (let at = 0; at < samples.length; at += 37) receiver.push(samples.subarray(at, at + 37));
    expect(calls.map(({ tones }) => tones)).toEqual(['00501', '99999'].map(tonesOf));
    expect(calls).toEqual(receiveSelcall(samples, RATE));
  });

  it('decodes most calls that are 6 dB below the noise in 3 kHz', () => {
    const sigma = Math.sqrt(((0.5 ** 2 / 2) * 10 ** 0.6 * 4000) / 3000);
    const seeds = Array.from({ length: 40 }, (_, seed) => seed);
    const good = seeds.filter((seed) => codesIn(noisy(call('27183', ccir), sigma, seed)).join() === '27183');
    expect(good.length).toBeGreaterThanOrEqual(32);
  });

  it('hears nothing in noise, a voice, FFSK or one steady tone', () => {
    const random = new Random(1);
    const ffsk = modulate(
      Array.from({ length: 36_000 }, () => random.below(2)),
      RATE,
    );
    for (const samples of [noisy(join(60 * RATE), 0.1), voice(RATE, 20), ffsk, tone(RATE, 1124, 0.5, 5)]) {
      expect(codesIn(samples)).toEqual([]);
    }
  });
});

describe('the downsampler', () => {
  it.each([16_000, 24_000, 44_100, 48_000])('keeps the level and the time of a tone from %i', (rate) => {
    const lowered = new Downsampler(rate, RATE).push(tone(rate, 1000, 1, 0.1));
    const errors = tone(RATE, 1000, 1, 0.1).map((value, n) => Math.abs(value - lowered[n]));
    expect(Math.max(...errors.subarray(50, 700))).toBeLessThan(0.06);
  });
});
