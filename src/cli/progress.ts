import { SingleBar } from 'cli-progress';

const LOG_INTERVAL_MS = 10_000;

/** Progress on standard error: a bar on a terminal, and a line now and then in a log. */
export class Progress {
  private readonly bar?: SingleBar;
  private done = 0;
  private loggedAt = Date.now();

  /** `plain` keeps the bar off a terminal that an operator's prompts or other lines will need. */
  constructor(
    private readonly total: number,
    private readonly things: string,
    plain = false,
  ) {
    if (plain || !process.stderr.isTTY) return;
    const format = `{bar} {value}/{total} ${things} {now}`;
    this.bar = new SingleBar({ format, barsize: 24, clearOnComplete: true, linewrap: true });
    this.bar.start(total, 0, { now: '' });
  }

  advance(now: string): void {
    this.done++;
    this.bar?.update(this.done, { now });
    if (this.bar || Date.now() - this.loggedAt < LOG_INTERVAL_MS) return;
    this.loggedAt = Date.now();
    console.error(`${this.done} of ${this.total} ${this.things} done (${now})`);
  }

  stop(): void {
    this.bar?.stop();
  }
}
