import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { TestResult } from '@allurereport/core-api';
import { z } from 'zod';
import { writeReport } from '../files';
import type { RunRecord } from '../record';

const HISTORY_FILE = 'allure/history.json';
const MOST_REPORTS = 20;

const pastResult = z.object({
  historyId: z.string(),
  status: z.string(),
  start: z.number(),
  stop: z.number(),
});
/** Newest first. It is kept in a form of our own, so that it survives a change of Allure. */
const historyShape = z.array(
  z.object({ runs: z.string(), simulated: z.boolean(), results: z.array(pastResult) }),
);

type History = z.infer<typeof historyShape>;
type PastResult = z.infer<typeof pastResult>;

const runsOf = ({ runs }: RunRecord): string => runs.map(({ id }) => id).join(' ');

/** The earlier reports in the folder. Rendering one record twice does not count twice. */
export function readHistory(dir: string, record: RunRecord, warn: (message: string) => void): History {
  const path = join(dir, HISTORY_FILE);
  if (!existsSync(path)) return [];
  try {
    return historyShape
      .parse(JSON.parse(readFileSync(path, 'utf8')))
      .filter(({ runs }) => runs !== runsOf(record));
  } catch {
    warn(`${path} is damaged, so Allure's history starts again.`);
    return [];
  }
}

export function saveHistory(dir: string, record: RunRecord, results: TestResult[], earlier: History): void {
  const latest = {
    runs: runsOf(record),
    simulated: record.simulated,
    results: results.map((result) => pastResult.parse(result)),
  };
  writeReport(dir, HISTORY_FILE, JSON.stringify([latest, ...earlier].slice(0, MOST_REPORTS)));
}

function statistic(results: readonly PastResult[]): Record<string, number> {
  const counts: Record<string, number> = { failed: 0, broken: 0, skipped: 0, passed: 0, unknown: 0 };
  for (const { status } of results) counts[status]++;
  return { ...counts, total: results.length };
}

/** The history as Allure asks for it. A simulation is no part of a real device's past. */
export function historyData(record: RunRecord, earlier: History): Record<string, unknown> {
  const history = earlier.filter(({ simulated }) => simulated === record.simulated);
  const byTest = new Map<string, PastResult[]>();
  for (const result of history.flatMap(({ results }) => results)) {
    byTest.set(result.historyId, [...(byTest.get(result.historyId) ?? []), result]);
  }
  const tests = [...byTest].map(([historyId, results]) => {
    const items = results.map(({ status, start, stop }) => ({
      uid: `${historyId}-${start}`,
      status,
      time: { start, stop, duration: stop - start },
    }));
    return [historyId, { statistic: statistic(results), items }] as const;
  });
  const trend = history.map(({ results }) => ({ data: statistic(results) }));
  return { allure2_history: Object.fromEntries(tests), allure2_history_trend: trend };
}
