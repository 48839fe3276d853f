import { fork, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import { BenchTrouble } from '../../../src/bench/verdict';
import { script } from '../../script';
import type { Hold, Notice, Reply, Request, Task } from './protocol';

const ALIVE_EVERY_MS = 500;

/** The harness's end of one keeper process. It keeps this process alive only while something is awaited. */
export class Keeper {
  readonly ended: Promise<void>;
  /** True once it has answered, so that it is known to be able to start. */
  hasAnswered = false;
  private gone = false;
  private lastId = 0;
  private readonly child: ChildProcess;
  private readonly waiting = new Map<number, (reply: Omit<Reply, 'id'>) => void>();

  constructor(onNotice: (notice: Notice) => void) {
    const { path, execArgv } = script(join(__dirname, 'main'));
    // Detached, so that neither a signal to our process group nor the end of our job on Windows reaches it.
    const options = { execArgv, detached: true, windowsHide: true };
    this.child = fork(path, { ...options, stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
    const alive = setInterval(() => this.send('alive'), ALIVE_EVERY_MS).unref();
    this.child.on('message', (message: Reply | Notice) => {
      this.hasAnswered = true;
      if (typeof message === 'object' && 'id' in message) this.waiting.get(message.id)?.(message);
      else onNotice(message);
    });
    this.ended = new Promise<void>((resolve) => {
      for (const event of ['disconnect', 'error']) this.child.on(event, () => resolve());
    }).then(() => {
      this.gone = true;
      clearInterval(alive);
      for (const answer of this.waiting.values())
        answer({ error: 'the process that works the controls has ended.' });
    });
    this.child.unref();
    this.child.channel?.unref();
  }

  hold(holds: Hold[]): void {
    this.send({ holds });
  }

  /** With no task, it settles when all that was sent before has arrived. */
  async ask(task?: Task): Promise<unknown> {
    if (this.gone) throw new BenchTrouble('the process that works the controls has ended.');
    const id = ++this.lastId;
    this.child.channel?.ref();
    const { answer, error } = await new Promise<Omit<Reply, 'id'>>((resolve) => {
      this.waiting.set(id, resolve);
      this.send({ id, task });
    });
    this.waiting.delete(id);
    if (this.waiting.size === 0) this.child.channel?.unref();
    if (error !== undefined) throw new BenchTrouble(error);
    return answer;
  }

  /** Has it switch off all that it holds, and end. It is waited for until it has, or until `enough`. */
  async leave(enough?: Promise<unknown>): Promise<void> {
    const awake = setInterval(() => undefined, ALIVE_EVERY_MS);
    this.send('leave');
    await Promise.race([this.ended, ...(enough ? [enough] : [])]);
    clearInterval(awake);
  }

  private send(request: Request): void {
    if (this.child.connected) this.child.send(request, () => undefined);
  }
}
