import { join } from 'node:path';
import { loadProfile } from '../bench/profile/load';
import { UserError } from '../errors';
import { removeReports } from '../report/files';
import { copyEvidence } from '../report/gather';
import { mergeRecords } from '../report/merge';
import type { RunRecord } from '../report/record';
import { recordHash, writeRecord } from '../report/store';
import { openSealed } from '../report/verify';
import { keepEarlierRecord, newRunId } from './journal';

const MERGED_FOLDER = join('reports', 'merged');
const MOST_WARNINGS = 10;

interface Combination {
  sources: { dir: string; record: RunRecord }[];
  record: RunRecord;
}

/** Where the record of these runs goes. */
export function combinedFolder(places: readonly string[], out?: string): string {
  return out ?? (places.length === 1 ? openSealed(places[0]).dir : MERGED_FOLDER);
}

/** Makes one record of those at `places`, under the profile `bench` if one is given. It writes nothing. */
export function combineRuns(places: readonly string[], bench?: string): Combination {
  const sources = places.map(openSealed);
  const [first, ...others] = sources.map(({ record }) => record);
  const amended = bench === undefined ? first : amend(first, others, bench);
  return { sources, record: others.length === 0 ? amended : mergeRecords([amended, ...others]) };
}

function amend(record: RunRecord, others: readonly RunRecord[], source: string): RunRecord {
  const profile = loadProfile(source);
  const { kind, serial } = profile.device;
  const records = [record, ...others];
  const runs = records.flatMap((one) => one.runs);
  const tested = runs
    .flatMap(({ benches }) => benches.map((bench) => bench.profile.device))
    .filter((device) => device.kind === kind);
  if (tested.length === 0) throw new UserError(`${source} describes a ${kind}, and these runs tested none.`);
  const other = tested.find((device) => device.serial !== undefined && device.serial !== serial);
  if (other)
    throw new UserError(
      `${source} is not of the device that was tested, whose serial number is ${other.serial}.`,
    );
  // It must come last, even if the bench's clock was ahead of this one.
  const times = [
    new Date().toISOString(),
    ...runs.map(({ startedAt }) => startedAt),
    ...records.flatMap((one) => one.amended?.at ?? []),
  ];
  const at = new Date(Math.max(...times.map((time) => Date.parse(time))) + 1).toISOString();
  return { ...record, amended: { at, source, profile } };
}

/** Puts the record and all its evidence in `dir`. */
export function keepCombination(
  { sources, record }: Combination,
  dir: string,
  warn: (message: string) => void,
): RunRecord {
  const problems = sources.flatMap((source) => copyEvidence(source.record, source.dir, dir));
  for (const problem of problems.slice(0, MOST_WARNINGS)) warn(problem);
  if (problems.length > 0)
    warn(`Evidence files that are lost or changed: ${problems.length}. "mptc verify" lists them.`);
  if (holds(dir, record)) return { ...record, sha256: recordHash(record) };
  removeReports(dir);
  keepEarlierRecord(dir, newRunId(new Date()));
  return writeRecord(dir, record);
}

function holds(dir: string, record: RunRecord): boolean {
  try {
    return openSealed(dir).record.sha256 === recordHash(record);
  } catch {
    return false;
  }
}
