import { expect, test } from 'vitest';
import { resample, Resampler } from '../../../src/dsp/resample';
import { join, tone } from './ffsk/signals';

const peak = (samples) => Math.max(...samples.subarray(200, -200).map(Math.abs));

test.each([
  [48_000, 9600],
  [8000, 44_100],
  [44_100, 9600],
  [9600, 9600],
])('keeps the level and timing of a tone from %i to %i Hz, in blocks or whole', (from, to) => {
  const input = tone(3000, from / 5, from);
  const output = resample(input, from, to);
  const ideal = tone(3000, to / 5, to);
  expect(output.length).toBe(ideal.length);
  expect(peak(output.map((sample, index) => sample - ideal[index]))).toBeLessThan(5e-4);

  const resampler = new Resampler(from, to);
  const blocks = [];
  for (let at = 0; at < input.length; at += 37)
    blocks.push(resampler.push(input.subarray(at, at + 37)).slice());
  const streamed = join(...blocks, resampler.flush());
  expect(streamed.length).toBe(output.length);
  expect(peak(streamed.map((sample, index) => sample - output[index]))).toBeLessThan(1e-6);
});

test('keeps an alias 60 dB down', () => {
  expect(peak(resample(tone(6600, 9600, 48_000), 48_000, 9600))).toBeLessThan(0.5e-3);
});
