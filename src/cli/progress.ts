import { SingleBar } from 'cli-progress';

const LOG_INTERVAL_MS = 10_000;

/** Such as "40 s", "12 min" or "2 h 5 min". */
export function describeDuration(seconds: number): string {
  if (seconds < 89.5) return `${Math.round(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** Progress on standard error: a bar on a terminal, and a line now and then in a log. */
export class Progress {
  private readonly bar?: SingleBar;
  private done = 0;
  private left = '';
  private loggedAt = Date.now();

  /** `plain` keeps the bar off a terminal that an operator's prompts or other lines will need. */
  constructor(
    private readonly total: number,
    private readonly things: string,
    plain = false,
  ) {
    if (plain || !process.stderr.isTTY) return;
    const format = `{bar} {value}/{total} ${things}{left} {now}`;
    this.bar = new SingleBar({ format, barsize: 24, clearOnComplete: true, linewrap: true });
    this.bar.start(total, 0, { now: '', left: '' });
  }

  /** Shown with each advance from now on. */
  expect(leftS: number): void {
    this.left = `, about ${describeDuration(leftS)} left`;
  }

  advance(now: string): void {
    this.done++;
    this.bar?.update(this.done, { now, left: this.left });
    if (this.bar || Date.now() - this.loggedAt < LOG_INTERVAL_MS) return;
    this.loggedAt = Date.now();
    console.error(`${this.done} of ${this.total} ${this.things} done (${now})${this.left}`);
  }

  stop(): void {
    this.bar?.stop();
  }
}
