import { describe, expect, test } from 'vitest';
import { Random } from '../../../src/dsp/random';
import { adjacentChannelPower } from '../../../src/measure/adjacent-channel';
import { departure, sweepResponse } from '../../../src/measure/audio-response';
import { countFrequency, selectiveAmplitude, toneAmplitude } from '../../../src/measure/counter';
import { meanLevel } from '../../../src/measure/deviation';
import { totalPeak } from '../../../src/measure/peak-meter';
import { countEvents, countInterval } from '../../../src/measure/event-rate';
import { demodulate, IQ_UNCERTAINTY } from '../../../src/measure/modulation-meter';
import { responseTime } from '../../../src/measure/response-time';
import { findThreshold } from '../../../src/measure/threshold';
import { widen } from '../../../src/measure/uncertainty';
import { carrier, expectCoverage, noisy, signal, sine } from './signals';

const between = (random, low, high) => low + (high - low) * random.uniform();

describe('readings lie within their uncertainty', () => {
  test('the counter and the level meter', () =>
    expectCoverage(100, { hz: 0.1, amplitude: 0.01 }, (random) => {
      const [hz, amplitude] = [between(random, 1100, 1300), between(random, 0.3, 0.8)];
      const audio = noisy(
        signal(8000, 0.5, (atS) => 0.1 + amplitude * sine(hz, atS)),
        0.05,
        random,
      );
      const counted = countFrequency(audio, 8000, 1200, 0);
      return { hz: [counted, hz], amplitude: [toneAmplitude(audio, 8000, counted.value), amplitude] };
    }));

  test('deviation, peak deviation and carrier offset', () =>
    expectCoverage(40, { deviation: 0.02, peak: 0.1, offset: 0.001 }, (random) => {
      const [hz, deviation, offset] = [
        between(random, 300, 2000),
        between(random, 0.3, 1),
        between(random, -0.4, 0.4),
      ];
      const heard = (swing) => {
        const polar = (atS) => [0.3, 2500 * (2 * Math.PI * offset * atS + (swing / hz) * sine(hz, atS))];
        return demodulate(carrier(48_000, 0.1, polar, 0.001, random), 48_000, {
          spacingHz: 12_500,
          modulation: 'fm',
        }).audio.subarray(48);
      };
      const audio = heard(deviation);
      return {
        deviation: [widen(toneAmplitude(audio, 48_000, hz), IQ_UNCERTAINTY), deviation],
        peak: [widen(totalPeak({ audio, sampleRate: 48_000, startS: 0 }, hz), IQ_UNCERTAINTY), deviation],
        offset: [meanLevel(audio), offset],
      };
    }));

  test('depth', () =>
    expectCoverage(40, { depth: 0.02 }, (random) => {
      const [hz, depth] = [between(random, 800, 2400), between(random, 0.1, 0.9)];
      const iq = carrier(48_000, 0.1, (atS) => [0.3 * (1 + depth * sine(hz, atS)), 900 * atS], 0.003, random);
      const { audio } = demodulate(iq, 48_000, { spacingHz: 12_500, modulation: 'am' });
      return { depth: [widen(toneAmplitude(audio.subarray(48), 48_000, hz), IQ_UNCERTAINTY), depth] };
    }));

  test('response time', () =>
    expectCoverage(60, { time: 6 }, (random) => {
      const [delayS, riseS] = [between(random, 0.01, 0.15), between(random, 0.001, 0.04)];
      const shape = (atS) => Math.max(0, Math.min(1, (atS - delayS) / riseS));
      const audio = noisy(
        signal(9600, 0.6, (atS) => 0.5 * shape(atS) * sine(1124, atS)),
        0.003,
        random,
      );
      const rise = { fraction: 0.9, windowS: 0.002, startedAt: { atS: 0, uncertaintyS: 0 } };
      return {
        time: [
          responseTime({ audio, sampleRate: 9600, startS: 0 }, rise).reading,
          1000 * (delayS + 0.9 * riseS),
        ],
      };
    }));

  test('audio response', () =>
    expectCoverage(40, { departure: 0.3 }, async (random) => {
      const tilt = between(random, -0.5, 0.5);
      const amplitudeAt = async (hz) => {
        const audio = signal(8000, 0.1, (atS) => 0.2 * (hz / 1000) ** (1 + tilt) * sine(hz, atS));
        return toneAmplitude(noisy(audio, 0.005, random), 8000, hz);
      };
      const points = await sweepResponse({ lowHz: 300, highHz: 2550, slope: 1, amplitudeAt });
      return { departure: [departure(points), 10 * Math.abs(tilt) * Math.log10(2550 / 300)] };
    }));

  test('the threshold, of a curve that is not the one fitted', () =>
    expectCoverage(80, { level: 0.8 }, async (random) => {
      const [middle, spread] = [between(random, -8, 14), between(random, 0.4, 1.6)];
      const attempt = async (level) => level > middle + spread * random.gaussian();
      const { reading } = await findThreshold({
        attempt,
        success: 0.8,
        startDbuv: 10,
        ceilingDbuv: 40,
        levelUncertaintyDb: 0,
      });
      return { level: [reading, middle + 0.8416 * spread] };
    }));

  test.each([
    ['that ends early', () => ({ limitDbuv: 30 })],
    ['in batches', (attempt) => ({ batch: async (levels) => levels.filter(attempt).length })],
  ])('the threshold, by a search %s', (_, more) =>
    expectCoverage(60, { level: 1.6 }, async (random) => {
      const [middle, spread] = [between(random, -8, 14), between(random, 0.4, 1.6)];
      const attempt = (level) => level > middle + spread * random.gaussian();
      const search = { attempt, success: 0.8, startDbuv: 10, ceilingDbuv: 40, levelUncertaintyDb: 0 };
      const { reading } = await findThreshold({ ...search, ...more(attempt) });
      return { level: [reading, middle + 0.8416 * spread] };
    }),
  );

  test('a weak tone beside CTCSS', () =>
    expectCoverage(40, { level: 0.006 }, (random) => {
      const [level, ctcssHz] = [between(random, 0.04, 0.08), between(random, 67, 254)];
      const audio = signal(9600, 0.15, (atS) => level * sine(300, atS) + 0.12 * sine(ctcssHz, atS));
      return { level: [widen(selectiveAmplitude(noisy(audio, 0.01, random), 9600, 300), 0.01), level] };
    }));

  test('adjacent channel power, of a known spur in noise', () =>
    expectCoverage(20, { power: 1.5 }, (random) => {
      const dbc = between(random, -70, -50);
      const sigma = 1e-4;
      const spur = 10 ** (dbc / 20);
      const iq = carrier(
        48_000,
        0.3,
        (atS) => [1 + spur * Math.cos(2 * Math.PI * 12_300 * atS), spur * sine(12_300, atS)],
        sigma,
        random,
      );
      const noise = (2 * sigma ** 2 * 8270) / 48_000;
      return {
        power: [adjacentChannelPower(iq, 48_000, 12_500, 1), 10 * Math.log10(spur ** 2 + noise + 1e-9)],
      };
    }));
});

