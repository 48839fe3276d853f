import { UserError } from '../../../src/errors';
import { checkChannelCount, checkSampleRate, unreadable, type Audio, type FlawListener } from './audio';
import { ByteSource } from './byte-source';
import { readCompressed } from './compressed';
import { firstMpegFrame, id3Bytes } from './mpeg';
import { ENCODINGS, pcmBlocks, type Encoding } from './pcm';
import { isWav, readWav } from './wav';

/** The first three describe raw samples. A file with a header needs none of them. */
export interface AudioOptions {
  rate?: number;
  /** One of `ENCODINGS`; `s16` unless given. */
  format?: string;
  channels?: number;
  onFlaw?: FlawListener;
}

const SIGNATURE_BYTES = 64;
const MPEG_SEARCH_BYTES = 16_384;
const MONO_MODE = 3;

const OTHER_FILES: [RegExp, string][] = [
  [/^OggS.*OpusHead/s, 'Ogg Opus'],
  [/^OggS/, 'an Ogg file with neither Vorbis nor FLAC in it'],
  [/^RIFX/, 'big-endian WAV'],
  [/^riff/, 'Wave64'],
  [/^FORM....AIF/s, 'AIFF'],
  [/^\.snd/, 'Sun AU'],
  [/^caff/, 'Core Audio'],
  [/^....ftyp/s, 'MP4 or M4A'],
  [/^#!AMR/, 'AMR'],
];

/**
 * The samples that STREAMINFO promises, less the last frame, which the decoder drops when it is only the few
 * bytes that silence takes. An unknown length is 0.
 */
function flacFrames(head: Buffer): number {
  if (head.length < 26) return 0;
  const total = head.readUIntBE(21, 5) % 2 ** 36;
  const frameSamples = Math.max(1, head.readUInt16BE(10));
  return Math.max(0, Math.ceil(total / frameSamples) - 1) * frameSamples;
}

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

async function readByContent(source: ByteSource, options: AudioOptions): Promise<Audio> {
  const { name } = source;
  const { onFlaw = () => undefined } = options;
  if ((await source.peek(1)).length === 0) throw unreadable(name, 'it is empty');
  await source.skip(id3Bytes(await source.peek(10)));
  const head = await source.peek(SIGNATURE_BYTES);
  const text = head.toString('latin1');

  if (isWav(head)) return readWav(source, onFlaw);
  if (text.startsWith('fLaC')) return readCompressed(source, 'FLAC', { frames: flacFrames(head) }, onFlaw);
  if (/^OggS.*FLAC/s.test(text)) return readCompressed(source, 'FLAC', {}, onFlaw);
  if (/^OggS.*vorbis/s.test(text)) return readCompressed(source, 'Ogg Vorbis', {}, onFlaw);
  const other = OTHER_FILES.find(([signature]) => signature.test(text));
  if (other) throw unreadable(name, `it is ${other[1]}. Convert it to WAV or FLAC`);
  if (text.startsWith('RIFF'))
    throw unreadable(name, 'its RIFF header is cut short, or is not that of a WAV file');
  if (options.rate !== undefined) return readRaw(source, options.rate, options);

  const start = firstMpegFrame(await source.peek(MPEG_SEARCH_BYTES));
  if (start < 0) {
    throw unreadable(name, 'it is not WAV, FLAC, MP3 or Ogg. If it holds raw samples, give their --rate');
  }
  await source.skip(start);
  const channelCount = (await source.peek(4))[3] >> 6 === MONO_MODE ? 1 : 2;
  return readCompressed(source, 'MP3', { channelCount }, onFlaw);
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

/** Recognises audio by its content, never by its name, and streams it. */
export async function readAudio(source: ByteSource, options: AudioOptions = {}): Promise<Audio> {
  try {
    const audio = await readByContent(source, options);
    checkSampleRate(source.name, audio.sampleRate);
    return await withFirstBlock(source, audio);
  } catch (error) {
    await source.close();
    throw error;
  }
}

/** Opens a file, or standard input for `-`. Both `decode` and `run --recording` come through here. */
export function openAudio(path: string, options: AudioOptions = {}): Promise<Audio> {
  return readAudio(ByteSource.open(path), options);
}
