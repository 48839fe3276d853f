import { checkChannelCount, unreadable, type Audio, type FlawListener } from './audio';
import type { ByteSource } from './byte-source';
import { pcmBlocks, type Encoding } from './pcm';

const EXTENSIBLE = 0xfffe;
const FORMAT_BYTES = 40;
/** Programs that write to a pipe put various large numbers in place of the length. */
const UNKNOWN_LENGTH = 0x7fff0000;

/** By format tag, then by bytes in a sample. */
const ENCODINGS: Partial<Record<number, Partial<Record<number, Encoding>>>> = {
  1: { 1: 'u8', 2: 's16', 3: 's24', 4: 's32' },
  3: { 4: 'f32', 8: 'f64' },
  6: { 1: 'alaw' },
  7: { 1: 'ulaw' },
};
const OTHER_CODINGS: Partial<Record<number, string>> = {
  0x02: 'Microsoft ADPCM',
  0x11: 'IMA ADPCM',
  0x31: 'GSM',
  0x55: 'MP3',
};

interface Format {
  encoding: Encoding;
  channelCount: number;
  sampleRate: number;
}

export function isWav(head: Buffer): boolean {
  return /^(RIFF|RF64|BW64)....WAVE/s.test(head.toString('latin1', 0, 12));
}

function parseFormat(name: string, chunk: Buffer): Format {
  if (chunk.length < 16) throw unreadable(name, 'its "fmt" chunk is cut short');
  const extensible = chunk.readUInt16LE(0) === EXTENSIBLE;
  if (extensible && chunk.length < 26) throw unreadable(name, 'its extensible "fmt" chunk is cut short');
  const tag = chunk.readUInt16LE(extensible ? 24 : 0);
  const channelCount = chunk.readUInt16LE(2);
  const bits = chunk.readUInt16LE(14);
  checkChannelCount(name, channelCount);
  const bySize = ENCODINGS[tag];
  if (!bySize) {
    const coding = OTHER_CODINGS[tag] ?? `WAV format ${tag}`;
    throw unreadable(name, `it is coded as ${coding}. Convert it to PCM`);
  }
  // 24 bits may be stored in four bytes, which only the frame size shows. Some writers get that size wrong.
  const needed = Math.ceil(bits / 8);
  const stored = chunk.readUInt16LE(12) / channelCount;
  const encoding = bySize[needed === 3 && stored === 4 ? stored : needed];
  if (!encoding)
    throw unreadable(name, `its samples have ${bits} bits, which WAV format ${tag} does not allow`);
  return { encoding, channelCount, sampleRate: chunk.readUInt32LE(4) };
}

/** Reads up to the first sample. */
async function readHeader(source: ByteSource): Promise<Format & { dataBytes: number }> {
  await source.skip(12);
  let format: Format | undefined;
  let rf64Bytes: number | undefined;
  for (let header = await source.read(8); header.length === 8; header = await source.read(8)) {
    const id = header.toString('latin1', 0, 4);
    const size = header.readUInt32LE(4);
    if (id === 'data') {
      if (!format) throw unreadable(source.name, 'it has no "fmt" chunk before its samples');
      return { ...format, dataBytes: size < UNKNOWN_LENGTH ? size : (rf64Bytes ?? Infinity) };
    }
    if (!/^[ -~]{4}$/.test(id)) throw unreadable(source.name, 'its WAV header is damaged');
    const chunk = await source.peek(Math.min(size, FORMAT_BYTES));
    if (id === 'fmt ') format = parseFormat(source.name, chunk);
    if (id === 'ds64' && chunk.length >= 16) rf64Bytes = lengthIn(chunk.readBigInt64LE(8));
    await source.skip(size);
    // An odd chunk is padded with a zero, though some writers forget.
    if (size % 2 === 1 && (await source.peek(1))[0] < 0x20) await source.skip(1);
  }
  throw unreadable(source.name, 'it ends in its WAV header, before any samples');
}

function lengthIn(field: bigint): number {
  return field < 0n ? Infinity : Number(field);
}

/** A chunk with a name and a modest length, or a tag of the kind that MP3 files carry. */
function isMetadata(bytes: Buffer): boolean {
  const text = bytes.toString('latin1');
  return /^(ID3|TAG)/.test(text) || (/^\w[\w ]{3}/.test(text) && bytes[7] === 0);
}

async function* sampleBytes(
  source: ByteSource,
  dataBytes: number,
  onFlaw: FlawListener,
): AsyncGenerator<Buffer> {
  let count = 0;
  for await (const piece of source.pieces(dataBytes)) {
    count += piece.length;
    yield piece;
  }
  if (count > 0 && count < dataBytes && dataBytes !== Infinity) {
    const message = `${source.name} is cut off: it holds ${count} of the ${dataBytes} bytes of audio in its header.`;
    onFlaw({ kind: 'cut-off', message });
  }
  // A recorder that crashed leaves a length of 0, or the last that it wrote, with more samples beyond.
  const after = await source.peek(9);
  if (after.length > 8 && !isMetadata(after) && !isMetadata(after.subarray(1))) yield* source.pieces();
}

/** Leaves the sample rate unchecked, since a WAV file may hold IQ at a rate that no audio has. */
export async function readWav(source: ByteSource, onFlaw: FlawListener): Promise<Audio> {
  const { encoding, channelCount, sampleRate, dataBytes } = await readHeader(source);
  const blocks = pcmBlocks(sampleBytes(source, dataBytes, onFlaw), encoding, channelCount);
  return { sampleRate, channelCount, blocks };
}