describe('adjacent channel power', () => {
  /** An FM carrier, and a second signal beside it. */
  function withNeighbour(rate, offsetHz, dbc) {
    const random = new Random(1);
    const iq = carrier(rate, 0.5, (atS) => [1, 1.25 * sine(400, atS)], 1e-5, random);
    const other = carrier(
      rate,
      0.5,
      (atS) => [10 ** (dbc / 20), 2 * Math.PI * offsetHz * atS + sine(1000, atS) / 10],
      0,
      random,
    );
    return iq.map((value, index) => value + other[index]);
  }

  test.each([
    [12_500, 48_000],
    [25_000, 96_000],
  ])('reads -70 dBc within 1.5 dB, on its own side, at a spacing of %i Hz', (spacingHz, rate) => {
    for (const side of [1, -1]) {
      const iq = withNeighbour(rate, side * spacingHz, -70);
      expect(Math.abs(adjacentChannelPower(iq, rate, spacingHz, side).value + 70)).toBeLessThan(1.5);
      expect(adjacentChannelPower(iq, rate, spacingHz, -side).value).toBeLessThan(-80);
    }
  });

  test('is 6 dB down at the edge of the filter of MPT 1317 Table 2', () => {
    const iq = withNeighbour(48_000, 12_500 + 4250, -50);
    expect(adjacentChannelPower(iq, 48_000, 12_500, 1).value).toBeCloseTo(-56, 0);
  });
});

describe('no reading from nothing', () => {
  const hiss = noisy(new Float32Array(8000), 0.3, new Random(1));

  test('the counter', () => {
    expect(countFrequency(hiss, 8000, 1200, 0).value).toBeNaN();
    expect(countFrequency(new Float32Array(8000), 8000, 1200, 0).value).toBeNaN();
    expect(
      countFrequency(
        signal(8000, 1, (atS) => sine(1800, atS)),
        8000,
        1200,
        0,
      ).value,
    ).toBeNaN();
  });

  test('the response timer', () => {
    const rise = { fraction: 0.9, windowS: 0.002, startedAt: { atS: 0, uncertaintyS: 0 } };
    for (const audio of [hiss, new Float32Array(8000)]) {
      expect(responseTime({ audio, sampleRate: 8000, startS: 0 }, rise)).toBeUndefined();
    }
  });

  test.each([true, false])('the threshold of a device that always answers %s', async (answer) => {
    const search = {
      attempt: async () => answer,
      success: 0.8,
      startDbuv: 10,
      ceilingDbuv: 36,
      levelUncertaintyDb: 0,
    };
    expect((await findThreshold(search)).reading).toBeUndefined();
  });
});

test('the clock is part of a frequency reading', () => {
  const audio = signal(8000, 1, (atS) => sine(1200, atS));
  expect(countFrequency(audio, 8000, 1200, 1000).uncertainty).toBeCloseTo(1.2, 3);
});

describe('rare events', () => {
  const plan = { unitRate: 100, least: 100, most: 800 };
  const every = (period) => (chances) => Math.floor(chances / period);

  test('the interval is that of the Poisson tables', () => {
    expect(countInterval(0).high).toBeCloseTo(3.69, 1);
    expect(countInterval(10).low).toBeCloseTo(4.8, 1);
    expect(countInterval(10).high).toBeCloseTo(18.39, 1);
  });

  test('a rate at the limit is left undecided, and a limit too low to show is not tested', async () => {
    await expect(countEvents({ ...plan, chances: every(20) }, 5)).rejects.toMatchObject({
      verdict: 'INCONCLUSIVE',
    });
    await expect(countEvents({ ...plan, chances: every(1e9) }, 0.01)).rejects.toMatchObject({
      verdict: 'NOT_TESTED',
    });
  });
});
