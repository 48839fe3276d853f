// A process of its own, which works every command, line and instrument for the harness, and knows what is switched on.
// When the harness goes away, however that comes about, it ends what it was doing and switches all of that off.

import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../../src/errors';
import { identify, perform } from '../machines';
import { dropLines } from '../machines/serial';
import { byHand, loudly, RETRY_MS, stillOn, TRIES } from './protocol';
import type { DeviceJob, Hold, Notice, Reply, Request, Task } from './protocol';

const LINES_PATIENCE_S = 3;
const WATCH_EVERY_MS = 250;
/** For a task that is cut short to end, and for a device to answer. */
const ENDING_MS = 2000;
const DEVICE_MS = 30_000;

const NEVER = new AbortController().signal;
const leaving = new AbortController();
setMaxListeners(0, NEVER, leaving.signal);
const running = new Set<Promise<unknown>>();
let holds: Hold[] = [];
let heardAt = performance.now();

function carryOut(task: Task, signal: AbortSignal): Promise<unknown> {
  if ('job' in task) return perform(task.job, signal);
  if ('identify' in task) return identify(task.identify, signal);
  const late = sleep(DEVICE_MS).then(() => Promise.reject(new Error('the device did not answer')));
  return Promise.race([throughDevice(task.device), late]);
}

async function throughDevice({ context, simulated, name, args }: DeviceJob): Promise<void> {
  const { connect } = await import('../..');
  const { CONTROLS } = await import('../../../src/bench/controls/catalogue');
  // Where the controls have an address of their own, the SDR or the sound card is left alone.
  const { controlsAt: address } = context.profile.adapter as { controlsAt?: { host: string; port: number } };
  const adapter = address ? { type: 'pipe' as const, address, timeoutS: 10 } : context.profile.adapter;
  const profile = { ...context.profile, adapter } as typeof context.profile;
  // A simulation that has gone has left nothing on.
  const connection = await connect({ ...context, profile }).catch((error: unknown) => {
    if (!simulated) throw error;
  });
  if (!connection) return;
  try {
    const server = connection.controls[name];
    if (!server) throw new Error('the device no longer serves it');
    await server(args, CONTROLS.find((control) => control.name === name) ?? { name, prompt: () => name });
  } finally {
    await connection.close();
  }
}

function tell(message: Reply | Notice): void {
  if (process.connected) process.send?.(message, undefined, undefined, () => undefined);
}

async function switchOff(hold: Hold): Promise<void> {
  const { key, task } = hold;
  let error: string | undefined;
  for (let tries = 0; task && tries < TRIES && (tries === 0 || error); tries++) {
    // A device may have to be rid of the harness's connection before it can take ours.
    if (error) await sleep('device' in task ? ENDING_MS : RETRY_MS);
    error = await carryOut(task, NEVER).then(() => undefined, messageOf);
  }
  if (!task || error) process.stderr.write(loudly(error ? stillOn(hold, error) : byHand(hold)));
  else process.stderr.write(`To leave the bench safe, mptc has carried out "${hold.name}".\n`);
  tell({ key, error });
}

function track(work: Promise<unknown>): void {
  running.add(work);
  void work.finally(() => running.delete(work));
}

let lapses: Promise<unknown> = Promise.resolve();

async function leave(): Promise<void> {
  if (leaving.signal.aborted) return;
  leaving.abort();
  await Promise.all([dropLines(), Promise.race([Promise.all(running), sleep(ENDING_MS)])]);
  const latestFirst = holds.toReversed();
  const first = latestFirst.filter(({ transmitter, task }) => transmitter || !task);
  await Promise.all([dropLines(), lapses, ...first.map(switchOff)]);
  for (const hold of latestFirst) if (!first.includes(hold)) await switchOff(hold);
  await dropLines();
  // Lets the last words and notices out.
  process.stderr.write('', () => setImmediate(() => process.exit()));
}

function watch(): void {
  if (leaving.signal.aborted) return;
  const silentS = (performance.now() - heardAt) / 1000;
  if (silentS > LINES_PATIENCE_S) void dropLines().then((any) => any && tell('dropped'));
  const lapsed = holds.filter(({ patienceS = Infinity }) => silentS > patienceS);
  if (lapsed.length === 0) return;
  holds = holds.filter((hold) => !lapsed.includes(hold));
  lapses = Promise.all([lapses, ...lapsed.map(switchOff)]);
}
// If it is this process that was held up, it first reads what came meanwhile.
setInterval(() => setImmediate(watch), WATCH_EVERY_MS);

process.on('message', (request: Request) => {
  heardAt = performance.now();
  if (request === 'alive' || leaving.signal.aborted) return;
  if (request === 'leave') void leave();
  else if ('holds' in request) ({ holds } = request);
  else {
    const { id, task } = request;
    track(
      (task ? carryOut(task, leaving.signal) : Promise.resolve()).then(
        (answer) => tell({ id, answer }),
        (error: unknown) => tell({ id, error: messageOf(error) }),
      ),
    );
  }
});
// The terminal may have gone with the harness.
process.stderr.on('error', () => undefined);
for (const event of ['disconnect', 'SIGINT', 'SIGTERM', 'SIGHUP', 'uncaughtException'])
  process.on(event, () => void leave());
if (!process.connected) void leave();
