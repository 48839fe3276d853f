import { setTimeout as sleep } from 'node:timers/promises';
import { BenchTrouble, NotTested } from '../../src/bench/verdict';
import { messageOf, UserError } from '../../src/errors';
import { Keeper } from './keeper/client';
import { byHand, loudly, RETRY_MS, stillOn, TRIES } from './keeper/protocol';
import type { Hold, Notice, Task } from './keeper/protocol';

/** A transmitter could not be unkeyed. */
export class Unsafe extends UserError {}
/** Everything has been switched off, so nothing that is still going on can be judged. */
export class Stopped extends UserError {}

/** A hold, with what only this process knows of it. */
export interface Entry {
  hold: Hold;
  owner: object;
  by: 'machine' | 'operator' | 'device' | 'simulation';
  /** Switches it off in the ordinary way. */
  undo(): unknown;
  /** It is held only until the call that made it has finished. */
  ifCutShort?: boolean;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** In an emergency, for the device to answer, and for whatever is not a transmitter, which goes on without us. */
const DEVICE_MS = 2000;
const THE_REST_MS = 3000;
/** On Windows a detached process has no console. */
const KEEPER_IS_HEARD = process.platform !== 'win32';

/** Knows all that is switched on, and sees that it is switched off. A keeper process has a copy of the list. */
export class Guard {
  /** What a person must still do. */
  readonly warnings: string[] = [];
  private readonly entries = new Map<string, Entry>();
  private keeper?: Keeper;
  private users = 0;
  private halt?: UserError;
  private stopping?: Promise<void>;
  private readonly interrupts = new Set<(reason: Error) => void>();
  /** Why whatever was on cannot be trusted to have stayed on. */
  private lapse?: string;
  private onNotice?: () => void;
  private hearsSignals = false;
  private keyedInDoubt = false;

  private get holds(): Hold[] {
    return [...this.entries.values()].map(({ hold }) => hold);
  }

  /** "maybe" is for an unkeying that failed or was left to a person, and for a control that keys for part of its time. */
  get keyed(): 'yes' | 'maybe' | 'no' {
    const transmitters = [...this.entries.values()].filter(({ hold }) => hold.transmitter);
    if (transmitters.some(({ ifCutShort }) => !ifCutShort)) return 'yes';
    return transmitters.length > 0 || this.keyedInDoubt ? 'maybe' : 'no';
  }

  /** Returns a function for when the user has finished. The keeper ends with the last, and so frees its ports. */
  join(): () => Promise<void> {
    let hasLeft = false;
    this.users++;
    return async () => {
      if (hasLeft) return;
      hasLeft = true;
      if (--this.users > 0 || this.stopping) return this.stopping;
      const { keeper } = this;
      this.keeper = undefined;
      await keeper?.leave();
    };
  }

  /** Has the keeper do something. With no task it only gets ready, so that the first control is as prompt as any. */
  async ask(task?: Task): Promise<unknown> {
    if (this.halt) throw this.halt;
    return this.started().ask(task);
  }

  /** Makes a call, which switches on `starts`, and switches off whatever has a key in `ends`. */
  async call<T>(action: () => T | Promise<T>, starts: Entry[], ends: string[]): Promise<T> {
    if (this.halt) throw this.halt;
    const fresh = starts.filter(({ hold }) => !this.entries.has(hold.key));
    const ending = ends.flatMap((key) => this.entries.get(key) ?? []);
    this.change(fresh, []);
    let answer: T;
    try {
      // A machine's own job follows the list down one channel. Nothing else may start until the list has arrived.
      if (fresh.some(({ by }) => by === 'operator' || by === 'device')) await this.ask();
      answer = await this.unlessHalted(action);
    } catch (error) {
      if (error instanceof NotTested) this.change([], fresh);
      for (const entry of ending) if (entry.hold.transmitter) await this.insist(entry, error);
      throw this.halt ?? error;
    }
    this.change([], [...ending, ...fresh.filter(({ ifCutShort }) => ifCutShort)]);
    const { lapse } = this;
    this.lapse = undefined;
    if (lapse) throw new BenchTrouble(lapse);
    return answer;
  }

  /** Switches off those of an owner's that are `due`: transmitters first, then the latest. */
  async release(owner: object, due: (entry: Entry) => boolean): Promise<void> {
    const entries = [...this.entries.values()].filter((entry) => entry.owner === owner && due(entry));
    entries.reverse().sort((one, other) => Number(other.hold.transmitter) - Number(one.hold.transmitter));
    for (const entry of entries) {
      if (this.halt) break;
      try {
        if (entry.by !== 'simulation') await this.unlessHalted(() => entry.undo());
        this.change([], [entry]);
      } catch (error) {
        await this.insist(entry, error);
      }
    }
    await this.stopping;
  }

  /** Throws if the run must not go on. */
  check(): void {
    if (this.halt) throw this.halt;
  }

