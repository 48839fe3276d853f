import { fork, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import { BenchTrouble } from '../../src/bench/verdict';
import { script } from '../script';
import type { Line, Reply, Request, Target } from './keeper';

const ALIVE_EVERY_MS = 500;

/** RTS and DTR of one serial port may have different users, and the port can be opened only once. */
const held = new Map<string, Lines>();

/** Keying lines, held by the keeper process. They are low until set, and drop when this process ends. */
export class Lines {
  /** Settles when the lines are open and low. */
  readonly ready: Promise<void>;
  private users = 0;
  private lost?: string;
  private droppedUnasked = false;
  private readonly keeper: ChildProcess;
  private readonly ended: Promise<void>;
  private readonly waiting: ((reply: Reply) => void)[] = [];

  /** Each call needs its own `release`. */
  static hold(target: Target): Lines {
    const key = 'serial' in target ? target.serial : JSON.stringify(target);
    const known = held.get(key);
    const lines = known && !known.lost ? known : new Lines(target);
    held.set(key, lines);
    lines.users++;
    return lines;
  }

  private constructor(private readonly target: Target) {
    const { path, execArgv } = script(join(__dirname, 'keeper'));
    // Detached, so that a signal to our whole process group leaves it time to drop the lines.
    this.keeper = fork(path, { execArgv, detached: true, stdio: ['ignore', 'ignore', 'ignore', 'ipc'] });
    const alive = setInterval(() => this.keeper.send('alive', () => undefined), ALIVE_EVERY_MS).unref();
    this.keeper.on('message', (message: Reply | 'dropped') => {
      if (message === 'dropped') this.droppedUnasked = true;
      else this.waiting.shift()?.(message);
    });
    this.ended = new Promise<void>((resolve) => {
      for (const event of ['exit', 'error']) this.keeper.on(event, () => resolve());
    }).then(() => {
      clearInterval(alive);
      this.lost ??= 'the process that held it has ended';
      for (const answer of this.waiting.splice(0)) answer({ error: this.lost });
    });
    this.ready = this.ask({ target });
    this.ready.catch(() => (this.lost ??= 'it could not be opened'));
  }

  async set(line: Line, on: boolean): Promise<void> {
    await this.ready;
    await this.ask({ line, on });
    if (!this.droppedUnasked) return;
    this.droppedUnasked = false;
    throw this.trouble('it was dropped while the harness was not responding');
  }

  async release(): Promise<void> {
    if (--this.users > 0) return;
    this.lost ??= 'it has been closed';
    if (this.keeper.connected) this.keeper.disconnect();
    await this.ended;
  }

  private async ask(request: Request): Promise<void> {
    if (this.lost) throw this.trouble(this.lost);
    const { error } = await new Promise<Reply>((resolve) => {
      this.waiting.push(resolve);
      this.keeper.send(request, () => undefined);
    });
    if (error) throw this.trouble(error);
  }

  private trouble(cause: string): BenchTrouble {
    const name = 'serial' in this.target ? `the line on ${this.target.serial}` : 'PTT';
    return new BenchTrouble(`${name} cannot be switched: ${cause.replace(/^Error: |\.$/g, '')}.`);
  }
}
