import type { Readable } from 'node:stream';

/** Beyond this much that nobody has asked for, the sender is made to wait. */
const MAX_UNREAD_BYTES = 32 * 1024 * 1024;

export class StreamEnded extends Error {}

/** Takes lines and counted bytes from a stream, one request at a time. */
export class ByteReader {
  private chunks: Buffer[] = [];
  private length = 0;
  private stopped?: Error;
  private wake?: () => void;

  constructor(private readonly stream: Readable) {
    stream.on('data', (chunk: Buffer) => {
      this.chunks.push(chunk);
      this.length += chunk.length;
      if (this.length > MAX_UNREAD_BYTES) stream.pause();
      this.wake?.();
    });
    stream.on('end', () => this.stop(new StreamEnded('the connection was closed')));
    stream.on('close', () => this.stop(new StreamEnded('the connection was closed')));
    stream.on('error', (error) => this.stop(new StreamEnded(error.message)));
  }

  get unreadBytes(): number {
    return this.length;
  }

  /** From now on, a request that cannot be met from what has arrived throws `reason`. */
  stop(reason: Error): void {
    this.stopped ??= reason;
    this.wake?.();
  }

  /** The next line without its ending or, if it is longer, its first `maxBytes`. */
  async line(maxBytes: number): Promise<string> {
    for (;;) {
      if (this.chunks.length > 1 && !this.chunks[0].includes('\n'))
        this.chunks = [Buffer.concat(this.chunks)];
      const end = this.chunks[0]?.indexOf('\n') ?? -1;
      if (end >= 0 && end < maxBytes)
        return this.take(end + 1)
          .toString()
          .trimEnd();
      if (this.length >= maxBytes) return this.take(maxBytes).toString();
      await this.more();
    }
  }

  async fill(target: ArrayBufferView): Promise<void> {
    const bytes = new Uint8Array(target.buffer, target.byteOffset, target.byteLength);
    for (let filled = 0; filled < bytes.length;) {
      while (this.length === 0) await this.more();
      filled += this.take(Math.min(bytes.length - filled, this.chunks[0].length)).copy(bytes, filled);
    }
  }

  private take(count: number): Buffer {
    if (this.chunks[0].length < count) this.chunks = [Buffer.concat(this.chunks)];
    const [first] = this.chunks;
    if (first.length === count) this.chunks.shift();
    else this.chunks[0] = first.subarray(count);
    this.length -= count;
    return first.subarray(0, count);
  }

  private more(): Promise<void> {
    if (this.stopped) return Promise.reject(this.stopped);
    this.stream.resume();
    return new Promise((resolve) => (this.wake = resolve));
  }
}
