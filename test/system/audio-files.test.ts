import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { encodeFlac } from '../../src/dsp/flac/writer';
import { mptc, scratch } from '../cli';

const folder = scratch();
const CLEAN = join(folder, 'clean.wav');
let expected;
let count = 0;

async function decode(path, ...args) {
  const { code, stdout, stderr } = await mptc(['decode', path, '--json', ...args]);
  const lines = stdout
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
  return { code, stderr, words: lines.map(({ hex, message }) => `${hex} ${message}`) };
}

/** The result has no extension, so only its content can tell what it is. */
function convert(format, effects = '') {
  const path = join(folder, `file${count++}`);
  execFileSync('sox', [
    '-R',
    '-V1',
    CLEAN,
    ...format.split(' '),
    path,
    ...effects.split(' ').filter(Boolean),
  ]);
  return path;
}

function altered(path, change) {
  writeFileSync(path, change(readFileSync(path)));
  return path;
}

beforeAll(async () => {
  await mptc([
    'generate',
    'ffsk',
    'AHY PFIX=1 IDENT1=2',
    '--control-channel',
    '0x5109',
    '--slots',
    '40',
    '--gap',
    '0.3',
    '--out',
    CLEAN,
  ]);
  expected = await decode(CLEAN);
  expect(expected.words).toHaveLength(81);
});

describe.concurrent('files that sox made', () => {
  test.each([
    ...[8000, 11_025, 22_050, 44_100, 96_000, 192_000].map((rate) => [`-t wav -r ${rate}`, '']),
    ...[8, 24, 32].map((bits) => [`-t wav -b ${bits}`, '']),
    ['-t wavpcm -b 24', ''],
    ['-t wav -e float -b 32', ''],
    ['-t wav -e float -b 64', ''],
    ['-t wav -e u-law -r 8000', ''],
    ['-t wav -e a-law -r 8000', ''],
    ['-t wav', 'remix 1 0'],
    ['-t wav', 'remix 0 1'],
    ['-t wav', 'remix 1 1'],
    ['-t wav', 'remix 0 0 1 0'],
    ['-t wav', 'vol -70dB'],
    ['-t wav', 'vol 30dB'],
    ['-t wav', 'vol -1'],
    ['-t wav', 'vol 0.002 dcshift 0.7'],
    ['-t wav', 'lowpass -1 212'],
    ['-t wav', 'highpass -1 5000'],
    ['-t wav', 'highpass 300 lowpass 2550'],
    ['-t aiff', ''],
    ['-t aiff -b 24 -r 44100', 'remix 0 1'],
    ['-t aifc -e float -b 32', ''],
    ['-t w64', ''],
    ['-t w64 -b 24', 'remix 1 1'],
    ['-t flac', ''],
    ['-t flac -b 24 -r 96000', 'remix 0 1'],
    ['-t mp3', ''],
    ['-t mp3 -r 8000 -C 24', ''],
    ['-t mp3 -r 22050', 'remix 1 1'],
    ['-t vorbis', ''],
    ['-t vorbis -r 16000', 'remix 0 1'],
  ])('%s %s gives the result of the clean file', async (format, effects) => {
    expect(await decode(convert(format, effects))).toEqual(expected);
  });

  test.each([
    ['-t raw -r 22050', '--rate 22050'],
    ['-t raw -r 8000 -e u-law', '--rate 8k --format ulaw'],
    ['-t raw -e float -b 32 -c 2', '--rate 48000 --format f32 --channels 2'],
  ])('%s is read with %s', async (format, args) => {
    expect(await decode(convert(format), ...args.split(' '))).toEqual(expected);
  });

  test.each([
    ['opusenc --quiet IN OUT', '-b 16'],
    ['opusenc --quiet --bitrate 64 IN OUT', '-c 2 -r 16000'],
    ['flac -s IN -o OUT', '-b 32'],
    ['flac -s -8 IN -o OUT', '-b 32 -c 2'],
    ['flac -s --ogg IN -o OUT', '-b 24'],
  ])('%s, of %s, gives the result of the clean file', async (command, format) => {
    const names = { IN: convert(`-t wav ${format}`), OUT: join(folder, `file${count++}`) };
    const [program, ...args] = command.split(' ').map((word) => names[word] ?? word);
    execFileSync(program, args, { stdio: 'pipe' });
    expect(await decode(names.OUT)).toEqual(expected);
  });

  test('the reference decoder reads our FLAC, sample for sample', () => {
    const channels = [0.001, 0.3, 1].map((level) =>
      Int16Array.from({ length: 300_001 }, (_, at) => level * 0x7fff * Math.sin(at * at)),
    );
    const raw = '-s -d -c --force-raw-format --endian=little --sign=signed -'.split(' ');
    const bytes = execFileSync('flac', raw, {
      input: encodeFlac(channels, 9600),
      maxBuffer: 1 << 22,
      stdio: 'pipe',
    });
    const interleaved = new Int16Array(3 * channels[0].length).map(
      (_, at) => channels[at % 3][Math.floor(at / 3)],
    );
    expect(bytes.equals(Buffer.from(interleaved.buffer))).toBe(true);
  });

  test('a WAV file written to a pipe, with no true length, is read whole', async () => {
    const path = join(folder, 'streamed');
    const raw = ['-V1', '-t', 's16', '-r', '48000', '-c', '1', '-', '-t', 'wav', '-'];
    writeFileSync(path, execFileSync('sox', raw, { input: readFileSync(convert('-t raw')) }));
    expect(await decode(path)).toEqual(expected);
  });

  test.each(['wav', 'flac', 'mp3', 'vorbis'])(
    'a %s file that is cut off gives its first part',
    async (type) => {
      const { code, words } = await decode(
        altered(convert(`-t ${type}`), (bytes) => bytes.subarray(0, bytes.length * 0.7)),
      );
      expect(code).toBe(0);
      expect(words.length).toBeGreaterThan(30);
      expect(words).toEqual(expected.words.slice(0, words.length));
    },
  );

  test.each(['flac', 'mp3', 'vorbis'])('a hole in a %s file is named, and invents nothing', async (type) => {
    const holed = altered(convert(`-t ${type}`), (bytes) =>
      bytes.fill(0, bytes.length >> 1, (bytes.length >> 1) + 2000),
    );
    const { stderr, words } = await decode(holed);
    expect(stderr).toContain('damaged');
    expect(words.length).toBeGreaterThan(20);
    expect(expected.words).toEqual(expect.arrayContaining(words));
  });

  test.each([
    ['-t au', 'it is Sun AU'],
    ['-t wav -B', 'it is big-endian WAV'],
    ['-t wav -e ima-adpcm', 'it is coded as IMA ADPCM'],
    ['-t wav -e gsm -r 8000', 'it is coded as GSM'],
    ['-t wav -r 6000', 'its sample rate is 6000 Hz'],
    ['-t raw', 'give their --rate'],
  ])('%s is refused by name', async (format, cause) => {
    expect(await decode(convert(format))).toEqual({
      code: 2,
      stderr: expect.stringContaining(cause),
      words: [],
    });
  });
});
