import { existsSync, lstatSync, readdirSync, rmSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileError } from '../errors';
import { isScenario } from '../report/assemble';
import { asAttempts, sameDevice } from '../report/merge';
import { evidenceOf } from '../report/read-evidence';
import type { Attempt, BenchInfo, RunRecord, ScenarioRef } from '../report/record';
import { readRecord, RECORD_FILE } from '../report/store';

// What a folder holds of the runs before its present one.

export type Failure = Attempt & ScenarioRef;

const RUN_ID = String.raw`\d{8}T\d{6}Z-[\da-f]{6}`;

/** The names of the records that later runs replaced, newest first. */
function oldRecords(folder: string): string[] {
  return namesIn(folder, new RegExp(`^results-${RUN_ID}\\.json$`)).reverse();
}

function namesIn(folder: string, pattern: RegExp): string[] {
  return existsSync(folder)
    ? readdirSync(folder)
        .filter((name) => pattern.test(name))
        .sort()
    : [];
}

/** Every failure that the folder knows of on these devices. Each record takes them over from the one before. */
export function earlierFailures(folder: string, benches: readonly BenchInfo[]): Failure[] {
  const failures: Failure[] = [];
  let unmet = benches;
  for (const name of [RECORD_FILE, ...oldRecords(folder)]) {
    if (unmet.length === 0) break;
    let record: RunRecord;
    try {
      record = readRecord(join(folder, name));
    } catch {
      continue;
    }
    const tested = record.runs.flatMap((run) => run.benches);
    const others = unmet.filter((bench) => !tested.some((earlier) => mayBeSame(earlier, bench)));
    if (others.length < unmet.length) failures.push(...failuresIn(record));
    unmet = others;
  }
  // A job that meets one known failure every night lists it once for each build.
  const key = ({ clause, name, firmware, reason }: Failure): string =>
    JSON.stringify([clause, name, firmware, reason.replace(/\d+/g, '')]);
  failures.sort((first, second) => first.run.localeCompare(second.run));
  return [...new Map(failures.map((failure) => [key(failure), failure])).values()].map((failure) => ({
    ...failure,
    evidence: failure.evidence.filter(({ path }) => existsSync(join(folder, path))),
  }));
}

/** Filling in a serial number, or correcting a name, does not make another device. */
function mayBeSame(earlier: BenchInfo, now: BenchInfo): boolean {
  const [was, is] = [earlier.profile.device, now.profile.device];
  const name = was.serial && was.serial === is.serial ? is.name : was.name;
  const device = { ...was, name, serial: was.serial && is.serial ? was.serial : is.serial };
  return sameDevice({ ...earlier, profile: { ...earlier.profile, device } }, now);
}

function failuresIn({ runs, clauses }: RunRecord): Failure[] {
  const firmwareIn = (run: string): string | undefined =>
    runs.find(({ id }) => id === run)?.benches[0]?.profile.device.firmware;
  const tried = clauses.flatMap(({ id: clause, scenarios }) =>
    scenarios
      .filter(isScenario)
      .flatMap((result) =>
        [...result.attempts, ...asAttempts(result)]
          .filter(({ verdict }) => verdict === 'FAIL')
          .map((attempt) => ({ firmware: firmwareIn(attempt.run), ...attempt, clause, name: result.name })),
      ),
  );
  return [...runs.flatMap(({ untried = [] }) => untried), ...tried];
}

export interface Surplus {
  records: number;
  bytes: number;
  /** Records, and the evidence that no other record names, relative to the folder. */
  paths: string[];
}

/** What could go, if `record` and the latest `keep` of the records before it are to stay whole. */
export function surplusIn(folder: string, record: RunRecord, keep = 0): Surplus {
  const old = oldRecords(folder);
  const staying = [record, ...old.splice(0, keep).map((name) => readRecord(join(folder, name)))];
  const needed = new Set<string>();
  for (const each of staying) {
    for (let { path } of evidenceOf(each))
      for (; !needed.has(path); path = posix.dirname(path)) needed.add(path);
  }
  const within = (path: string): string[] =>
    lstatSync(join(folder, path)).isDirectory()
      ? readdirSync(join(folder, path)).map((name) => posix.join(path, name))
      : [];
  const spare = (path: string): string[] => (needed.has(path) ? within(path).flatMap(spare) : [path]);
  const size = (path: string): number => {
    const stat = lstatSync(join(folder, path));
    return stat.isDirectory() ? within(path).reduce((sum, inner) => sum + size(inner), 0) : stat.size;
  };
  const present = record.runs.map(({ id }) => id);
  const evidence = namesIn(join(folder, 'evidence'), new RegExp(`^${RUN_ID}$`)).filter(
    (id) => !present.includes(id),
  );
  const paths = [...old, ...evidence.flatMap((id) => spare(`evidence/${id}`))];
  return { records: old.length, paths, bytes: paths.reduce((sum, path) => sum + size(path), 0) };
}

export function removeSurplus(folder: string, { paths }: Surplus): void {
  for (const path of paths.map((name) => join(folder, name))) {
    try {
      rmSync(path, { recursive: true, force: true, maxRetries: 3 });
    } catch (error) {
      throw fileError('write', path, error);
    }
  }
}

export function describeSurplus({ records, bytes }: Surplus): string {
  return `${records} earlier run${records === 1 ? '' : 's'}, with ${(bytes / 1e6).toFixed(1)} MB that nothing else needs`;
}
