import type { Block, Port } from '../../src/bench/port';
import type { PttSettings } from '../../src/bench/profile/controls';
import { guard as processGuard, type Entry } from './guard';
import type { Task } from './keeper/protocol';
import { Turns } from './machines/job';

/** The port is fed without pause, so a harness that is silent for this long has hung. */
const PATIENCE_S = 3;

/** Keys one of the bench's own transmitters around whatever is sent on its lane. */
export class Ptt {
  /** Settles when the transmitter is known to be off. */
  readonly ready: Promise<void>;
  private readonly entry: Entry;
  private readonly leave: () => Promise<void>;
  private readonly turns = new Turns();

  constructor(
    private readonly settings: PttSettings,
    private readonly lane: number,
    private readonly folder: string,
    private readonly guard = processGuard,
  ) {
    const [name, words] = ['ptt', `Unkey the bench's transmitter on lane ${lane + 1}.`];
    const task = this.task(false);
    const hold = { key: `${name} ${lane}`, name, words, transmitter: true, task, patienceS: PATIENCE_S };
    this.entry = { hold, owner: this, by: 'machine', undo: () => guard.ask(task) };
    this.leave = guard.join();
    this.ready = this.set(false);
    this.ready.catch(() => undefined);
  }

  /** The same port, with keying. A line that cannot be switched breaks it. */
  around(port: Port): Port {
    const wanted = this.schedule(port);
    let keyed = false;
    let switched = Promise.resolve();
    let broken: { error: unknown } | undefined;
    const key = (on: boolean): void => {
      if (on !== keyed) switched = this.set(on).catch((error) => void (broken ??= { error }));
      keyed = on;
    };
    return {
      ...port,
      exchange: async (sent) => {
        try {
          if (broken) throw broken.error;
          key(wanted(sent));
          return await port.exchange(sent);
        } catch (error) {
          key(false);
          throw error;
        }
      },
      close: async () => {
        try {
          await port.close?.();
        } finally {
          key(false);
          await switched;
        }
        if (broken) throw broken.error;
      },
    };
  }

  async close(): Promise<void> {
    await this.turns.take(() => this.guard.release(this, () => true));
    await this.leave();
  }

  private set(on: boolean): Promise<void> {
    const { guard, entry } = this;
    return this.turns.take(async () => {
      await guard.call(() => guard.ask(this.task(on)), on ? [entry] : [], on ? [] : [entry.hold.key]);
    });
  }

  private task(on: boolean): Task {
    const { settings: given, folder } = this;
    const settings =
      'serial' in given ? ({ ...given, action: on ? 'raise' : 'drop', pulseMs: 0 } as const) : given;
    return { job: { settings, name: 'ptt', args: { on }, folder } };
  }

  /** Takes each block as it is sent, a round trip ahead, and says whether the transmitter must be on now. */
  private schedule({ sampleRate, blockSamples, leadSamples }: Port): (sent: Block) => boolean {
    const [early, late] = [this.settings.leadMs, this.settings.tailMs].map((ms) => (ms * sampleRate) / 1000);
    const spans: { from: number; to: number }[] = [];
    let now = -blockSamples;
    return (sent) => {
      now += blockSamples;
      if (sent[this.lane].some((value) => value !== 0)) {
        spans.push({ from: now + leadSamples - early, to: now + leadSamples + blockSamples + late });
      }
      while (spans.length > 0 && spans[0].to <= now) spans.shift();
      return spans.length > 0 && spans[0].from < now + blockSamples;
    };
  }
}
