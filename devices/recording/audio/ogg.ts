import { crcOf } from '../../../src/dsp/crc';
import type { ByteSource } from './byte-source';

const HEADER_BYTES = 27;
const [CONTINUED, FIRST] = [1, 2];
const FULL_SEGMENT = 255;
const crc32 = crcOf(32, 0x04c11db7);

/** The next page whose check is right. */
async function nextPage(source: ByteSource): Promise<Buffer | undefined> {
  for (let head; (head = await source.peek(HEADER_BYTES + FULL_SEGMENT)).length >= HEADER_BYTES;) {
    if (head.toString('latin1', 0, 4) === 'OggS') {
      const lengths = head.subarray(HEADER_BYTES, HEADER_BYTES + head[HEADER_BYTES - 1]);
      const page = Buffer.from(
        await source.peek(lengths.reduce((sum, length) => sum + length + 1, HEADER_BYTES)),
      );
      const check = page.readUInt32LE(22);
      if (crc32(page.fill(0, 22, 26)) === check) return source.skip(page.length).then(() => page);
    }
    const next = (await source.peek(head.length)).indexOf('O', 1);
    await source.skip(next < 0 ? head.length : next);
  }
  return undefined;
}

/** The packets of each stream in turn that begins with `signature` (RFC 3533). Undefined stands for lost pages. */
export async function* oggPackets(
  source: ByteSource,
  signature: string,
): AsyncGenerator<Buffer | undefined, undefined> {
  let serial: number | undefined;
  let due = 0;
  /** Undefined while the start of the packet in hand is lost. */
  let parts: Buffer[] | undefined = [];
  for (let page; (page = await nextPage(source));) {
    let at = HEADER_BYTES + page[HEADER_BYTES - 1];
    const number = page.readUInt32LE(18);
    if (page[5] & FIRST && page.toString('latin1', at, at + signature.length) === signature)
      [serial, due] = [page.readUInt32LE(14), number];
    if (page.readUInt32LE(14) !== serial) continue;
    if (number !== due) {
      yield undefined;
      parts = page[5] & CONTINUED ? undefined : [];
    }
    due = number + 1;
    for (const length of page.subarray(HEADER_BYTES, at)) {
      parts?.push(page.subarray(at, at + length));
      at += length;
      if (length === FULL_SEGMENT) continue;
      if (parts) yield Buffer.concat(parts);
      parts = [];
    }
  }
}
