import { createHash } from 'node:crypto';
import { open } from 'node:fs/promises';
import { relative } from 'node:path';
import type { Profile } from '../bench/profile/schema';
import { BenchTrouble } from '../bench/verdict';
import { fileError, UserError } from '../errors';
import { PACKAGE_ROOT } from '../package';
import type { BenchInfo } from '../report/record';
import type { PlannedScenario } from './plan';
import { DEVICE_KINDS, type Setup } from './setup';
import { stationFor } from './station';
import { simulatedDeviceOf } from './tags';

/** Reaches each device that the scenarios test, and describes it for the record. */
export async function reachBenches(
  setup: Setup,
  scenarios: readonly PlannedScenario[],
): Promise<BenchInfo[]> {
  const kinds = DEVICE_KINDS.filter((kind) =>
    scenarios.some(({ pickle }) => simulatedDeviceOf(pickle) === kind),
  );
  const benches: BenchInfo[] = [];
  let recording: BenchInfo['recording'];
  for (const station of new Set(kinds.map((kind) => stationFor(setup, kind)))) {
    const { profile, source } = station.loaded;
    const reached = await station.reach().catch((error: unknown) => {
      throw error instanceof BenchTrouble
        ? new UserError(`${source}: cannot reach the device: ${error.message}`)
        : error;
    });
    if (setup.recording)
      recording ??= { path: setup.recording.path, sha256: await hashFile(setup.recording.path) };
    benches.push({
      source: setup.bench ?? (source && relative(PACKAGE_ROOT, source)),
      profile,
      ...reached,
      recording,
    });
  }
  return benches;
}

/** True if each process that opens the bench gets a device of its own. */
export function isReplicable({ adapter }: Profile): boolean {
  return adapter?.type === 'simulated' || (adapter?.type === 'pipe' && adapter.command !== undefined);
}

export async function hashFile(path: string): Promise<string> {
  const hash = createHash('sha256');
  // A stream would make a new buffer for each read.
  const buffer = Buffer.allocUnsafe(1 << 20);
  try {
    const file = await open(path);
    try {
      for (let count; (count = (await file.read(buffer)).bytesRead) > 0;)
        hash.update(buffer.subarray(0, count));
    } finally {
      await file.close();
    }
  } catch (error) {
    throw fileError('read', path, error);
  }
  return hash.digest('hex');
}
