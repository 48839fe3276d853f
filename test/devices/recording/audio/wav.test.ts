import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { encodeWav } from '../../../../src/dsp/wav-writer';
import { UserError } from '../../../../src/errors';
import { chunk, fmt, readBytes, wav } from '../files';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const LEVELS = Array.from({ length: 40 }, (_, index) => (index - 20) / 32);
const SAMPLES = Buffer.from(Int16Array.from(LEVELS, (level) => level * 0x8000).buffer);
const LIST = chunk('LIST', Buffer.from('INFOISFT some recorder'));

function rf64(dataBytes) {
  const ds64 = Buffer.alloc(28);
  ds64.writeUInt32LE(dataBytes, 8);
  return wav([chunk('ds64', ds64), fmt(), chunk('data', SAMPLES, 0xffffffff), LIST], 'RF64');
}

describe.each([false, true])('extensible: %s', (extensible) => {
  test.each([
    [{ bits: 8 }, 'c0 00', [0.5, -1]],
    [{ bits: 16 }, '0040 0080', [0.5, -1]],
    [{ bits: 24 }, '000040 ffffff', [0.5, -(2 ** -23)]],
    [{ bits: 24, bytes: 4 }, '00000040 00000080', [0.5, -1]],
    [{ bits: 32 }, '00000040 00000080', [0.5, -1]],
    [{ tag: 3, bits: 32 }, '0000003f 0000c07f 0000807f', [0.5, 0, 0]],
    [{ tag: 3, bits: 64 }, '000000000000e03f', [0.5]],
    [{ tag: 7, bits: 8 }, 'ff 80 00 ef', [0, 32_124, -32_124, 132].map((level) => level / 0x8000)],
    [{ tag: 6, bits: 8 }, 'd5 55 aa 2a', [8, -8, 32_256, -32_256].map((level) => level / 0x8000)],
  ])('reads %o', async (format, bytes, levels) => {
    const { channels } = await readBytes(wav([fmt({ ...format, extensible }), chunk('data', hex(bytes))]));
    expect(channels).toEqual([levels]);
  });
});

test.each([
  ['extra chunks', wav([chunk('bext', hex('010203')), fmt(), LIST, chunk('data', SAMPLES), LIST])],
  [
    'an odd chunk with no padding',
    wav([chunk('junk', hex('010203')).subarray(0, -1), fmt(), chunk('data', SAMPLES)]),
  ],
  ['a length of 0', wav([fmt(), chunk('data', SAMPLES, 0)])],
  ['a length of FFFFFFFF', wav([fmt(), chunk('data', SAMPLES, 0xffffffff)])],
  ['a length that the recorder stopped updating', wav([fmt(), chunk('data', SAMPLES, 20)])],
  ['RF64', rf64(SAMPLES.length)],
  ['RF64 with a length of 0', rf64(0).subarray(0, -LIST.length)],
  [
    'an ID3 tag in front',
    Buffer.concat([hex('494433 0300 00 00000002 0000'), wav([fmt(), chunk('data', SAMPLES)])]),
  ],
])('reads a file with %s as a clean one', async (_, bytes) => {
  expect(await readBytes(bytes)).toEqual({ sampleRate: 8000, channels: [LEVELS], flaws: [] });
});

test('reads what there is of a file that is cut off in mid sample, and says so', async () => {
  const { channels, flaws } = await readBytes(wav([fmt(), chunk('data', SAMPLES)]).subarray(0, -3));
  expect(channels).toEqual([LEVELS.slice(0, -2)]);
  expect(flaws).toEqual([{ kind: 'cut-off', message: expect.stringContaining('77 of the 80 bytes') }]);
});

test('reads raw samples, and lets a rate overrule a header', async () => {
  expect((await readBytes(SAMPLES, { rate: 8000, format: 'S16_LE', channels: 2 })).channels[1][0]).toBe(
    LEVELS[1],
  );
  expect((await readBytes(rf64(80), { rate: 48_000 })).sampleRate).toBe(48_000);
  await expect(readBytes(SAMPLES, { rate: 8000, format: 'x' })).rejects.toThrow('no raw format "x"');
});

const withFormat = (format) => wav([fmt(format), chunk('data', SAMPLES)]);

test.each([
  ['it is empty', Buffer.alloc(0)],
  ['its sample rate is 0 Hz', withFormat({ rate: 0 })],
  ['its sample rate is 4000000000 Hz', withFormat({ rate: 4e9 })],
  ['it has 0 channels', withFormat({ channels: 0 })],
  ['it has 65 channels', withFormat({ channels: 65 })],
  ['it is coded as IMA ADPCM', withFormat({ tag: 0x11 })],
  ['its samples have 16 bits', withFormat({ tag: 3 })],
  ['it holds no samples', wav([fmt(), chunk('data', []), LIST])],
  ['it has no "fmt" chunk', wav([chunk('data', SAMPLES)])],
  ['it ends in its WAV header', wav([fmt()])],
  ['it ends in its AIFF header', Buffer.from('FORM1234AIFFCOMM')],
  ['it holds no Opus audio', Buffer.from(`OggS${'\0'.repeat(24)}OpusHead`)],
  ['it holds no FLAC audio', Buffer.from('fLaC and then nonsense')],
  ['it is not WAV, FLAC, MP3 or Ogg', SAMPLES],
])('refuses a file because %s', async (cause, bytes) => {
  await expect(readBytes(bytes)).rejects.toThrow(`Cannot read x.wav: ${cause}`);
});

test.each([8, 16])('reads back what was written with %i bits, clipped at full scale', async (bits) => {
  const { channels } = await readBytes(
    encodeWav([Float32Array.of(0.5, 2, -2), Float32Array.of(-0.25)], 8000, bits),
  );
  expect(channels).toEqual([
    [0.5, 1 - 2 ** (1 - bits), -1],
    [-0.25, 0, 0],
  ]);
});

test('gives finite samples or a plain refusal, however a file is damaged', async () => {
  const file = fc.constantFrom(
    rf64(80),
    withFormat({ channels: 2 }),
    withFormat({ tag: 3, bits: 32, extensible: true }),
  );
  const byte = fc.oneof(fc.constantFrom(0, 0x7f, 0xff), fc.nat(255));
  const edits = fc.array(fc.tuple(fc.nat(110), byte), { maxLength: 6 });
  const outcomes = new Set();
  const property = fc.asyncProperty(
    file,
    edits,
    fc.nat(400),
    fc.nat(60),
    async (clean, changes, length, piece) => {
      const bytes = Buffer.from(clean.subarray(0, length));
      for (const [at, value] of changes) bytes[at] = value;
      const result = await readBytes(bytes, { pieceBytes: piece + 1 }).catch((error) => error);
      outcomes.add(result instanceof Error);
      if (result instanceof Error) expect(result).toBeInstanceOf(UserError);
      else expect(result.channels.flat().every(Number.isFinite)).toBe(true);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 2000 });
  expect(outcomes.size).toBe(2);
});
