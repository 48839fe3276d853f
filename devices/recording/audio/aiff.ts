import { checkChannelCount, unreadable, type Audio, type FlawListener } from './audio';
import { ByteSource } from './byte-source';
import { pcmBlocks, type Encoding } from './pcm';
import { lengthOrUnknown, sampleBytes } from './wav';

const COMMON_BYTES = 18;
const INTEGERS: Partial<Record<number, Encoding>> = { 1: 's8', 2: 's16', 3: 's24', 4: 's32' };
/** By the compression type of AIFF-C, in lower case. */
const INTEGER_TYPES = ['none', 'twos', 'sowt', 'in24', 'in32'];
const OTHER_TYPES = new Map<string, Encoding>([
  ['fl32', 'f32'],
  ['fl64', 'f64'],
  ['ulaw', 'ulaw'],
  ['alaw', 'alaw'],
  ['raw ', 'u8'],
]);

type Reader = (samples: AsyncIterable<Buffer>) => Audio;

export function isAiff(head: Buffer): boolean {
  return /^FORM....AIF[FC]/s.test(head.toString('latin1', 0, 12));
}

function readerFor(name: string, chunk: Buffer, compressed: boolean): Reader {
  if (chunk.length < COMMON_BYTES) throw unreadable(name, 'its "COMM" chunk is cut short');
  const [channelCount, bits] = [chunk.readUInt16BE(0), chunk.readUInt16BE(6)];
  checkChannelCount(name, channelCount);
  // An 80-bit float.
  const sampleRate = chunk.readUIntBE(10, 6) * 2 ** (chunk.readUInt16BE(8) - 16_383 - 47);
  const type = compressed ? chunk.toString('latin1', COMMON_BYTES, COMMON_BYTES + 4).toLowerCase() : 'none';
  const encoding = INTEGER_TYPES.includes(type) ? INTEGERS[Math.ceil(bits / 8)] : OTHER_TYPES.get(type);
  if (!encoding)
    throw unreadable(name, `it is coded as ${JSON.stringify(type)} with ${bits} bits. Convert it to PCM`);
  return (samples) => ({
    sampleRate,
    channelCount,
    blocks: pcmBlocks(samples, encoding, channelCount, type !== 'sowt'),
  });
}

export async function readAiff(source: ByteSource, onFlaw: FlawListener): Promise<Audio> {
  const compressed = (await source.read(12)).toString('latin1', 8) === 'AIFC';
  let read: Reader | undefined;
  /** Samples that came before their description. */
  let early: Buffer | undefined;
  for (let header = await source.read(8); header.length === 8; header = await source.read(8)) {
    const [id, size] = [header.toString('latin1', 0, 4), header.readUInt32BE(4)];
    if (id === 'COMM')
      read = readerFor(source.name, await source.peek(Math.min(size, COMMON_BYTES + 4)), compressed);
    if (read && early) return read(ByteSource.of(source.name, early).pieces());
    const start = id === 'SSND' && (await source.peek(4));
    if (start && start.length === 4) {
      const skipped = 8 + start.readUInt32BE(0);
      await source.skip(skipped);
      if (read) return read(sampleBytes(source, lengthOrUnknown(Math.max(0, size - skipped)), onFlaw, 4));
      early = await source.collect(size - skipped);
    } else await source.skip(size);
    await source.skip(size % 2);
  }
  throw unreadable(source.name, 'it ends in its AIFF header, before any samples');
}
