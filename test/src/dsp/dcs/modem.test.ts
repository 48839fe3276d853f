import { describe, expect, it } from 'vitest';
import { dcsWord } from '../../../../src/codec/dcs';
import { DcsModulator, modulateDcs, turnOffTone } from '../../../../src/dsp/dcs/modulator';
import { DcsReceiver, receiveDcs } from '../../../../src/dsp/dcs/receiver';
import { highPass } from '../../../../src/dsp/filter';
import { tone } from '../../../../src/dsp/oscillator';
import { join, noisy, voice } from '../tone-signals';

const RATE = 8000;
const sent = (code, durationS, shape?) => modulateDcs(dcsWord(code), RATE, durationS, shape);
const codesIn = (samples, rate = RATE) => receiveDcs(samples, rate).map(({ code }) => code);

describe('the DCS receiver', () => {
  it('decodes all 512 codes in either polarity', () => {
    for (let number = 0; number < 1024; number++) {
      const code = (number >> 1).toString(8).padStart(3, '0');
      const signals = receiveDcs(modulateDcs(dcsWord(code, number % 2 === 1), 1000, 0.7), 1000);
      expect(signals).toHaveLength(1);
      expect([signals[0].code, ...signals[0].aliases]).toContain(number % 2 ? `${code}I` : code);
    }
  });

  it.each([
    ['023', '10010000001110001101111'],
    ['754', '10011111000001000110111'],
  ])('decodes the square bits of a real handheld set to %s', (code, bits) => {
    const samples = Float32Array.from(
      { length: 44_100 },
      (_, n) => bits[Math.floor((n * 134.4) / 44_100) % 23] - 0.5,
    );
    expect(codesIn(samples, 44_100)).toEqual([code]);
  });

  it('decodes under a voice of five times its level, with a DC offset', () => {
    for (const [seed, code] of ['023', '116', '431', '654'].entries()) {
      const speech = voice(RATE, 3, seed);
      expect(
        codesIn(sent(code, 3, { amplitude: 0.04 }).map((value, n) => value + 0.2 * speech[n] + 0.1)),
      ).toEqual([code]);
    }
  });

  it.each([{ bias: 0.45 }, { bias: -0.45 }, { bitRate: 128 }, { bitRate: 141 }])(
    'decodes with %o',
    (shape) => {
      expect(codesIn(sent('023', 2, shape))).toEqual(['023']);
    },
  );

  it('decodes through the AC coupling of a sound card', () => {
    expect(codesIn(highPass(RATE, 10).run(sent('023', 2)))).toEqual(['023']);
  });

  it('times each transmission, and tells which ended with the turn-off tone', () => {
    const samples = join(
      RATE,
      sent('023', 1),
      turnOffTone(RATE, 0.18),
      0.32 * RATE,
      sent('023', 1),
      0.2 * RATE,
      sent('466', 1),
      RATE,
    );
    const signals = [];
    const receiver = new DcsReceiver(RATE, { ended: (signal) => signals.push(signal) });
    for (let at = 0; at < samples.length; at += 160)
      receiver.push(noisy(samples.subarray(at, at + 160), 0.02, at));
    receiver.flush();
    const near = (timeS) => expect.closeTo(timeS, 1);
    expect(signals).toMatchObject([
      { code: '023', startS: near(1), endS: near(2), turnOff: true },
      { code: '023', startS: near(2.5), endS: near(3.5), turnOff: false },
      { code: '466', startS: near(3.7), endS: near(4.7), turnOff: false },
    ]);
  });

  it('hears nothing in noise, a voice, silence or a CTCSS tone', () => {
    const tones = join(...[67, 88.5, 100, 131.8, 136.5].map((hz) => tone(RATE, hz, 0.2, 2)));
    for (const samples of [noisy(join(60 * RATE), 0.1), voice(RATE, 20), join(3 * RATE), tones]) {
      expect(codesIn(samples)).toEqual([]);
    }
  });
});

describe('the bias distortion generator', () => {
  it.each([
    [0.45, 1.45 / 0.55],
    [-0.45, 0.55 / 1.45],
    [0, 1],
  ])('with a bias of %f gives a square wave a mark to space ratio of %f', (bias, ratio) => {
    const samples = new Float32Array(5 * 48_000);
    new DcsModulator([1, 0], 48_000, { bias }).addTo(samples);
    const marks = samples.filter((value) => value > 0).length;
    expect(marks / (samples.length - marks)).toBeCloseTo(ratio, 2);
  });
});
