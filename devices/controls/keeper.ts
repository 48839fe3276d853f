// A process of its own that holds keying lines for the harness. It drops them when the harness goes away, however
// that comes about, and when the harness stops answering.

import type { CommandSettings } from '../../src/bench/profile/controls';
import { messageOf } from '../../src/errors';
import { runCommand } from './command';

export type Line = 'rts' | 'dtr';
type Levels = Record<Line, boolean>;

/** A command has one state, which stands as RTS. */
export type Target = { serial: string } | (CommandSettings & { folder: string });

/** Each gets one `Reply`, in turn. Any message shows that the harness is alive. */
export type Request = { target: Target } | { line: Line; on: boolean };
export interface Reply {
  error?: string;
}

const SILENCE_LIMIT_MS = 3000;
const DROPPED: Levels = { rts: false, dtr: false };

let levels = DROPPED;
let drive: ((levels: Levels) => Promise<unknown>) | undefined;
let queue: Promise<unknown> = Promise.resolve();

async function openSerial(path: string): Promise<(levels: Levels) => Promise<void>> {
  const { SerialPort } = await import('serialport').catch(() => {
    throw new Error('the "serialport" package is missing. Install it with "npm install serialport"');
  });
  const port = await SerialPort.binding.open({ path, baudRate: 9600 });
  // Both are always given, because a line that is left out would be raised.
  return ({ rts, dtr }) => port.set({ rts, dtr, brk: false, cts: false, dsr: false });
}

async function open(target: Target): Promise<void> {
  drive =
    'serial' in target
      ? await openSerial(target.serial)
      : ({ rts }) => runCommand(target, { name: 'ptt', args: { on: rts }, folder: target.folder });
  await set(DROPPED);
}

async function set(wanted: Levels): Promise<void> {
  levels = wanted;
  await drive?.(wanted);
}

async function drop(): Promise<void> {
  if (levels.rts || levels.dtr) await set(DROPPED);
}

function inTurn(job: () => Promise<void>): Promise<Reply> {
  const reply = queue.then(job).then(
    () => ({}),
    (error: unknown) => ({ error: messageOf(error) }),
  );
  queue = reply;
  return reply;
}

function tell(message: Reply | 'dropped'): void {
  if (process.connected) process.send?.(message, undefined, undefined, () => undefined);
}

let leaving = false;
function leave(): void {
  leaving = true;
  void inTurn(() => set(DROPPED)).then(() => process.exit());
}

const watchdog = setTimeout(() => {
  if (levels.rts || levels.dtr) void inTurn(drop).then(() => tell('dropped'));
}, SILENCE_LIMIT_MS);

process.on('message', (request: Request | 'alive') => {
  watchdog.refresh();
  if (request === 'alive' || leaving) return;
  const job = (): Promise<void> =>
    'target' in request ? open(request.target) : set({ ...levels, [request.line]: request.on });
  void inTurn(job).then(tell);
});
for (const event of ['disconnect', 'SIGINT', 'SIGTERM', 'SIGHUP', 'uncaughtException'])
  process.on(event, leave);
