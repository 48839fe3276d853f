import { expect } from 'vitest';
import { messageBits, SYNC, withCheckBits } from '../../../src/codec/mpt1327';
import { Random } from '../../../src/dsp/random';

// These are written from the formulae, and share no code with the modulators.

export function noisy(samples, sigma, random) {
  return Float32Array.from(samples, (value) => value + sigma * random.gaussian());
}

export function signal(rate, durationS, valueAt) {
  return Float32Array.from({ length: Math.round(rate * durationS) }, (_, index) => valueAt(index / rate));
}

export const sine = (hz, atS) => Math.sin(2 * Math.PI * hz * atS);

/** IQ from a function that gives the carrier's amplitude and phase, with noise. */
export function carrier(rate, durationS, polarAt, sigma, random) {
  const iq = new Float32Array(2 * Math.round(rate * durationS));
  for (let index = 0; index < iq.length; index += 2) {
    const [amplitude, phase] = polarAt(index / 2 / rate);
    iq[index] = amplitude * Math.cos(phase) + sigma * random.gaussian();
    iq[index + 1] = amplitude * Math.sin(phase) + sigma * random.gaussian();
  }
  return iq;
}

export function randomMessage(random, codewords) {
  const word = (flag) =>
    withCheckBits(flag * 2 ** 47 + random.below(2 ** 23) * 2 ** 24 + random.below(2 ** 24));
  return [
    ...messageBits(
      SYNC,
      Array.from({ length: codewords }, (_, index) => word(index ? 0 : 1)),
    ),
    0,
  ];
}

/** `breakAt(index)` adds cycles of phase at the start of a bit. */
export function ffsk(bits, rate, options) {
  const {
    bitRate = 1200,
    hz = [1.5 * bitRate, bitRate],
    amplitudes = [0.5, 0.5],
    breakAt = () => 0,
  } = options;
  let cycles = (options.degrees ?? 0) / 360;
  const starts = bits.map((bit, index) => {
    const start = (cycles += breakAt(index, cycles));
    cycles += hz[bit] / bitRate;
    return start;
  });
  const leadS = 0.0203;
  return signal(rate, bits.length / bitRate + 2 * leadS, (atS) => {
    const index = Math.floor((atS - leadS) * bitRate);
    const bit = bits[index];
    if (bit === undefined) return 0;
    return (
      amplitudes[bit] * Math.sin(2 * Math.PI * (starts[index] + hz[bit] * (atS - leadS - index / bitRate)))
    );
  });
}

/**
 * Runs seeded trials, each of which gives `{ name: [reading, truth] }`. At least 95 % of each name's readings must
 * hold the truth, and the median uncertainty must be under `widest[name]`, so that none passes by being vague.
 */
export async function expectCoverage(trials, widest, trial) {
  const results = [];
  for (let seed = 0; seed < trials; seed++) results.push(await trial(new Random(seed, 'coverage'), seed));
  for (const [name, most] of Object.entries(widest)) {
    const pairs = results.map((result) => result[name]);
    const held = pairs.filter(([{ value, uncertainty }, truth]) => Math.abs(value - truth) <= uncertainty);
    const uncertainties = pairs.map(([{ uncertainty }]) => uncertainty).sort((a, b) => a - b);
    expect.soft(held.length / trials, `${name}: share within the uncertainty`).toBeGreaterThanOrEqual(0.95);
    expect.soft(uncertainties[trials >> 1], `${name}: median uncertainty`).toBeLessThan(most);
  }
}
