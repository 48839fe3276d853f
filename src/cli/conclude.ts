import { join, relative } from 'node:path';
import type { RunRecord } from '../report/record';
import { RECORD_FILE } from '../report/store';
import { describeVerdicts, exitCodeOf } from './verdicts';

interface Conclusion {
  baseline?: RunRecord;
  report: boolean;
  strict?: boolean;
  verbose?: boolean;
}

/** How `run` and `report` end: print the verdicts, set the exit code and write the reports. */
export async function conclude(
  dir: string,
  record: RunRecord,
  { baseline, report, strict, verbose }: Conclusion,
): Promise<void> {
  console.log(describeVerdicts(record, verbose));
  process.exitCode = baseline ? await judgeAgainst(baseline, record, strict) : exitCodeOf(record, strict);
  console.log(`Record: ${join(dir, RECORD_FILE)}`);
  if (!report) return;
  console.error('Writing the reports...');
  const { renderReports } = await import('../report/render');
  const { planScenarios } = await import('../run/plan');
  const warn = (message: string): void => console.error(message);
  const written = await renderReports(dir, record, { baseline, known: await planScenarios(), warn });
  for (const path of written.toReversed()) {
    const near = relative('.', path);
    console.log(`Report: ${near.startsWith('..') ? path : near}`);
  }
}

async function judgeAgainst(baseline: RunRecord, record: RunRecord, strict = false): Promise<number> {
  const { baselineExitCode, compare, describeComparison } = await import('../report/baseline');
  const comparison = compare(record, baseline);
  console.log(describeComparison(comparison).join('\n'));
  const tested = record.clauses.some(({ scenarios }) =>
    scenarios.some(({ verdict }) => verdict === 'PASS' || verdict === 'FAIL'),
  );
  return baselineExitCode(comparison, strict) || (tested ? 0 : 3);
}
