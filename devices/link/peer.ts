import { spawn, type ChildProcess } from 'node:child_process';
import { connect } from 'node:net';
import type { Readable, Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { formatAddress, type Address } from '../../src/bench/profile/adapters/address';

/** Another program, and the bytes to and from it. Its failures show as the end of `input`. */
export interface Peer {
  /** For messages. */
  readonly name: string;
  readonly input: Readable;
  readonly output: Writable;
  /** Once `input` has ended: why, if the peer left any sign. */
  epitaph(): Promise<string | undefined>;
  close(): Promise<void>;
}

const GRACE_MS = 2000;
const LAST_WORDS_LENGTH = 600;
const HAS_GROUPS = process.platform !== 'win32';
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export function dial(address: Address): Peer {
  const socket = connect({ ...address, noDelay: true });
  return {
    name: formatAddress(address),
    input: socket,
    output: socket,
    epitaph: () => Promise.resolve(undefined),
    close: () => Promise.resolve(void socket.destroy()),
  };
}

interface Launch {
  /** Without them, the command is a line for the shell. */
  args?: string[];
  folder: string;
  /** Hears the program's standard error. */
  onLog?: (text: string) => void;
  /** For a program that must shut hardware down, and can be trusted to. */
  stopSignal?: NodeJS.Signals;
}

/** Starts a program. Neither it nor anything that it starts outlives `close`, or this process. */
export function launch(command: string, { args, folder, onLog, stopSignal = 'SIGKILL' }: Launch): Peer {
  const child = spawn(command, args ?? [], { cwd: folder, shell: !args, detached: HAS_GROUPS });
  const release = killOnExit(child, stopSignal);
  let lastWords = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    lastWords = (lastWords + text).slice(-LAST_WORDS_LENGTH);
    onLog?.(text);
  });
  child.stdin.on('error', () => child.stdin.destroy());
  const ended = new Promise<string>((resolve) => {
    child.on('error', (error) => resolve(`it could not be started (${error.message})`));
    child.on('close', (code, signal) =>
      resolve(signal ? `it was ended by ${signal}` : `it exited with ${code}`),
    );
  });
  const endedSoon = (): Promise<string | undefined> =>
    Promise.race([ended, sleep(GRACE_MS, undefined, { ref: false })]);
  return {
    name: `"${command}"`,
    input: child.stdout,
    output: child.stdin,
    async epitaph() {
      const how = await endedSoon();
      const said = lastWords.trim().split('\n').slice(-4).join(' / ');
      return how && said ? `${how}, saying: ${said}` : how;
    },
    async close() {
      child.stdin.end();
      await endedSoon();
      release();
      for (const stream of [child.stdin, child.stdout, child.stderr]) stream.destroy();
    },
  };
}

/** Returns a function that kills the child at once instead. */
function killOnExit(child: ChildProcess, stopSignal: NodeJS.Signals): () => void {
  function kill(): void {
    process.off('exit', kill);
    for (const signal of SIGNALS) process.off(signal, onSignal);
    try {
      if (HAS_GROUPS && child.pid) process.kill(-child.pid, stopSignal);
      else child.kill();
    } catch {
      // The whole group has gone already.
    }
  }
  function onSignal(signal: NodeJS.Signals): void {
    kill();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  }
  process.on('exit', kill);
  for (const signal of SIGNALS) process.on(signal, onSignal);
  return kill;
}
