import { closeSync, openSync, readSync } from 'node:fs';
import { fileError, UserError } from '../../errors';

const MAX_BYTES = 256 * 1024;

/** The text of a profile, from UTF-8 or UTF-16. */
export function readProfileText(path: string): string {
  const bytes = readAtMost(path, MAX_BYTES + 1);
  if (bytes.length > MAX_BYTES) {
    throw new UserError(`${path}: the file is larger than ${MAX_BYTES / 1024} KiB, the limit for a profile.`);
  }
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch {
    const lossy = new TextDecoder(encoding).decode(bytes);
    const line = lossy.slice(0, lossy.indexOf('\uFFFD')).split('\n').length;
    throw new UserError(
      `${path}:${line}: the text is not valid ${encoding.toUpperCase()}. Save the file as UTF-8.`,
    );
  }
}

function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

function readAtMost(path: string, limit: number): Buffer {
  try {
    const file = openSync(path, 'r');
    try {
      const bytes = Buffer.alloc(limit);
      let length = 0;
      for (let count = 1; count > 0 && length < limit; length += count) {
        count = readSync(file, bytes, length, limit - length, null);
      }
      return bytes.subarray(0, length);
    } finally {
      closeSync(file);
    }
  } catch (error) {
    throw fileError('read', path, error);
  }
}
