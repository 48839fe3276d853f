import { join } from 'node:path';
import { removeReports } from '../report/files';
import { copyEvidence } from '../report/gather';
import { mergeRecords } from '../report/merge';
import type { RunRecord } from '../report/record';
import { recordHash, writeRecord } from '../report/store';
import { openSealed } from '../report/verify';
import { keepEarlierRecord, newRunId } from './journal';

const MERGED_FOLDER = join('reports', 'merged');
const MOST_WARNINGS = 10;

/** Brings the records at `places` and their evidence together in one folder, as one record. */
export function combineRuns(
  places: readonly string[],
  out: string | undefined,
  warn: (message: string) => void,
): { dir: string; record: RunRecord } {
  const sources = places.map(openSealed);
  const record =
    sources.length === 1 ? sources[0].record : mergeRecords(sources.map((source) => source.record));
  const dir = out ?? (sources.length === 1 ? sources[0].dir : MERGED_FOLDER);
  const problems = sources.flatMap((source) => copyEvidence(source.record, source.dir, dir));
  for (const problem of problems.slice(0, MOST_WARNINGS)) warn(problem);
  if (problems.length > 0)
    warn(`Evidence files that are lost or changed: ${problems.length}. "mptc verify" lists them.`);
  if (holds(dir, record)) return { dir, record: { ...record, sha256: recordHash(record) } };
  removeReports(dir);
  keepEarlierRecord(dir, newRunId(new Date()));
  return { dir, record: writeRecord(dir, record) };
}

function holds(dir: string, record: RunRecord): boolean {
  try {
    return openSealed(dir).record.sha256 === recordHash(record);
  } catch {
    return false;
  }
}
