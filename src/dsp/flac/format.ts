// What the reader and the writer of FLAC (RFC 9639) share.
import { crcOf } from '../crc';

export const MAGIC = 'fLaC';
export const MAX_FLAC_TRACKS = 8;
export const BLOCK_TYPE = { streamInfo: 0, application: 2, comments: 4 };
export const STREAM_INFO_BYTES = 34;

export const crc8 = crcOf(8, 0x07);
export const crc16 = crcOf(16, 0x8005);

export interface StreamInfo {
  sampleRate: number;
  channelCount: number;
  bits: number;
  /** In each channel. It is 0 if the encoder did not know. */
  sampleCount: number;
}

export interface MetadataBlock {
  type: number;
  body: Buffer;
}

/** The four bytes before a block of metadata. */
export function blockHeader(bytes: Buffer): { type: number; length: number; isLast: boolean } {
  return { type: bytes[0] & 0x7f, length: bytes.readUIntBE(1, 3), isLast: bytes[0] >= 0x80 };
}

export function streamInfoIn(body: Buffer): StreamInfo {
  const packed = body.readUInt32BE(10);
  return {
    sampleRate: packed >>> 12,
    channelCount: ((packed >> 9) & 7) + 1,
    bits: ((packed >> 4) & 31) + 1,
    sampleCount: body.readUIntBE(13, 5) % 2 ** 36,
  };
}

/** A long capture may be gzipped. */
export function isGzip(head: Buffer): boolean {
  return head[0] === 0x1f && head[1] === 0x8b && head[2] === 8 && head[3] < 0x20;
}
