import { isGzip } from '../../../src/dsp/flac/format';
import { UserError } from '../../../src/errors';
import { checkChannelCount, checkSampleRate, unreadable, type Audio, type FlawListener } from './audio';
import { isAiff, readAiff } from './aiff';
import { ByteSource } from './byte-source';
import { firstMpegFrame, id3Bytes } from './mpeg';
import { ENCODINGS, pcmBlocks, type Encoding } from './pcm';
import { isWav, readWav } from './wav';

/** The first three describe raw samples. `rate` also overrides a header. */
export interface AudioOptions {
  rate?: number;
  /** One of `ENCODINGS`; `s16` unless given. */
  format?: string;
  channels?: number;
  layout?: string;
  onFlaw?: FlawListener;
}

const SIGNATURE_BYTES = 64;
const MPEG_SEARCH_BYTES = 16_384;
const MONO_MODE = 3;

const OTHER_FILES: [RegExp, string][] = [
  [/^OggS/, 'an Ogg file with no Vorbis, Opus or FLAC in it'],
  [/^RIFX/, 'big-endian WAV'],
  [/^\.snd/, 'Sun AU'],
  [/^caff/, 'Core Audio'],
  [/^....ftyp/s, 'MP4 or M4A'],
  [/^#!AMR/, 'AMR'],
];

function readRaw(
  source: ByteSource,
  sampleRate: number,
  { format = 's16', channels = 1 }: AudioOptions,
): Audio {
  const encoding = format.toLowerCase().replace(/_?le$/, '');
  if (!Object.hasOwn(ENCODINGS, encoding)) {
    throw new UserError(
      `There is no raw format "${format}". Choose from: ${Object.keys(ENCODINGS).join(', ')}.`,
    );
  }
  checkChannelCount(source.name, channels);
  return {
    sampleRate,
    channelCount: channels,
    blocks: pcmBlocks(source.pieces(), encoding as Encoding, channels),
  };
}

/** The audio of a file that says what it is. Each decoder is loaded only if it is wanted. */
async function readBySignature(
  source: ByteSource,
  { layout, onFlaw = () => undefined }: AudioOptions,
): Promise<Audio | undefined> {
  const head = await source.peek(SIGNATURE_BYTES);
  const text = head.toString('latin1');
  if (isWav(head)) return readWav(source, onFlaw);
  if (isAiff(head)) return readAiff(source, onFlaw);
  if (text.startsWith('fLaC'))
    return (await import('./flac')).readFlac(source, onFlaw, layout?.split(',').length);
  if (/^OggS.*FLAC/s.test(text)) return (await import('./flac')).readOggFlac(source, onFlaw);
  if (/^OggS.*OpusHead/s.test(text)) return (await import('./opus')).readOpus(source, onFlaw);
  if (/^OggS.*vorbis/s.test(text))
    return (await import('./compressed')).readCompressed(source, 'Ogg Vorbis', {}, onFlaw);
  const other = OTHER_FILES.find(([signature]) => signature.test(text));
  if (other) throw unreadable(source.name, `it is ${other[1]}. Convert it to WAV or FLAC`);
  if (text.startsWith('RIFF'))
    throw unreadable(source.name, 'its RIFF header is cut short, or is not that of a WAV file');
  return undefined;
}

/** MP3 has no signature. Where the samples could be raw, only a file that begins with a frame counts. */
async function readMp3(
  source: ByteSource,
  { rate, format, onFlaw = () => undefined }: AudioOptions,
): Promise<Audio | undefined> {
  if (rate !== undefined && (format !== undefined || (await source.peek(1))[0] !== 0xff)) return undefined;
  const start = firstMpegFrame(await source.peek(MPEG_SEARCH_BYTES));
  if (start < 0 || (start > 0 && rate !== undefined)) return undefined;
  await source.skip(start);
  const channelCount = (await source.peek(4))[3] >> 6 === MONO_MODE ? 1 : 2;
  return (await import('./compressed')).readCompressed(source, 'MP3', { channelCount }, onFlaw);
}

/** Recognises a file by its content. It is undefined for raw samples, and its sample rate is not yet checked. */
export async function readDescribed(source: ByteSource, options: AudioOptions): Promise<Audio | undefined> {
  if ((await source.peek(1)).length === 0) throw unreadable(source.name, 'it is empty');
  if (options.format === undefined && isGzip(await source.peek(4))) await source.gunzip();
  await source.skip(id3Bytes(await source.peek(10)));
  const audio = (await readBySignature(source, options)) ?? (await readMp3(source, options));
  return audio && { ...audio, sampleRate: options.rate ?? audio.sampleRate };
}

/** Refuses a file with no samples at once, and closes the source however the reading ends. */
async function withFirstBlock(source: ByteSource, audio: Audio): Promise<Audio> {
  const blocks = audio.blocks[Symbol.asyncIterator]();
  let first: IteratorResult<Float32Array[]> | undefined = await blocks.next();
  if (first.done) throw unreadable(source.name, 'it holds no samples');
  const iterator: AsyncIterator<Float32Array[]> = {
    async next() {
      const result = first ?? (await blocks.next());
      first = undefined;
      return result;
    },
    async return() {
      await blocks.return?.();
      await source.close();
      return { done: true, value: undefined };
    },
  };
  return { ...audio, blocks: { [Symbol.asyncIterator]: () => iterator } };
}

/** Streams what `readDescribed` found, or else raw samples. */
export function asAudio(
  source: ByteSource,
  described: Audio | undefined,
  options: AudioOptions,
): Promise<Audio> {
  const audio =
    described ?? (options.rate === undefined ? undefined : readRaw(source, options.rate, options));
  if (!audio)
    throw unreadable(
      source.name,
      'it is not WAV, FLAC, MP3 or Ogg, nor AIFF. If it holds raw samples, give their --rate',
    );
  checkSampleRate(source.name, audio.sampleRate);
  return withFirstBlock(source, audio);
}

/** Recognises audio by its content, never by its name, and streams it. */
export async function readAudio(source: ByteSource, options: AudioOptions = {}): Promise<Audio> {
  try {
    return await asAudio(source, await readDescribed(source, options), options);
  } catch (error) {
    await source.close();
    throw error;
  }
}

/** Opens a file, or standard input for `-`. */
export function openAudio(path: string, options: AudioOptions = {}): Promise<Audio> {
  return readAudio(ByteSource.open(path), options);
}
