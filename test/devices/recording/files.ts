import { Readable } from 'node:stream';
import { ByteSource } from '../../../devices/recording/audio/byte-source';
import { readAudio } from '../../../devices/recording/audio/open';

export async function collect({ sampleRate, channelCount, blocks }) {
  const channels = Array.from({ length: channelCount }, () => []);
  for await (const block of blocks) {
    block.forEach((samples, index) => samples.forEach((sample) => channels[index].push(sample)));
  }
  return { sampleRate, channels };
}

/** Reads bytes that arrive a few at a time, as they may from a pipe. */
export async function readBytes(bytes, { pieceBytes = 7, ...options } = {}) {
  const pieces = [];
  for (let at = 0; at < bytes.length; at += pieceBytes) pieces.push(bytes.subarray(at, at + pieceBytes));
  const flaws = [];
  const source = new ByteSource('x.wav', Readable.from(pieces));
  const audio = await readAudio(source, { ...options, onFlaw: (flaw) => flaws.push(flaw) });
  return { ...(await collect(audio)), flaws };
}

export function chunk(id, body, size = body.length) {
  const header = Buffer.alloc(8, id);
  header.writeUInt32LE(size, 4);
  return Buffer.concat([header, Buffer.from(body), Buffer.alloc(body.length % 2)]);
}

export function fmt({
  tag = 1,
  channels = 1,
  rate = 8000,
  bits = 16,
  bytes = bits / 8,
  extensible = false,
} = {}) {
  const body = Buffer.alloc(extensible ? 40 : 16);
  body.writeUInt16LE(extensible ? 0xfffe : tag, 0);
  body.writeUInt16LE(channels, 2);
  body.writeUInt32LE(rate, 4);
  body.writeUInt16LE(channels * bytes, 12);
  body.writeUInt16LE(bits, 14);
  if (extensible) body.writeUInt16LE(tag, 24);
  return chunk('fmt ', body);
}

export function wav(chunks, magic = 'RIFF') {
  return Buffer.concat([Buffer.from(`${magic}\0\0\0\0WAVE`), ...chunks]);
}
