import { open, type FileHandle } from 'node:fs/promises';
import { fileError } from '../../../src/errors';
import { unreadable } from '../audio/audio';
import type { Extent } from '../audio/byte-source';

const BLOCK_BYTES = 512;
const MAX_NAME_BYTES = 1 << 16;

const textOf = (bytes: Buffer): string => bytes.toString().split('\0')[0];

/** Where each file lies within a tar archive, so that it can be read in place. */
export async function tarMembers(path: string): Promise<Map<string, Extent>> {
  const members = new Map<string, Extent>();
  let file: FileHandle | undefined;
  try {
    file = await open(path);
    const read = async (position: number, count: number): Promise<Buffer> => {
      const { buffer, bytesRead } = await file!.read(Buffer.alloc(count), 0, count, position);
      return buffer.subarray(0, bytesRead);
    };
    /** What an extended header says of the next member. */
    let extended: { name?: string; length?: string } = {};
    for (
      let at = 0, header;
      (header = await read(at, BLOCK_BYTES)).length === BLOCK_BYTES && header[0] !== 0;
    ) {
      const stated =
        header[124] === 0x80 ? header.readUIntBE(130, 6) : parseInt(textOf(header.subarray(124, 136)), 8);
      const length = Number(extended.length ?? stated);
      if (!(length >= 0)) break;
      const [start, type] = [at + BLOCK_BYTES, String.fromCharCode(header[156] || 0x30)];
      if (type === '0') members.set(extended.name ?? textOf(header.subarray(0, 100)), { start, length });
      const text = 'xL'.includes(type) ? textOf(await read(start, Math.min(length, MAX_NAME_BYTES))) : '';
      extended =
        type === 'L'
          ? { name: text }
          : { name: /^\d+ path=(.*)/m.exec(text)?.[1], length: /^\d+ size=(\d{1,15})/m.exec(text)?.[1] };
      at = start + BLOCK_BYTES * Math.ceil(length / BLOCK_BYTES);
    }
  } catch (error) {
    throw fileError('read', path, error);
  } finally {
    await file?.close();
  }
  if (members.size === 0) throw unreadable(path, 'it is not a tar archive, as a SigMF archive must be');
  return members;
}
