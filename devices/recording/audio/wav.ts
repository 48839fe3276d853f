import { checkChannelCount, unreadable, type Audio, type FlawListener } from './audio';
import type { ByteSource } from './byte-source';
import { pcmBlocks, type Encoding } from './pcm';

const EXTENSIBLE = 0xfffe;
/** No more of a chunk than this is looked at. */
const HEADER_BYTES = 4096;
/** After two times of 16 bytes each. */
const AUXI_CENTRE_AT = 32;
/** Programs that write to a pipe put various large numbers in place of the length. */
const UNKNOWN_LENGTH = 0x7effffff;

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
  return /^((RIFF|RF64|BW64)....WAVE|riff.{20}wave)/s.test(head.toString('latin1', 0, 28));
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

/** SDR programs write the tuning as a number, or as XML in UTF-16. */
function centreIn(auxi: Buffer): number | undefined {
  const text = auxi.toString('latin1').replaceAll('\0', '');
  if (text.includes('<?xml')) return Number(/RadioCenterFreq="([\d.]+)"/.exec(text)?.[1]) || undefined;
  return (auxi.length >= AUXI_CENTRE_AT + 4 && auxi.readUInt32LE(AUXI_CENTRE_AT)) || undefined;
}

export function lengthOrUnknown(size: number): number {
  return size < UNKNOWN_LENGTH ? size : Infinity;
}

/** Reads up to the first sample. Wave64 has longer names that begin alike, and lengths that count the chunk's header. */
async function readHeader(
  source: ByteSource,
): Promise<Format & Pick<Audio, 'sdr'> & { dataBytes: number; idBytes: number }> {
  const wide = (await source.peek(4)).toString('latin1') === 'riff';
  const [idBytes, headerBytes] = wide ? [16, 24] : [4, 8];
  await source.skip(headerBytes + idBytes);
  let format: Format | undefined;
  let rf64Bytes: number | undefined;
  let sdr: Audio['sdr'];
  for (let header; (header = await source.read(headerBytes)).length === headerBytes;) {
    const id = header.toString('latin1', 0, 4);
    const size = wide
      ? Math.max(0, lengthIn(header.readBigInt64LE(idBytes)) - headerBytes)
      : header.readUInt32LE(idBytes);
    if (id === 'data') {
      if (!format) throw unreadable(source.name, 'it has no "fmt" chunk before its samples');
      const known = wide ? size < 2 ** 53 : size < UNKNOWN_LENGTH;
      return { ...format, sdr, idBytes, dataBytes: known ? size : (rf64Bytes ?? Infinity) };
    }
    if (!wide && !/^[ -~]{4}$/.test(id)) throw unreadable(source.name, 'its WAV header is damaged');
    const chunk = await source.peek(Math.min(size, HEADER_BYTES));
    if (id === 'fmt ') format = parseFormat(source.name, chunk);
    if (id === 'auxi') sdr = { centreHz: centreIn(chunk) };
    if (id === 'ds64' && chunk.length >= 16) rf64Bytes = lengthIn(chunk.readBigInt64LE(8));
    await source.skip(wide ? 8 * Math.ceil(size / 8) : size);
    // An odd chunk is padded with a zero, though some writers forget.
    if (!wide && size % 2 === 1 && (await source.peek(1))[0] < 0x20) await source.skip(1);
  }
  throw unreadable(source.name, 'it ends in its WAV header, before any samples');
}

function lengthIn(field: bigint): number {
  return field < 0n ? Infinity : Number(field);
}

/** A chunk with a name and a modest length, or a tag of the kind that MP3 files carry. */
function isMetadata(bytes: Buffer, topByte: number): boolean {
  const text = bytes.toString('latin1');
  return /^(ID3|TAG)/.test(text) || (/^\w[\w ]{3}/.test(text) && bytes[topByte] === 0);
}

/** `topByte` is the place, in a chunk's header, of the most significant byte of its length. */
export async function* sampleBytes(
  source: ByteSource,
  dataBytes: number,
  onFlaw: FlawListener,
  topByte: number,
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
  const after = await source.peek(topByte + 9);
  const padding = topByte > 7 ? -count & 7 : 1;
  if (after.length > 8 && ![0, padding].some((at) => isMetadata(after.subarray(at), topByte)))
    yield* source.pieces();
}

/** Leaves the sample rate unchecked, since a WAV file may hold IQ at a rate that no audio has. */
export async function readWav(source: ByteSource, onFlaw: FlawListener): Promise<Audio> {
  const { encoding, dataBytes, idBytes, ...format } = await readHeader(source);
  const bytes = sampleBytes(source, dataBytes, onFlaw, idBytes === 4 ? 7 : 23);
  return { ...format, blocks: pcmBlocks(bytes, encoding, format.channelCount) };
}
