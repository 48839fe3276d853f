import { setTimeout as sleep } from 'node:timers/promises';
import type { LinesSettings, SerialSettings } from '../../../src/bench/profile/controls';
import { messageOf } from '../../../src/errors';
import { Turns, type Job } from './job';
import { openSerialPort, receive, type OpenPort } from './serial-port';

type Driven = 'rts' | 'dtr';
type Sensed = 'cts' | 'dsr' | 'dcd';

const DROPPED = { rts: false, dtr: false };
const SENSE_EVERY_MS = 5;
const MAX_UNREAD_CHARACTERS = 1 << 20;

/** The lines of one port may have different users, and the port can be opened only once. */
const ports = new Map<string, Port>();

class Port {
  levels = DROPPED;
  private opened?: OpenPort;
  private readonly turns = new Turns();
  /** The lines that have been active since each was last read. */
  private latched?: Set<Sensed>;
  private unread?: string;
  private baud = 9600;
  private lost?: unknown;

  private constructor(private readonly path: string) {}

  static at(path: string): Port {
    return ports.get(path) ?? ports.set(path, new Port(path)).get(path)!;
  }

  drive(levels: Partial<Record<Driven, boolean>>): Promise<void> {
    return this.use('switched', (port) => this.set(port, levels));
  }

  sense(line: Sensed): Promise<boolean> {
    return this.use('read', async (port) => {
      if (!this.latched) this.inBackground(port, this.latch(port, (this.latched = new Set())));
      const isActive = (await port.get())[line];
      return this.latched.delete(line) || isActive;
    });
  }

  /** A line that is still arriving is left for the next time. */
  takeLines(baud: number): Promise<string[]> {
    return this.use('read', async (port) => {
      if (baud !== this.baud) await port.update({ baudRate: (this.baud = baud) });
      if (this.unread === undefined) {
        this.unread = '';
        const keep = (text: string): string =>
          (this.unread = (this.unread + text).slice(-MAX_UNREAD_CHARACTERS));
        this.inBackground(port, receive(port, keep));
      }
      const lines = this.unread.split(/[\r\n]/);
      this.unread = lines.pop();
      return lines.map((line) => line.trim()).filter(Boolean);
    });
  }

  private async set(port: OpenPort, levels: Partial<Record<Driven, boolean>>): Promise<void> {
    this.levels = { ...this.levels, ...levels };
    // Every line is given, because one that is left out would be raised.
    await port.set({ ...this.levels, brk: false, cts: false, dsr: false });
  }

  private async latch(port: OpenPort, latched: Set<Sensed>): Promise<void> {
    for (; port === this.opened; await sleep(SENSE_EVERY_MS)) {
      const status = await port.get();
      for (const line of ['cts', 'dsr', 'dcd'] as const) if (status[line]) latched.add(line);
    }
  }

  /** A watch that has failed may have missed something, so the next use fails too. */
  private inBackground(port: OpenPort, watch: Promise<unknown>): void {
    watch.catch((error: unknown) => port === this.opened && (this.lost = error));
  }

  private use<T>(verb: string, task: (port: OpenPort) => Promise<T>): Promise<T> {
    return this.turns.take(async () => {
      try {
        if (this.lost) throw new Error(messageOf(this.lost));
        if (!this.opened) {
          this.opened = await openSerialPort({ path: this.path, baudRate: this.baud });
          // Opening raises both lines. A port that has none can still be read.
          await this.set(this.opened, DROPPED).catch(() => undefined);
        }
        return await task(this.opened);
      } catch (error) {
        // The next try opens the port afresh, as it must after a USB adapter was unplugged.
        const { opened } = this;
        this.opened = this.latched = this.unread = this.lost = undefined;
        this.levels = DROPPED;
        await opened?.close().catch(() => undefined);
        const cause = messageOf(error).replace(/^Error: |\.$/g, '');
        throw new Error(`the line on ${this.path} cannot be ${verb}: ${cause}.`, { cause: error });
      }
    });
  }
}

export async function useLine({ settings }: Job<SerialSettings>, signal: AbortSignal): Promise<string> {
  const { serial, line, action, pulseMs } = settings;
  const port = Port.at(serial);
  if (line !== 'rts' && line !== 'dtr') return (await port.sense(line)) ? 'operated' : 'none';
  await port.drive({ [line]: action !== 'drop' });
  if (action === 'pulse')
    await sleep(pulseMs, undefined, { signal }).finally(() => port.drive({ [line]: false }));
  return '';
}

export async function readLines({ settings }: Job<LinesSettings>): Promise<string> {
  return (await Port.at(settings.lines).takeLines(settings.baud)).join(', ') || 'none';
}

/** True if any was raised. */
export async function dropLines(): Promise<boolean> {
  const raised = [...ports.values()].filter(({ levels }) => levels.rts || levels.dtr);
  await Promise.allSettled(raised.map((port) => port.drive(DROPPED)));
  return raised.length > 0;
}
