import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { connect } from 'node:net';
import type { Readable, Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { formatAddress, type Address } from '../../src/bench/profile/adapters/address';
import { killTree, startProgram } from './spawn';
import { postWarden } from './warden';

/** Another program, and the bytes to and from it. Its failures show as the end of `input`. */
export interface Peer {
  /** For messages. */
  readonly name: string;
  readonly input: Readable;
  readonly output: Writable;
  /** Once `input` has ended: why, if the peer left any sign. */
  epitaph(): Promise<string | undefined>;
  /** How it ended, if it did so before `close`, or badly during it. */
  mishap(): string | undefined;
  close(): Promise<void>;
}

const GRACE_MS = 2000;
const LAST_WORDS_LENGTH = 600;

export function dial(address: Address): Peer {
  const socket = connect({ ...address, noDelay: true });
  let mishap: string | undefined;
  socket.on('end', () => (mishap ??= 'the connection was closed'));
  socket.on('error', (error) => (mishap ??= error.message));
  return {
    name: formatAddress(address),
    input: socket,
    output: socket,
    epitaph: () => Promise.resolve(undefined),
    mishap: () => mishap,
    close: () => Promise.resolve(void socket.destroy()),
  };
}

interface Launch {
  folder: string;
  /**
   * For a program that shuts hardware down when its input ends, and can be trusted to: how long it may take. Our own
   * end never cuts that short.
   */
  shutDownS?: number;
}

/** Starts a shell line, or a program and its arguments. Nothing of it outlives `close`, or this process, for long. */
export function launch(command: string | readonly string[], { folder, shutDownS }: Launch): Peer {
  // Windows kills a child with its parent, unless it is detached.
  const options = { cwd: folder, ...(shutDownS && { detached: true }) };
  const child = startProgram(command, options) as ChildProcessWithoutNullStreams;
  const dismissWarden = postWarden(child.pid, shutDownS ?? 1);
  let lastWords = '';
  let closing = false;
  let mishap: string | undefined;
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    lastWords = (lastWords + text).slice(-LAST_WORDS_LENGTH);
  });
  child.stdin.on('error', () => child.stdin.destroy());
  const withLastWords = (how?: string): string | undefined => {
    const said = lastWords.trim().split('\n').slice(-4).join(' / ');
    return how && said ? `${how}, saying: ${said}` : how;
  };
  let released = false;
  const release = (): void => {
    if (!released) killTree(child);
    released = true;
    dismissWarden();
  };
  let how: string | undefined;
  child.on('error', (error) => (mishap = how = `it could not be started (${error.message})`));
  child.on('exit', (code, signal) => {
    how = signal ? `it was ended by ${signal}` : `it exited with ${code}`;
    // The protocol names no exit code for the end of input. A shell reports a signal as 128 and its number.
    const badly = shutDownS ? code !== 0 : code === null || code > 128;
    if (!released && (!closing || badly)) mishap = how;
  });
  const ended = new Promise((resolve) => child.on('close', resolve).on('error', resolve)).then(release);
  const endWithin = (ms: number): Promise<void> =>
    Promise.race([ended, sleep(ms, undefined, { ref: false })]);
  return {
    name: `"${typeof command === 'string' ? command : command[0]}"`,
    input: child.stdout,
    output: child.stdin,
    epitaph: () => endWithin(GRACE_MS).then(() => withLastWords(how)),
    mishap: () => withLastWords(mishap),
    async close() {
      closing = true;
      child.stdin.end();
      await endWithin(shutDownS ? 1000 * shutDownS : GRACE_MS);
      if (!released && shutDownS) mishap ??= `it did not stop in ${shutDownS} s`;
      if (!released) {
        released = true;
        killTree(child, 'SIGTERM');
        await endWithin(GRACE_MS / 2);
        killTree(child);
      }
      dismissWarden();
      for (const stream of [child.stdin, child.stdout, child.stderr]) stream.destroy();
    },
  };
}
