import fc from 'fast-check';
import { expect, test } from 'vitest';
import { modulate } from '../../../../src/dsp/ffsk';
import { encodeCapture } from '../../../../src/dsp/flac/capture';
import { Random } from '../../../../src/dsp/random';
import { UserError } from '../../../../src/errors';
import { audioExcerpt } from '../../../../src/report/allure/excerpt';
import { encodeWav } from '../../../../src/dsp/wav-writer';
import { readBytes } from '../../../devices/recording/files';

const RATE = 9600;
const LENGTH = 9003;
const random = new Random(1);
const ffsk = (bitAt) =>
  modulate(
    Array.from({ length: 1200 }, (_, at) => bitAt(at)),
    RATE,
  ).subarray(0, LENGTH);
const data = () => ffsk(() => random.below(2));
const noise = () => new Float32Array(LENGTH).map(() => 2.2 * random.uniform() - 1.1);
const silent = () => new Float32Array(0);
const labelled = (all, background = []) =>
  all.map((samples, index) => ({ label: `t${index}`, samples, background: background.includes(index) }));
const read = (bytes, options) => readBytes(Buffer.from(bytes), { pieceBytes: 5000, ...options });

test.each([
  ['silent tracks', labelled([data(), silent(), silent(), noise()]), ['t0', 't3']],
  ['an idle channel', labelled([data(), ffsk((at) => Number(at % 7 < 3)), noise()], [0, 1, 2]), ['t0', 't2']],
  [
    'ten tracks',
    labelled(Array.from({ length: 10 }, data)),
    ['t0', 't1', 't2', 't3', 't4', 't5', 't6', 't7'],
  ],
  ['three samples', labelled([Float32Array.of(0.5, -1, 0.25)]), ['t0']],
])('a capture with %s reads back as its WAV file would', async (_, tracks, inFlac) => {
  const { bytes, labels } = encodeCapture(tracks, RATE);
  const wav = await read(
    encodeWav(
      tracks.map(({ samples }) => samples),
      RATE,
    ),
  );
  expect(labels).toEqual(inFlac);
  expect(await read(bytes)).toEqual(wav);
  const named = await read(bytes, { layout: labels.join() });
  expect(named.channels).toEqual(labels.map((label) => wav.channels[label.slice(1)]));
});

test('FFSK takes little more than a byte a sample', () => {
  expect(encodeCapture(labelled([data(), silent()]), RATE).bytes.length).toBeLessThan(1.25 * LENGTH);
});

test('the excerpt in a report is the same from either kind of file', () => {
  const tracks = [data(), noise()];
  const wav = Buffer.from(encodeWav(tracks, RATE));
  expect(audioExcerpt(encodeCapture(labelled(tracks), RATE).bytes, [])).toEqual(audioExcerpt(wav, []));
});

test('damage to the frames is always noticed', async () => {
  const { bytes } = encodeCapture(labelled([data()]), RATE);
  const property = fc.asyncProperty(
    fc.nat(bytes.length - 1),
    fc.integer({ min: 1, max: 255 }),
    async (at, flip) => {
      const damaged = Buffer.from(bytes);
      damaged[at] ^= flip;
      const result = await read(damaged).catch((error) => error);
      if (result instanceof Error) expect(result).toBeInstanceOf(UserError);
      else if (at > 200) expect(result.flaws[0].kind).toBe('damaged');
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test('a long capture is gzipped only if it repeats itself, and reads back whole', async () => {
  const idle = modulate(
    Array.from({ length: 16_000 }, (_, at) => Number(at % 128 < 3 || at % 5 === 0)),
    RATE,
  );
  const tracks = labelled([idle, silent(), data()]);
  const [plain, gzipped] = [false, true].map((mayGzip) => encodeCapture(tracks, RATE, { mayGzip }));
  expect([plain.extension, gzipped.extension]).toEqual(['flac', 'flac.gz']);
  expect(gzipped.bytes.length).toBeLessThan(plain.bytes.length / 5);
  expect(JSON.stringify(await read(gzipped.bytes))).toBe(JSON.stringify(await read(plain.bytes)));
  expect(audioExcerpt(gzipped.bytes, [])).toEqual(audioExcerpt(plain.bytes, []));
  await expect(read(gzipped.bytes.subarray(0, -100))).rejects.toThrow(/x\.wav/);
  const hiss = idle.map((sample) => sample + 0.01 * random.uniform());
  expect(encodeCapture(labelled([hiss]), RATE, { mayGzip: true }).extension).toBe('flac');
});
