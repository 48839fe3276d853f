import { expect, test } from 'vitest';
import { Receiver } from '../../../devices/simulated/rf/receiver';
import { REFERENCE_RF } from '../../../devices/simulated/rf/traits';
import { deEmphasis, highPass, lowPass, preEmphasis } from '../../../src/dsp/filter';
import { FmDemodulator, FmModulator } from '../../../src/dsp/fm';
import { Noise } from '../../../src/dsp/noise';
import { Random } from '../../../src/dsp/random';
import { Decimator, Interpolator } from '../../../src/dsp/rate';
import { Squelch } from '../../../src/dsp/squelch';
import { toneAmplitude } from '../../../src/measure/counter';
import { rootMeanSquare } from '../../../src/measure/uncertainty';
import { carrier, signal, sine } from '../measure/signals';

const db = (ratio) => 20 * Math.log10(ratio);
const gainDb = (filter, hz) =>
  db(toneAmplitude(filter.run(signal(9600, 1, (atS) => sine(hz, atS))).subarray(2400), 9600, hz).value);

test('noise is Gaussian, white and repeatable', () => {
  const draw = () => {
    const samples = new Float32Array(400_000);
    new Noise(new Random(3)).add(samples, 2);
    return samples;
  };
  const samples = draw();
  const lag = (by) =>
    samples.reduce((sum, value, index) => sum + value * (samples[index + by] ?? 0), 0) / 4 / samples.length;
  expect(rootMeanSquare(samples)).toBeCloseTo(2, 1);
  expect(samples.filter((value) => Math.abs(value) > 6).length / samples.length).toBeCloseTo(0.0027, 3);
  for (const by of [1, 2, 3]) expect(Math.abs(lag(by))).toBeLessThan(0.006);
  expect(draw().subarray(0, 99)).toEqual(samples.subarray(0, 99));
});

test('an FM carrier vanishes at the first zero of the Bessel function', () => {
  const iq = new Float32Array(2 * 96_000);
  new FmModulator(96_000, 2404.8).modulate(
    signal(96_000, 1, (atS) => sine(1000, atS)),
    iq,
  );
  const mean = (part) => iq.reduce((sum, value, index) => sum + (index % 2 === part ? value : 0), 0) / 96_000;
  expect(Math.hypot(mean(0), mean(1))).toBeLessThan(0.001);
});

test.each([-20_000, -9000, -300, 1500, 14_000])('the discriminator reads a carrier at %i Hz', (hz) => {
  const audio = new Float32Array(480);
  new FmDemodulator(48_000, 1).demodulate(
    carrier(48_000, 0.01, (atS) => [0.01, 2 * Math.PI * hz * atS], 0, new Random(1)),
    audio,
  );
  expect(audio[100]).toBeCloseTo(hz, 1);
});

test('emphasis is 6 dB an octave, and filters are 3 dB down at their corners', () => {
  for (const hz of [300, 1000, 2550]) {
    expect(Math.abs(gainDb(preEmphasis(9600), hz) - db(hz / 1000))).toBeLessThan(0.25);
    expect(Math.abs(gainDb(deEmphasis(9600), hz) + db(hz / 1000))).toBeLessThan(0.25);
  }
  expect(gainDb(lowPass(9600, 2000), 2000)).toBeCloseTo(-3, 1);
  expect(gainDb(highPass(9600, 300), 300)).toBeCloseTo(-3, 1);
});

test('a change of rate keeps the tone and leaves no image', () => {
  const [raised, lowered] = [new Float32Array(38_400), new Float32Array(9600)];
  new Interpolator(4).run(
    signal(9600, 1, (atS) => sine(2500, atS)),
    raised,
  );
  new Decimator(4).run(raised, lowered);
  expect(toneAmplitude(lowered.subarray(96), 9600, 2500).value).toBeCloseTo(1, 2);
  expect(db(toneAmplitude(raised.subarray(3840), 38_400, 7100).value)).toBeLessThan(-65);
});

test.each([1, 1e-4])(
  'the squelch passes a burst of amplitude %f from its start, and no noise',
  (amplitude) => {
    const keyed = (atS) => atS >= 0.5 && atS < 0.6;
    const iq = carrier(
      19_200,
      2,
      (atS) => [keyed(atS) ? amplitude : 0, sine(1200, atS)],
      amplitude / 100,
      new Random(1),
    );
    const audio = new Float32Array(iq.length / 2).fill(1);
    new Squelch(19_200).run(iq, audio);
    expect(audio.indexOf(1) / 19_200).toBeCloseTo(0.5, 3);
    expect(audio.lastIndexOf(1) / 19_200).toBeCloseTo(0.6, 3);
    expect(audio.subarray(9600, 11_520).includes(0)).toBe(false);
  },
);

test("the simulated receiver's noise is thermal noise, raised by its noise figure", () => {
  const rf = { ...REFERENCE_RF, noiseFigureDb: 10, receiverOffsetHz: 0 };
  const lane = { audio: new Float32Array(9600), carrier: false, data: false };
  const receiver = new Receiver({ spacingHz: 12_500, modulation: 'am' }, 19_200, new Random(1), rf);
  // 20 dBµV emf is -93 dBm. The noise is -174 dBm in each hertz, and half of it is in the envelope.
  const iq = carrier(19_200, 1, () => [1e-4, 0], 0, new Random(1));
  for (let second = 0; second < 2; second++) receiver.run(iq, lane, rf);
  expect(
    Math.abs(db(rootMeanSquare(lane.audio)) - (-174 + 10 + 10 * Math.log10(7500 / 2) + 93)),
  ).toBeLessThan(0.5);
});
