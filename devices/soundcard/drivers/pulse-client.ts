import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createConnection, type Socket } from 'node:net';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { messageOf, UserError } from '../../../src/errors';
import { readValues, tag, type Value } from './pulse-tags';

/** The first version with all that we need. It has no shared memory, and every later server speaks it. */
const PROTOCOL_VERSION = 13;
const COMMAND = { error: 0, reply: 2, auth: 8, setClientName: 9 };
const COMMAND_CHANNEL = 0xffffffff;
const HEADER_BYTES = 20;
const COOKIE_BYTES = 256;
const REPLY_LIMIT_MS = 10_000;
const REFUSALS: Record<number, string> = { 1: 'access denied', 3: 'invalid argument', 5: 'no such device' };

/** A connection to PulseAudio or PipeWire, by the native protocol. */
export class PulseClient {
  onSamples: (bytes: Buffer) => void = () => undefined;
  onNotice: (command: number) => void = () => undefined;
  onLost: (cause: string) => void = () => undefined;
  private unread: Buffer = Buffer.alloc(0);
  private sequence = 0;
  private readonly waiting = new Map<number, (reply: Value[] | string) => void>();

  static async connect(server?: string): Promise<PulseClient> {
    const path = socketPath(server);
    const client = new PulseClient(createConnection(path));
    try {
      await once(client.socket, 'connect');
      await client.ask(COMMAND.auth, tag.number(PROTOCOL_VERSION), tag.bytes(cookie()));
      await client.ask(COMMAND.setClientName, tag.properties({ 'application.name': 'mptc' }));
      return client;
    } catch (error) {
      client.close();
      const cause = (error as NodeJS.ErrnoException).code ? 'nothing answers there' : messageOf(error);
      throw new UserError(
        `Cannot reach PulseAudio or PipeWire at ${path}: ${cause}. Start it, or set "adapter.server" or "adapter.driver".`,
      );
    }
  }

  private constructor(private readonly socket: Socket) {
    let cause = 'the sound server closed the connection';
    socket.on('data', (bytes: Buffer) => {
      try {
        this.read(bytes);
      } catch (error) {
        cause = `the sound server sent something unreadable (${messageOf(error)})`;
        socket.destroy();
      }
    });
    // Every error is followed by a close.
    socket.on('error', () => undefined);
    socket.on('close', () => {
      for (const answer of this.waiting.values()) answer(cause);
      this.onLost(cause);
    });
  }

  ask(command: number, ...values: Buffer[]): Promise<Value[]> {
    const sequence = this.sequence++;
    this.send(COMMAND_CHANNEL, Buffer.concat([tag.number(command), tag.number(sequence), ...values]));
    return new Promise((resolve, reject) => {
      const answer = (reply: Value[] | string): void => {
        clearTimeout(timer);
        this.waiting.delete(sequence);
        if (typeof reply === 'string') reject(new Error(reply));
        else resolve(reply);
      };
      const timer = setTimeout(answer, REPLY_LIMIT_MS, 'the sound server does not reply');
      this.waiting.set(sequence, answer);
    });
  }

  send(channel: number, payload: Buffer): void {
    const header = Buffer.alloc(HEADER_BYTES);
    header.writeUInt32BE(payload.length, 0);
    header.writeUInt32BE(channel, 4);
    this.socket.write(Buffer.concat([header, payload]));
  }

  close(): void {
    this.onLost = () => undefined;
    this.socket.destroy();
  }

  private read(bytes: Buffer): void {
    let unread = this.unread.length > 0 ? Buffer.concat([this.unread, bytes]) : bytes;
    while (unread.length >= HEADER_BYTES) {
      const end = HEADER_BYTES + unread.readUInt32BE(0);
      if (unread.length < end) break;
      const payload = unread.subarray(HEADER_BYTES, end);
      if (unread.readUInt32BE(4) === COMMAND_CHANNEL) this.take(readValues(payload));
      else this.onSamples(payload);
      unread = unread.subarray(end);
    }
    this.unread = unread;
  }

  private take([command, sequence, ...values]: Value[]): void {
    const answer = this.waiting.get(Number(sequence));
    const code = Number(values[0]);
    if (command === COMMAND.reply) answer?.(values);
    else if (command === COMMAND.error) answer?.(REFUSALS[code] ?? `the sound server gave error ${code}`);
    else this.onNotice(Number(command));
  }
}

function socketPath(server = process.env.PULSE_SERVER): string {
  if (server) return server.replace(/^(\{.*?\})?unix:/, '');
  const { PULSE_RUNTIME_PATH, XDG_RUNTIME_DIR = `/run/user/${process.getuid?.()}` } = process.env;
  return join(PULSE_RUNTIME_PATH ?? join(XDG_RUNTIME_DIR, 'pulse'), 'native');
}

/** PulseAudio admits a client by the cookie that it left for its user. PipeWire takes any. */
function cookie(): Buffer {
  const { PULSE_COOKIE, XDG_CONFIG_HOME = join(homedir(), '.config') } = process.env;
  const path = PULSE_COOKIE ?? join(XDG_CONFIG_HOME, 'pulse', 'cookie');
  return existsSync(path) ? readFileSync(path) : Buffer.alloc(COOKIE_BYTES);
}
