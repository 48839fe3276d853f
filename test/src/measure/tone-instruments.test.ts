import { describe, expect, it } from 'vitest';
import { DCS_STANDARD_CODES, dcsWord } from '../../../src/codec/dcs';
import { TONE_TABLES } from '../../../src/codec/selcall';
import { modulateDcs } from '../../../src/dsp/dcs/modulator';
import { lowPass } from '../../../src/dsp/filter';
import { Random } from '../../../src/dsp/random';
import { modulateTones, selcallSteps } from '../../../src/dsp/selcall/modulator';
import { findTones } from '../../../src/dsp/selcall/tone-finder';
import { dcsResponse } from '../../../src/measure/dcs/response';
import { requireDcs } from '../../../src/measure/dcs/listen';
import { nearCodes } from '../../../src/measure/selcall/decoder';
import { startInterval, toneResponse } from '../../../src/measure/selcall/start';
import { timeTones } from '../../../src/measure/selcall/tone-timing';
import { join, noisy, voice } from '../dsp/tone-signals';

const KEYED = { atS: 0, uncertaintyS: 0 };
const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

/** At least 95 % of readings hold the truth, and their usual uncertainty is small enough to be of use. */
function expectHonest(pairs, usefulUncertainty) {
  const covered = pairs.filter(([{ value, uncertainty }, truth]) => Math.abs(value - truth) <= uncertainty);
  expect(covered.length / pairs.length).toBeGreaterThanOrEqual(0.95);
  const uncertainties = pairs.map(([{ uncertainty }]) => uncertainty).sort((a, b) => a - b);
  expect(uncertainties[pairs.length >> 1]).toBeLessThan(usefulUncertainty);
}

/** A call whose tones each have their own error, length and level, after a start interval of unknown length. */
function knownCall(seed, sampleRate, noise, pauseS = 0) {
  const random = new Random(seed);
  const table = Object.values(TONE_TABLES)[seed % 4];
  const code = seeds(5)
    .map(() => random.below(10))
    .join('');
  let atS = 0.1 + 0.05 * random.uniform();
  const lead = { frequencyHz: 0, amplitude: 0, durationS: atS };
  const tones = selcallSteps(code, table).map((step) => {
    const tone = {
      frequencyHz: step.frequencyHz * (0.985 + 0.03 * random.uniform()),
      durationS: step.durationS * (0.9 + 0.2 * random.uniform()),
      amplitude: 0.4 + 0.2 * random.uniform(),
      startS: atS,
    };
    atS += tone.durationS + pauseS;
    return tone;
  });
  const steps = [lead, ...tones.flatMap((tone) => [tone, { ...lead, durationS: pauseS }]), lead];
  const audio = noisy(modulateTones(steps, sampleRate), noise, seed).map((value) => value + 0.1);
  const trace = { audio, sampleRate, startS: 0 };
  const found = findTones(audio, sampleRate).filter((tone) => tone.purity > 0.5);
  return { trace, tones, timed: timeTones(trace, found, 0) };
}

