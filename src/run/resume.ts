import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Profile } from '../bench/profile/schema';
import { isSection } from '../bench/profile/values';
import { UserError } from '../errors';
import { VERSION } from '../package';
import { isScenario } from '../report/assemble';
import type { BenchInfo, RunRecord } from '../report/record';
import { readRecord, recordHash, RECORD_FILE } from '../report/store';
import { hashFile } from './benches';
import type { Choice, Chosen } from './choose';
import type { PlannedScenario } from './gherkin';
import { clausesNamed } from './selection';
import { profileFor } from './setup';

// A resumed run must test the same thing in the same way, or the record would speak of two devices as one.

class NothingToResume extends UserError {
  override readonly exitCode = 3;
}

/** The record that `--resume` continues, if the killed run got as far as writing one. */
export function recordToResume(folder: string): RunRecord | undefined {
  const path = join(folder, RECORD_FILE);
  if (!existsSync(path)) return undefined;
  const record = readRecord(path);
  if (record.sha256 !== recordHash(record))
    throw new UserError(`Cannot resume ${path}: it was changed after it was written.`);
  return record;
}

/** What the record has yet to run. It is refused unless the command is for the same run. No device is touched. */
export async function unfinishedIn(
  record: RunRecord,
  chosen: Chosen,
  choice: Choice,
  folder: string,
): Promise<PlannedScenario[]> {
  const held = record.clauses.flatMap(({ id, scenarios }) =>
    scenarios.filter(isScenario).map((result) => ({ result, key: `${id} "${result.name}"` })),
  );
  const keys = held.map(({ key }) => key);
  const difference =
    (await setupDifference(record, chosen)) ?? choiceDifference(record, keys, chosen, choice);
  if (difference) throw refusal(folder, `${difference} is not that of the earlier run`);

  const planned = new Map(chosen.plan.map((scenario) => [keyOf(scenario), scenario]));
  for (const { result, key } of held) {
    const steps = planned.get(key)?.steps;
    if (!steps) throw refusal(folder, `there is no longer a scenario ${key}`);
    if (
      result.finished &&
      !isDeepStrictEqual(
        steps,
        result.steps.map(({ text }) => text),
      )
    )
      throw refusal(folder, `the scenario ${key} has changed since it ran`);
  }
  const unfinished = held
    .filter(({ result }) => !result.finished)
    .flatMap(({ key }) => planned.get(key) ?? []);
  if (unfinished.length > 0) return unfinished;
  throw new NothingToResume(
    `Nothing was tested: the run in ${folder} had already finished. Leave out --resume to test again, ` +
      'or see its results with "mptc report".',
  );
}

/** Only a device that has been reached can say whether it is a simulation. */
export function checkSameBenches({ runs }: RunRecord, benches: readonly BenchInfo[], folder: string): void {
  const earlier = runs.flatMap((run) => run.benches);
  if (benches.some((bench) => earlier.some(({ simulated }) => simulated !== bench.simulated)))
    throw refusal(folder, 'one device is a simulation and the other is not');
}

function refusal(folder: string, cause: string): UserError {
  return new UserError(
    `Cannot resume ${join(folder, RECORD_FILE)}: ${cause}. Give the same options as then, or start afresh without --resume.`,
  );
}

function keyOf({ clause, name }: PlannedScenario): string {
  return `${clause} "${name}"`;
}

async function setupDifference({ runs }: RunRecord, { setup }: Chosen): Promise<string | undefined> {
  const recording = setup.recording && (await hashFile(setup.recording.path));
  for (const run of runs) {
    if (run.harnessVersion !== VERSION) return 'the version of mptc';
    if (run.seed !== setup.seed) return 'the seed';
    if (!isDeepStrictEqual(run.faults.toSorted(), setup.variations.toSorted())) return 'the seeded fault';
    for (const bench of run.benches) {
      if (bench.recording?.sha256 !== recording) return 'the recording';
      const now = profileFor(setup, bench.profile.device.kind).profile;
      const key = firstDifference(settingsOf(bench.profile), settingsOf(now));
      if (key !== undefined) return `the profile (${key})`;
    }
  }
  return undefined;
}

/** With no choice given, the run goes on with the one that it had. */
function choiceDifference(
  { runs }: RunRecord,
  held: readonly string[],
  { plan, scenarios }: Chosen,
  { spec, clause, exclude, feature, shard }: Choice,
): string | undefined {
  if (!(spec ?? clause ?? exclude ?? feature ?? shard)) return undefined;
  const same = (first: readonly string[], second: readonly string[]): boolean =>
    isDeepStrictEqual(new Set(first), new Set(second));
  const isSame =
    same(held, scenarios.map(keyOf)) && same(runs.at(-1)?.excluded ?? [], clausesNamed(plan, exclude));
  return isSame ? undefined : 'the selection';
}

/** As the record holds it, without the names and addresses that may be corrected at any time. */
function settingsOf(profile: Profile): unknown {
  return JSON.parse(
    JSON.stringify({ ...profile, declaration: { equipment: profile.declaration.equipment } }),
  );
}

/** The key of the first setting that differs, such as "trunking.sys". */
function firstDifference(was: unknown, is: unknown, path: string[] = []): string | undefined {
  if (isDeepStrictEqual(was, is)) return undefined;
  if (!isSection(was) || !isSection(is)) return path.join('.');
  const key = Object.keys({ ...was, ...is }).find((name) => !isDeepStrictEqual(was[name], is[name])) ?? '';
  return firstDifference(was[key], is[key], [...path, key]);
}
