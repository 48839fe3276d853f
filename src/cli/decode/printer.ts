const BATCH_LINES = 500;
const MAX_DELAY_MS = 20;

/** Writes lines in batches, as a write for each would cost more than decoding it, yet keeps up with a live stream. */
export class Printer {
  count = 0;
  private batch: string[] = [];
  private timer?: NodeJS.Timeout;
  private written: Promise<unknown> = Promise.resolve();

  /** Waits for a slow reader, so that output never piles up in memory. */
  print(lines: string[]): Promise<unknown> {
    this.count += lines.length;
    this.batch.push(...lines);
    if (this.batch.length >= BATCH_LINES) return this.flush();
    if (lines.length > 0) this.timer ??= setTimeout(() => void this.flush(), MAX_DELAY_MS);
    return this.written;
  }

  flush(): Promise<unknown> {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.batch.length === 0) return this.written;
    const text = `${this.batch.join('\n')}\n`;
    this.batch = [];
    return (this.written = new Promise((resolve) => process.stdout.write(text, resolve)));
  }
}