describe('the selcall instruments', () => {
  it.each([
    { sampleRate: 8000, noise: 0.02, pauseS: 0 },
    { sampleRate: 8000, noise: 0.1, pauseS: 0 },
    { sampleRate: 22_050, noise: 0.05, pauseS: 0.004 },
  ])('read each tone within their uncertainty, with %o', ({ sampleRate, noise, pauseS }) => {
    const calls = seeds(60).map((seed) => knownCall(seed, sampleRate, noise, pauseS));
    const pairs = (key) =>
      calls.flatMap(({ tones, timed }) => tones.map((tone, index) => [timed[index][key], tone[key]]));
    expectHonest(pairs('frequencyHz'), 2);
    expectHonest(pairs('amplitude'), 0.03);
    expectHonest(pairs('startS'), 0.001);
    expectHonest(pairs('durationS'), 0.0013);
  });

  it('read the start interval and the response time within their uncertainty', () => {
    const calls = seeds(100).map((seed) => knownCall(seed, 19_200, 0.01));
    const intervals = calls.map(({ trace, tones, timed }, seed) => {
      const carrier = trace.audio.map((_, n) => Math.max(0, Math.min(1, (n / 19_200 - 0.02) / 0.004)));
      const envelope = noisy(carrier, 0.01, seed).map(Math.abs);
      return [startInterval({ ...trace, envelope }, timed[0]), 1000 * (tones[0].startS - 0.022)];
    });
    expectHonest(intervals, 1);
    expectHonest(
      calls.map(({ trace, tones, timed }) => [
        toneResponse(trace, timed[0], 0.9, KEYED).reading,
        1000 * tones[0].startS,
      ]),
      2,
    );
  });

  it('try each tone moved up and down, and each swap of two digits, but never a group call', () => {
    const codes = nearCodes('12345', TONE_TABLES.ccir);
    expect(codes).toEqual(
      expect.arrayContaining(['22345', '11345', '13345', '12344', '12346', '21345', '52341']),
    );
    expect(codes).toHaveLength(9 + 10);
    expect(nearCodes('90190', TONE_TABLES.zvei)).toContain('99190');
    expect(
      nearCodes('10000', TONE_TABLES.eea).filter((code) => !/^\d{5}$/.test(code) || code === '10000'),
    ).toEqual([]);
  });
});

describe('the DCS instruments', () => {
  const RATE = 8000;
  const speech = voice(RATE, 12);

  function knownDcs(seed, noise, speechLevel = 0, leadS = 0) {
    const random = new Random(seed);
    const shape = {
      amplitude: 0.08 + 0.08 * random.uniform(),
      bitRate: 134.4 * (0.97 + 0.06 * random.uniform()),
    };
    const clean = join(leadS * RATE, modulateDcs(dcsWord(DCS_STANDARD_CODES[seed % 52]), RATE, 2, shape));
    const from = random.below(speech.length - clean.length);
    const audio = noisy(clean, noise, seed).map((value, n) => value + 0.05 + speechLevel * speech[from + n]);
    return { ...shape, trace: { audio, sampleRate: RATE, startS: 0 } };
  }

  it.each([
    { noise: 0.005, speechLevel: 0 },
    { noise: 0.1, speechLevel: 0 },
    { noise: 0.005, speechLevel: 0.3 },
  ])('read rate and deviation within their uncertainty, with %o', ({ noise, speechLevel }) => {
    const signals = seeds(60).map((seed) => knownDcs(seed, noise, speechLevel));
    const analyses = signals.map(({ trace }) => requireDcs(trace));
    expectHonest(
      analyses.map((analysis, index) => [analysis.bitRate(0), signals[index].bitRate]),
      0.1,
    );
    expectHonest(
      analyses.map((analysis, index) => [analysis.peak(), signals[index].amplitude]),
      0.013,
    );
  });

  it('count an overshoot in the peak deviation', () => {
    const square = modulateDcs(dcsWord('023'), RATE, 2).map((value) => 0.1 * Math.sign(value));
    const audio = lowPass(RATE, 200, 4).run(square);
    const { value } = requireDcs({ audio, sampleRate: RATE, startS: 0 }).peak();
    expect(value / Math.max(...audio)).toBeCloseTo(1, 1);
  });

  it('read the response time within its uncertainty', () => {
    const pairs = seeds(60).map((seed) => {
      const leadS = 0.02 + seed / 1000;
      const { trace, amplitude } = knownDcs(seed, 0.002, 0, leadS);
      const clean = knownDcs(seed, 0, 0, leadS).trace.audio;
      const truthMs = (1000 * clean.findIndex((value) => Math.abs(value - 0.05) >= 0.9 * amplitude)) / RATE;
      return [dcsResponse(trace, 0.9, KEYED).reading, truthMs];
    });
    expectHonest(pairs, 2.5);
  });

  it('do not take a burst of noise at key-up for the code', () => {
    const { trace } = knownDcs(1, 0.002, 0, 0.08);
    trace.audio.set(noisy(join(0.03 * RATE), 0.5));
    expect(dcsResponse(trace, 0.9, KEYED).reading.value).toBeGreaterThan(75);
  });
});
