import { closeSync, openSync, readSync } from 'node:fs';
import { fileError, UserError } from '../../errors';

const MAX_PROFILE_KIB = 256;

export function readProfileText(path: string): string {
  return readText(path, 'a profile', MAX_PROFILE_KIB);
}

/** The text of a file that a user typed, from UTF-8 or UTF-16 and with any line ends. */
export function readText(path: string, what: string, maxKib: number): string {
  const bytes = readAtMost(path, maxKib * 1024 + 1);
  if (bytes.length > maxKib * 1024) {
    throw new UserError(`${path}: the file is larger than ${maxKib} KiB, the limit for ${what}.`);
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
      const bytes = Buffer.allocUnsafe(limit);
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
