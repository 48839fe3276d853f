import { expect, test } from 'vitest';
import { receiveAll } from '../../../../src/dsp/ffsk';
import { Random } from '../../../../src/dsp/random';
import { FfskAnalysis } from '../../../../src/measure/ffsk/analyser';
import { slicedStretch } from '../../../../src/measure/ffsk/slicer';
import { stretchesIn } from '../../../../src/measure/ffsk/stretch';
import { expectCoverage, ffsk, noisy, randomMessage } from '../signals';

const RATES = [8000, 11_025, 22_050];

function analyse(audio, sampleRate) {
  const trace = { audio, sampleRate, startS: 0 };
  const [stretch] = stretchesIn(trace, receiveAll(audio, sampleRate).codewords);
  return new FfskAnalysis(trace, stretch, 0);
}

test('every reading lies within its uncertainty, with noise and DC', () =>
  expectCoverage(
    60,
    { rate: 0.02, one: 0.03, zero: 0.04, phase: 3.3, step: 3.3, amplitude: 0.005 },
    (random, seed) => {
      const rate = RATES[seed % RATES.length];
      const bitRate = 1200 + random.uniform() - 0.5;
      const degrees = 40 * random.uniform() - 20;
      const breakAt = (index) =>
        index === 300 ? 15 / 360 : index === 301 ? -5 / 360 : index === 302 ? -10 / 360 : 0;
      const clean = ffsk(randomMessage(random, 12), rate, {
        bitRate,
        degrees,
        breakAt,
        amplitudes: [0.45, 0.5],
      });
      const analysis = analyse(
        noisy(
          clean.map((value) => value + 0.05),
          0.003,
          random,
        ),
        rate,
      );
      return {
        rate: [analysis.bitRate(), bitRate],
        one: [analysis.toneHz(1), bitRate],
        zero: [analysis.toneHz(0), 1.5 * bitRate],
        phase: [
          { ...analysis.boundaryPhase(), value: Math.abs(analysis.boundaryPhase().value) },
          Math.max(-degrees, degrees + 15),
        ],
        step: [analysis.phaseBreak(), 15],
        amplitude: [analysis.amplitude(0), 0.45],
      };
    },
  ));

test('tones that do not follow the bit clock are told apart', () =>
  expectCoverage(40, { one: 0.2, zero: 0.2 }, (random) => {
    const hz = [1800 + random.uniform() - 0.5, 1200 + random.uniform() - 0.5];
    const analysis = analyse(noisy(ffsk(randomMessage(random, 16), 9600, { hz }), 0.001, random), 9600);
    return { one: [analysis.toneHz(1), hz[1]], zero: [analysis.toneHz(0), hz[0]] };
  }));

test('tones that are off in opposite ways are not taken for true ones', () => {
  const analysis = analyse(ffsk(randomMessage(new Random(1), 40), 9600, { hz: [1799.7, 1200.3] }), 9600);
  expect(analysis.toneHz(1).value).toBeCloseTo(1200.3, 1);
  expect(analysis.toneHz(0).value).toBeCloseTo(1799.7, 1);
});

test('a sender that starts every element at 0 degrees is measured, though no modem follows it', () => {
  const audio = ffsk(randomMessage(new Random(1), 8), 22_050, { breakAt: (_, cycles) => -cycles });
  const { value, uncertainty } = analyse(audio, 22_050).phaseBreak();
  expect(Math.abs(value) + uncertainty).toBeGreaterThan(180);
  expect(uncertainty).toBeLessThan(45);
});

test('noise and a steady tone hold no stretch', () => {
  for (const audio of [
    noisy(new Float32Array(9600), 0.3, new Random(1)),
    ffsk(new Array(1200).fill(1), 9600, {}),
  ]) {
    expect(slicedStretch({ audio, sampleRate: 9600, startS: 0 })).toBeUndefined();
  }
});