  /** Ends every control in flight, switches everything off, and refuses every control from now on. */
  switchOff(): Promise<void> {
    this.halt ??= new Stopped('The run was stopped.');
    for (const interrupt of this.interrupts) interrupt(this.halt);
    return (this.stopping ??= this.handOver());
  }

  private async handOver(): Promise<void> {
    const inProcess = [...this.entries.values()].filter(({ by }) => by === 'device' || by === 'simulation');
    const undone = inProcess.map(async (entry) => {
      await entry.undo();
      this.change([], [entry]);
    });
    if (undone.length > 0)
      await Promise.race([Promise.allSettled(undone), sleep(DEVICE_MS, 0, { ref: false })]);
    this.change(
      [],
      inProcess.filter(({ by }) => by === 'simulation'),
    );
    const unkeyed = new Promise<void>((resolve) => {
      this.onNotice = () => this.holds.some(({ transmitter }) => transmitter) || resolve();
      this.onNotice();
    });
    await this.keeper?.leave(unkeyed.then(() => sleep(THE_REST_MS, 0, { ref: false })));
    for (const hold of this.holds) {
      if (hold.transmitter) this.fail(hold, 'the process that works the controls has ended', true);
      else
        process.stderr.write(`"${hold.name}" goes on in the background, to put the bench back to normal.\n`);
    }
  }

  /** After a failure to switch something off, tries again. A device is given a new connection. */
  private async insist(entry: Entry, firstError: unknown): Promise<void> {
    const { hold, by } = entry;
    let error = by === 'simulation' ? undefined : messageOf(firstError);
    for (let tries = 1; hold.task && tries < TRIES && error !== undefined && !this.halt; tries++) {
      await sleep(RETRY_MS);
      error = await this.ask(hold.task).then(() => undefined, messageOf);
    }
    if (this.halt) return;
    this.change([], [entry]);
    if (error === undefined) return;
    this.fail(hold, error, true);
    if (hold.transmitter) await this.switchOff();
  }

  private fail(hold: Hold, cause: string, isUnsaid: boolean): void {
    const warning = stillOn(hold, cause);
    this.warnings.push(warning);
    if (isUnsaid) process.stderr.write(loudly(warning));
    if (!hold.transmitter) return;
    this.keyedInDoubt = true;
    this.halt = new Unsafe(`The run was stopped. ${warning}`);
  }

  private unlessHalted<T>(action: () => T | Promise<T>): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      this.check();
      const result = Promise.resolve(action());
      this.interrupts.add(reject);
      void result.then(resolve, reject).finally(() => this.interrupts.delete(reject));
    });
  }

  private change(added: Entry[], removed: Entry[]): void {
    for (const { hold } of removed) this.entries.delete(hold.key);
    for (const entry of added) this.entries.set(entry.hold.key, entry);
    if (added.some(({ by }) => by !== 'simulation')) {
      this.started();
      this.hearSignals();
    }
    if (added.length + removed.length > 0) this.mirror();
  }

  private mirror(): void {
    this.keeper?.hold(
      [...this.entries.values()].flatMap(({ by, hold }) => (by === 'simulation' ? [] : hold)),
    );
  }

  private started(): Keeper {
    if (this.keeper) return this.keeper;
    const keeper = (this.keeper = new Keeper((notice) => this.hear(notice)));
    this.mirror();
    void keeper.ended.then(() => {
      if (this.keeper !== keeper || this.stopping) return;
      this.keeper = undefined;
      if (this.entries.size === 0) return;
      this.lapse ??= 'the process that works the controls ended while something was switched on.';
      if (keeper.hasAnswered) this.ask().catch(() => undefined);
    });
    return keeper;
  }

  private hear(notice: Notice): void {
    this.lapse ??= 'the bench was switched off while the harness was not responding.';
    if (notice === 'dropped') return;
    const hold = this.entries.get(notice.key)?.hold;
    this.entries.delete(notice.key);
    if (hold && notice.error) this.fail(hold, notice.error, !KEEPER_IS_HEARD);
    else if (hold && !hold.task) {
      this.warnings.push(byHand(hold));
      if (!KEEPER_IS_HEARD) process.stderr.write(loudly(byHand(hold)));
      this.keyedInDoubt ||= hold.transmitter;
    }
    this.onNotice?.();
    if (this.halt) void this.switchOff();
  }

  /** The keeper would act in any case. This makes the process wait for it, so that its end means that all is off. */
  private hearSignals(): void {
    if (this.hearsSignals) return;
    this.hearsSignals = true;
    const onSignal = (signal: NodeJS.Signals): void => {
      for (const each of SIGNALS) process.off(each, onSignal);
      void this.switchOff().then(
        () => process.listenerCount(signal) === 0 && process.kill(process.pid, signal),
      );
    };
    for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  }
}

/** The process's one guard. */
export const guard = new Guard();

export const switchOff = (): Promise<void> => guard.switchOff();
