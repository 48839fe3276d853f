import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { hostname, uptime } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileError, UserError } from '../errors';

// Each process puts down a file of its own and then looks for another's, so no two can both take over a dead lock.

const LOCK_NAME = /^\.lock-(\d+)-(\d+)-(.*)$/;
const TRIES = 4;
const BEAT_MS = 5000;
/** Another machine's process cannot be asked after, so its lock holds only while it keeps touching it. */
const SILENT_MS = 60_000;

const held = new Set<string>();

/** Does `work` while no other mptc may write in the folder. A call inside another for one folder just runs. */
export async function withFolder<T>(folder: string, work: () => T | Promise<T>): Promise<T> {
  const path = resolve(folder, `.lock-${process.pid}-${birthOf(process.pid) ?? 0}-${thisHost()}`);
  if (held.has(path)) return work();
  const isNew = !existsSync(folder);
  await take(folder, path);
  held.add(path);
  const beat = setInterval(() => quietly(() => utimesSync(path, new Date(), new Date())), BEAT_MS).unref();
  const release = (): void => {
    clearInterval(beat);
    held.delete(path);
    quietly(() => rmSync(path));
    // This removes only a folder that is still empty.
    if (isNew) quietly(() => rmdirSync(folder));
  };
  process.once('exit', release);
  try {
    return await work();
  } finally {
    process.off('exit', release);
    release();
  }
}

async function take(folder: string, path: string): Promise<void> {
  for (let tries = 1; ; tries++) {
    let rival: string | undefined;
    try {
      mkdirSync(folder, { recursive: true });
      writeFileSync(path, '');
      rival = readdirSync(folder)
        .filter((name) => LOCK_NAME.test(name) && resolve(folder, name) !== path)
        .find((name) => !clearIfDead(folder, name));
      if (!rival) return;
      rmSync(path);
    } catch (error) {
      throw fileError('write', folder, error);
    }
    if (tries === TRIES) {
      const [, pid, , host] = LOCK_NAME.exec(rival) ?? [];
      throw new UserError(
        `${folder} is in use by another run (process ${pid} on ${host}). Wait for it, or give another --out. ` +
          `If there is no such run, delete ${join(folder, rival)}.`,
      );
    }
    // Two that came together have both stepped back.
    await sleep(20 + 100 * Math.random());
  }
}

function clearIfDead(folder: string, name: string): boolean {
  const [, pid, birth, host] = LOCK_NAME.exec(name) ?? [];
  const silentMs = Date.now() - (statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0);
  const isLive =
    host === thisHost() ? isRunning(Number(pid), birth, silentMs < 1000 * uptime()) : silentMs < SILENT_MS;
  if (!isLive) rmSync(join(folder, name), { force: true });
  return !isLive;
}

function isRunning(pid: number, birth: string, sinceBoot: boolean): boolean {
  if (birth !== '0') return birthOf(pid) === birth;
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ESRCH') return false;
  }
  return sinceBoot;
}

/** On Linux, when a living process started. It tells that process from a later one with its number. */
function birthOf(pid: number): string | undefined {
  return quietly(() => {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /s, '')
      .split(' ');
    return fields[0] === 'Z' ? undefined : fields[19];
  });
}

function thisHost(): string {
  return hostname().replace(/[^\w.-]/g, '_');
}

function quietly<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}
