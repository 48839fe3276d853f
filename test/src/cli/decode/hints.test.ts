import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { decodeAudio } from '../../../../src/cli/decode';
import { Excerpt } from '../../../../src/cli/decode/excerpt';
import { hintFor } from '../../../../src/cli/decode/hints';
import { openInput } from '../../../../src/cli/decode/input';
import { tone } from '../../../../src/dsp/oscillator';
import { encodeWav } from '../../../../src/dsp/wav-writer';
import { scratch } from '../../../cli';
import { bytesOf, control, RATE, span } from '../../../devices/recording/iq/signals';
import { noisy } from '../../dsp/tone-signals';

const tracksOf = (iq) => [0, 1].map((first) => iq.filter((_, at) => at % 2 === first));
const one = span([[50_000, 0.5, control(3)]]);
const folder = scratch({
  'one.wav': encodeWav(tracksOf(one), RATE),
  'two.wav': encodeWav(
    tracksOf(
      span([
        [50_000, 0.4, control(3)],
        [-25_000, 0.4, control(3)],
      ]),
    ),
    RATE,
  ),
  'one.bin': bytesOf(one),
  'fast.wav': encodeWav([control(4, 48_000)], 44_100),
  'control.wav': encodeWav([control(4, 9600)], 9600),
  'swapped.wav': encodeWav([control(4, 9600, { oneHz: 1800, zeroHz: 1200 })], 9600),
  'silent.wav': encodeWav([new Float32Array(8000)], 8000),
  'whistle.wav': encodeWav([tone(8000, 1000, 0.5, 1)], 8000),
  'noise.wav': encodeWav(
    [1, 2].map((seed) => noisy(new Float32Array(48_000), 0.1, seed)),
    48_000,
  ),
});

async function decode(name, given = {}) {
  const options = { spacing: '12.5', ...given };
  const [input, excerpt, lines] = [await openInput(join(folder, name), options), new Excerpt(), []];
  for await (const batch of decodeAudio(input, options, (block) => excerpt.push(block))) lines.push(...batch);
  return lines.length > 0 ? 'decoded' : hintFor(input, excerpt.tracks(), options);
}

test.each([
  ['one.wav', {}, /give --iq/],
  ['two.wav', {}, /give --iq/],
  ['one.bin', { rate: RATE, format: 'f32' }, /give --format cu8/],
  ['one.wav', { offset: [-50_000] }, /give --swap-iq/],
  ['one.wav', { offset: [25_000] }, /a carrier at \+50 kHz. Name one with --offset/],
  ['one.wav', { iq: true, rate: 192_000 }, /give --rate 2[45]0000/],
  ['fast.wav', {}, /give --rate 48000/],
  ['control.wav', { mode: 'dcs' }, /MPT 1327 codewords: try without --mode/],
  ['silent.wav', {}, /silent/],
  ['whistle.wav', {}, /no call, at 1000 Hz/],
  ['noise.wav', {}, /at 20 dB below full scale/],
])('%s with %j', async (name, options, hint) => {
  expect(await decode(name, options)).toMatch(hint);
});

test.each([
  ['swapped.wav', 1],
  ['control.wav', 0],
])('%s gets %i warning of swapped tones', async (name, count) => {
  const warn = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  expect(await decode(name)).toBe('decoded');
  expect(warn.mock.calls.filter(([text]) => text.includes('swapped'))).toHaveLength(count);
  warn.mockRestore();
});
