import { closeSync, fstatSync, open, read, readSync } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { promisify } from 'node:util';
import { fileError } from '../../../src/errors';

const CHUNK_BYTES = 1 << 18;

/** A part of a file. */
export interface Extent {
  start: number;
  length: number;
}

/** Two buffers take turns, since a new one for each read would keep the garbage collector busy. */
async function* fileChunks(path: string, extent?: Extent): AsyncGenerator<Uint8Array> {
  const file = await promisify(open)(path, 'r');
  try {
    const buffers = [Buffer.allocUnsafe(CHUNK_BYTES), Buffer.allocUnsafe(CHUNK_BYTES)];
    // A plain file keeps nobody waiting, and handing each read to another thread costs more than the read.
    const plain = fstatSync(file).isFile();
    for (let done = 0; ;) {
      const [buffer] = buffers.reverse();
      const part = extent && {
        position: extent.start + done,
        length: Math.min(CHUNK_BYTES, extent.length - done),
      };
      const bytesRead = plain
        ? readSync(file, buffer, part)
        : (await promisify(read)(file, buffer, 0, CHUNK_BYTES, null)).bytesRead;
      done += bytesRead;
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    closeSync(file);
  }
}

/**
 * Reads a file or standard input once, from start to end, so that a pipe serves as well as a file. The bytes
 * that it gives may be overwritten by the request after next.
 */
export class ByteSource {
  private held: Buffer = Buffer.alloc(0);
  private iterator: AsyncIterator<Uint8Array>;

  /** `name` is what error messages call it. */
  constructor(
    readonly name: string,
    stream: AsyncIterable<Uint8Array>,
  ) {
    this.iterator = stream[Symbol.asyncIterator]();
  }

  /** A path of `-` is standard input. */
  static open(path: string, extent?: Extent): ByteSource {
    if (path === '-') return new ByteSource('standard input', process.stdin);
    return new ByteSource(path, fileChunks(path, extent));
  }

  static of(name: string, bytes: Buffer): ByteSource {
    return new ByteSource(name, Readable.from([bytes]));
  }

  /** The next bytes, left unread. There are fewer than `count` only at the end. */
  async peek(count: number): Promise<Buffer> {
    while (this.held.length < count && (await this.fetch()));
    return this.held.subarray(0, count);
  }

  async read(count: number): Promise<Buffer> {
    const bytes = await this.peek(count);
    this.held = this.held.subarray(bytes.length);
    return bytes;
  }

  /** As `read`, for many bytes that are to be kept. */
  async collect(count: number): Promise<Buffer> {
    const copies: Buffer[] = [];
    for await (const piece of this.pieces(count)) copies.push(Buffer.from(piece));
    return Buffer.concat(copies);
  }

  /** Whatever comes next, in pieces, up to `count` bytes in all. */
  async *pieces(count = Infinity, maxPieceBytes = CHUNK_BYTES): AsyncGenerator<Buffer> {
    while (count > 0 && (this.held.length > 0 || (await this.fetch()))) {
      const piece = this.held.subarray(0, Math.min(count, maxPieceBytes));
      this.held = this.held.subarray(piece.length);
      count -= piece.length;
      yield piece;
    }
  }

  /** From here on, gives what the gzip stream that comes next holds. */
  async gunzip(): Promise<void> {
    const { createGunzip } = await import('node:zlib');
    const packed = ByteSource.of(this.name, Buffer.alloc(0));
    [packed.held, packed.iterator, this.held] = [this.held, this.iterator, Buffer.alloc(0)];
    async function* copies(): AsyncGenerator<Buffer> {
      try {
        for await (const piece of packed.pieces()) yield Buffer.from(piece);
      } finally {
        await packed.close();
      }
    }
    const unpacked = pipeline(copies(), createGunzip({ chunkSize: CHUNK_BYTES }), () => undefined);
    this.iterator = unpacked[Symbol.asyncIterator]() as AsyncIterator<Uint8Array>;
  }

  async skip(count: number): Promise<void> {
    const pieces = this.pieces(count);
    while (!(await pieces.next()).done);
  }

  async close(): Promise<void> {
    await this.iterator.return?.();
  }

  private async fetch(): Promise<boolean> {
    const next = await this.iterator.next().catch((error: unknown) => {
      throw fileError('read', this.name, error);
    });
    if (next.done) return false;
    const chunk = Buffer.from(next.value.buffer, next.value.byteOffset, next.value.length);
    this.held = this.held.length > 0 ? Buffer.concat([this.held, chunk]) : chunk;
    return true;
  }
}
