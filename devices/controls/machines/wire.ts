import { once } from 'node:events';
import { connect } from 'node:net';
import { formatAddress, type Address } from '../../../src/bench/profile/adapters/address';
import { Turns } from './job';
import { openSerialPort, receive, type PortOptions } from './serial-port';

export type Endpoint = Address | PortOptions;

const MAX_UNREAD_CHARACTERS = 1 << 20;

/** Instruments behind one GPIB adapter share its wire. */
const wires = new Map<string, Wire>();

interface Link {
  write(text: string): Promise<void>;
  close(): Promise<void>;
}

export const nameOf = (endpoint: Endpoint): string =>
  'path' in endpoint ? endpoint.path : formatAddress(endpoint);

/** Lines of text to and from a socket or a serial port, which is opened when it is needed. */
export class Wire {
  /** What has been done since it was last opened, such as greeting an instrument. */
  readonly done = new Set<string>();
  private link?: Link;
  private unread = '';
  private lost?: Error;
  private wake?: () => void;
  private readonly turns = new Turns();

  private constructor(private readonly endpoint: Endpoint) {}

  static to(endpoint: Endpoint): Wire {
    const name = nameOf(endpoint);
    return wires.get(name) ?? wires.set(name, new Wire(endpoint)).get(name)!;
  }

  /** Has the wire to itself. A failure closes it, so that a late reply is never taken for the next one. */
  converse<T>(timeoutS: number, signal: AbortSignal, task: () => Promise<T>): Promise<T> {
    return this.turns.take(async () => {
      signal.throwIfAborted();
      try {
        // Many instruments hang up on a client that has been idle.
        if (this.lost) await this.close();
        this.link ??= await this.open(
          AbortSignal.any([signal, AbortSignal.timeout(Math.ceil(1000 * timeoutS))]),
        );
        return await task();
      } catch (error) {
        await this.close();
        throw error;
      }
    });
  }

  /** Whatever has arrived unasked is thrown away first. */
  async write(text: string): Promise<void> {
    this.unread = '';
    await this.link?.write(text);
  }

  get isMidLine(): boolean {
    return this.unread.trim() !== '';
  }

  /** The next line that is not empty, however it is split, or nothing if it does not end in time. */
  async line(timeoutS: number, signal: AbortSignal): Promise<string | undefined> {
    let isLate = false;
    const wake = (): void => this.wake?.();
    const timer = setTimeout(() => ((isLate = true), wake()), 1000 * timeoutS);
    signal.addEventListener('abort', wake);
    try {
      for (;;) {
        this.unread = this.unread.trimStart();
        const end = this.unread.search(/[\r\n]/);
        if (end >= 0) {
          const line = this.unread.slice(0, end).trim();
          this.unread = this.unread.slice(end);
          return line;
        }
        signal.throwIfAborted();
        if (this.lost) throw this.lost;
        if (isLate) return undefined;
        await new Promise<void>((resolve) => (this.wake = resolve));
      }
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', wake);
    }
  }

  private async open(signal: AbortSignal): Promise<Link> {
    let isOpen = true;
    const lose = (error: Error): void => {
      if (isOpen) this.lost ??= error;
      this.wake?.();
    };
    const hear = (text: string): void => {
      if (this.unread.length > MAX_UNREAD_CHARACTERS) return lose(new Error('its reply has no end'));
      if (isOpen) this.unread += text;
      this.wake?.();
    };
    if ('path' in this.endpoint) {
      const port = await openSerialPort(this.endpoint);
      receive(port, hear).catch(lose);
      return {
        write: (text) => port.write(Buffer.from(text, 'latin1')),
        close: () => ((isOpen = false), port.close()),
      };
    }
    const socket = connect({ ...this.endpoint, noDelay: true }).setEncoding('latin1');
    await once(socket, 'connect', { signal }).catch((error: NodeJS.ErrnoException) => {
      socket.destroy();
      throw new Error(
        `it cannot be reached (${signal.aborted ? 'no answer' : (error.code ?? error.message)})`,
      );
    });
    socket.on('data', hear).on('error', lose);
    socket.on('close', () => lose(new Error('it closed the connection')));
    return {
      write: (text) => new Promise((resolve) => socket.write(text, 'latin1', () => resolve())),
      close: () => Promise.resolve(void ((isOpen = false), socket.destroySoon())),
    };
  }

  private async close(): Promise<void> {
    await this.link?.close().catch(() => undefined);
    this.link = this.lost = undefined;
    this.unread = '';
    this.done.clear();
  }
}
