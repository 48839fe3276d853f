import { expect, test } from 'vitest';
import { FfskModulator, modulate } from '../../../../src/dsp/ffsk';

const BITS = [1, 0, 0, 1, 1, 0, 1, 0];

/** MPT 1317 5.1, sample by sample: a 1 is one cycle and a 0 is one and a half, with no break in phase. */
function ideal(sample, rate, start) {
  const position = ((sample - start) * 1200) / rate;
  const index = Math.floor(position);
  if (index < 0 || index >= BITS.length) return 0;
  const zerosBefore = BITS.slice(0, index).filter((bit) => bit === 0).length;
  return 0.5 * (-1) ** zerosBefore * Math.sin(2 * Math.PI * (BITS[index] ? 1 : 1.5) * (position - index));
}

test.each([
  [9600, 0],
  [8000, 3.25],
  [44_100, 100.7],
])('draws the waveform of the standard at %i Hz from sample %f', (rate, start) => {
  const samples = modulate(BITS, rate, {}, start);
  expect(samples.length).toBe(Math.ceil(start + (BITS.length * rate) / 1200));
  samples.forEach((sample, index) => expect(sample).toBeCloseTo(ideal(index, rate, start), 5));
});

test('gives the same samples however the bits and the blocks are cut', () => {
  const whole = modulate(BITS, 11_025, {}, 5.5);
  const modulator = new FfskModulator(11_025);
  modulator.send(BITS.slice(0, 2), 5.5);
  modulator.send(BITS.slice(2));
  const pieces = new Float32Array(whole.length);
  for (let first = 0; first < pieces.length; first += 7)
    modulator.addTo(pieces.subarray(first, first + 7), first);
  pieces.forEach((sample, index) => expect(sample).toBeCloseTo(whole[index], 6));
  expect(modulator.addTo(new Float32Array(7), pieces.length + 7)).toBe(false);
});

test('sets each tone, its level and the phase', () => {
  const shape = {
    oneHz: 1000,
    zeroHz: 2000,
    oneAmplitude: 0.2,
    zeroAmplitude: 0.8,
    startPhaseDeg: 90,
    phaseJumpDeg: 30,
  };
  const samples = modulate([1, 0], 48_000, shape);
  expect(samples[10]).toBeCloseTo(0.2 * Math.cos((2 * Math.PI * 1000 * 10) / 48_000), 5);
  expect(samples[45]).toBeCloseTo(
    0.8 * Math.cos(2 * Math.PI * ((1000 * 40 + 2000 * 5) / 48_000 + 30 / 360)),
    5,
  );
});
