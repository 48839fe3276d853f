import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { decodeAudio } from '../../../../src/cli/decode';
import { openInput } from '../../../../src/cli/decode/input';
import { tone } from '../../../../src/dsp/oscillator';
import { scratch } from '../../../cli';
import { chunk, fmt, wav } from '../files';
import { ALH, bytesOf, control, RATE, span } from './signals';

const CENTRE_HZ = 201_412_500;
const iq = span([[50_000, 0.5, control(2)]]);
const s16 = bytesOf(Int16Array.from(iq, (value) => 32_767 * value));
const iqWav = (...chunks) => wav([fmt({ channels: 2, rate: RATE }), ...chunks, chunk('data', s16)]);
const auxi = Buffer.alloc(164);
auxi.writeUInt32LE(CENTRE_HZ, 32);

function sdriq(bits, samples) {
  const header = Buffer.alloc(32);
  header.writeUInt32LE(RATE, 0);
  header.writeBigUInt64LE(BigInt(CENTRE_HZ), 4);
  header.writeUInt32LE(bits, 20);
  return Buffer.concat([header, samples]);
}

function tar(members) {
  const blocks = Object.entries(members).flatMap(([name, bytes]) => {
    const header = Buffer.alloc(512);
    header.write(name);
    header.write(`${bytes.length.toString(8).padStart(11, '0')}`, 124);
    return [header, Buffer.from(bytes), Buffer.alloc(-bytes.length & 511)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

const meta = (global = {}, ...later) =>
  JSON.stringify({
    global: { 'core:datatype': 'ci16_le', 'core:sample_rate': RATE, ...global },
    captures: [{ 'core:frequency': CENTRE_HZ, 'core:datetime': '2024-01-01T12:00:00.000000Z' }, ...later],
  });
const LENGTH = iq.length / 2;
const twice = Buffer.concat([s16, s16]);

const FOUND = {
  'renamed.wav': iqWav(chunk('auxi', auxi)),
  'console.wav': iqWav(
    chunk(
      'auxi',
      Buffer.from(`<?xml version="1.0"?><Definition RadioCenterFreq="${CENTRE_HZ}"/>`, 'utf16le'),
    ),
  ),
  'SDRSharp_20240101_120000Z_201412500Hz_IQ.wav': iqWav(),
  'baseband_201412500Hz_12-00-00_01-01-2024.wav': iqWav(),
  'gqrx_20240101_120000_201412500_240000_fc.raw': bytesOf(iq),
  'g001_201.4125M_240k.cu8': Uint8Array.from(iq, (value) => Math.round(127.5 + 127.5 * value)),
  'narrow.sdriq': sdriq(16, s16),
  'wide.sdriq': sdriq(24, bytesOf(Int32Array.from(iq, (value) => 0x7fffff * value))),
  'packed.sigmf': tar({ 'x/x.sigmf-data': s16, 'x/x.sigmf-meta': meta() }),
  'big.sigmf-meta': meta({ 'core:datatype': 'ci16_be' }),
  'tail.sigmf-meta': meta({ 'core:trailing_bytes': s16.length }),
};
const folder = scratch({
  ...FOUND,
  'big.sigmf-data': Buffer.from(s16).swap16(),
  'tail.sigmf-data': twice,
  'SDRSharp_201412500Hz_AF.wav': wav([
    fmt({ channels: 2, rate: 48_000 }),
    chunk('auxi', auxi),
    chunk('data', s16),
  ]),
  'busy.cf32': bytesOf(
    span([
      [-47_000, 0.01, control(2)],
      [-62_500, 0.6, tone(RATE, 1000, 1, 1)],
      [25_000, 0.1, control(2)],
    ]),
  ),
  ...Object.fromEntries(
    Object.entries({
      late: {
        'core:datetime': new Date(Date.UTC(2024, 0, 1, 12, 0, 2) + (1000 * LENGTH) / RATE).toISOString(),
      },
      prompt: { 'core:datetime': new Date(Date.UTC(2024, 0, 1, 12) + (1000 * LENGTH) / RATE).toISOString() },
      counted: { 'core:global_index': LENGTH + 2 * RATE },
    }).flatMap(([name, capture]) => [
      [`${name}.sigmf-meta`, meta({}, { 'core:sample_start': LENGTH, ...capture })],
      [`${name}.sigmf-data`, twice],
    ]),
  ),
});

async function alohasIn(name, given = {}) {
  const options = { spacing: '12.5', mode: 'ffsk', json: true, ...given };
  const lines = [];
  for await (const batch of decodeAudio(await openInput(join(folder, name), options), options))
    lines.push(...batch);
  return lines.map((line) => JSON.parse(line)).filter(({ hex }) => hex === ALH);
}

test.each(Object.keys(FOUND))('finds the channel in %s unaided', async (name) => {
  expect((await alohasIn(name)).map(({ frequency }) => frequency)).toEqual([201_462_500, 201_462_500]);
});

test("takes an SDR program's audio for audio", async () => {
  const input = await openInput(join(folder, 'SDRSharp_201412500Hz_AF.wav'), { spacing: '12.5' });
  await input.blocks[Symbol.asyncIterator]().return();
  expect(input.span).toBeUndefined();
});

test('finds each channel, and follows a mistuned one beside a neighbour 35 dB stronger', async () => {
  expect(new Set((await alohasIn('busy.cf32', { rate: RATE })).map(({ offset }) => offset))).toEqual(
    new Set([-47_000, 25_000]),
  );
  expect(await alohasIn('busy.cf32', { rate: RATE, offset: [-50_000] })).toHaveLength(2);
  expect(await alohasIn('busy.cf32', { rate: RATE, offset: [50_000], swapIq: true })).toHaveLength(2);
});

test.each([
  ['late', 2],
  ['counted', 2],
  ['prompt', 0],
])('keeps times true across the %s captures of SigMF', async (name, gapS) => {
  const warn = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  const alohas = await alohasIn(`${name}.sigmf-meta`);
  expect(alohas.at(-1).time).toBeCloseTo(gapS + 448 / 1200, 2);
  expect(warn.mock.calls.flat()).toEqual(
    gapS ? [expect.stringMatching(/has a gap of (2\.000|1\.999) s at sample 51200/)] : [],
  );
  warn.mockRestore();
});
