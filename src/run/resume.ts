import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { UserError } from '../errors';
import { isScenario } from '../report/assemble';
import type { RunInfo, RunRecord } from '../report/record';
import { readRecord, recordHash, RECORD_FILE } from '../report/store';
import type { PlannedScenario } from './plan';

/** The record that `--resume` continues, if the killed run got as far as writing one. */
export function recordToResume(folder: string): RunRecord | undefined {
  const path = join(folder, RECORD_FILE);
  if (!existsSync(path)) return undefined;
  const record = readRecord(path);
  if (record.sha256 !== recordHash(record))
    throw new UserError(`Cannot resume ${path}: it was changed after it was written.`);
  return record;
}

export function unfinishedIn(
  record: RunRecord,
  plan: readonly PlannedScenario[],
  folder: string,
): PlannedScenario[] {
  return record.clauses.flatMap(({ id, scenarios }) =>
    scenarios
      .filter((scenario) => isScenario(scenario) && !scenario.finished)
      .map(({ name }) => {
        const planned = plan.find((scenario) => scenario.clause === id && scenario.name === name);
        if (planned) return planned;
        throw new UserError(
          `Cannot resume ${join(folder, RECORD_FILE)}: ${id} no longer has the scenario "${name}".`,
        );
      }),
  );
}

/** A resumed run must test the same thing in the same way, or the record would speak of two devices as one. */
export function checkSameRun(earlier: RunInfo, now: RunInfo, folder: string): void {
  const refuse = (what: string): never => {
    throw new UserError(
      `Cannot resume ${join(folder, RECORD_FILE)}: ${what} is not that of the earlier run. ` +
        'Give the same options as then, or start afresh without --resume.',
    );
  };
  if (earlier.seed !== now.seed) refuse('the seed');
  if (!isDeepStrictEqual(earlier.faults, now.faults)) refuse('the seeded fault');
  const identity = ({ profile, simulated, recording }: RunInfo['benches'][number]): string =>
    JSON.stringify([profile, simulated, recording?.sha256]);
  const known = earlier.benches.map(identity);
  if (!now.benches.every((bench) => known.includes(identity(bench)))) refuse('the profile or recording');
}
