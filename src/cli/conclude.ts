import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { baselineExitCode, compare, describeComparison, type Comparison } from '../report/baseline';
import { isRecording } from '../report/digest';
import type { RunRecord } from '../report/record';
import { declaredProfile } from '../report/settings';
import { RECORD_FILE } from '../report/store';
import type { PlannedScenario } from '../run/plan';
import { describeVerdicts, exitCodeOf, fallsShort } from './verdicts';

interface Conclusion {
  baseline?: RunRecord;
  report: boolean;
  strict?: boolean;
  verbose?: boolean;
}

const DRAFTED_PROFILE = 'drafted-profile.yaml';

/** How `run` and `report` end: print the verdicts, set the exit code and write the reports. */
export async function conclude(
  dir: string,
  record: RunRecord,
  { baseline, report, strict, verbose }: Conclusion,
): Promise<void> {
  console.log(describeVerdicts(record, verbose));
  const known = baseline || report ? await builtInFor(record) : [];
  const comparison = baseline && compare(record, baseline, known);
  if (comparison) console.log(describeComparison(comparison).join('\n'));
  process.exitCode = comparison ? exitCodeAgainst(comparison, record, strict) : exitCodeOf(record, strict);
  console.log(`Record: ${join(dir, RECORD_FILE)}`);
  const drafted = join(dir, DRAFTED_PROFILE);
  if (isRecording(record) && !record.runs[0].benches[0].source && existsSync(drafted))
    console.log(
      `A profile drafted from the recording: ${drafted}. Check it, and give it with --bench to have more judged.`,
    );
  if (!report) return;
  console.error('Writing the reports...');
  const { renderReports } = await import('../report/render');
  const warn = (message: string): void => console.error(message);
  const written = await renderReports(dir, record, { comparison, known, warn });
  for (const path of written.toReversed()) {
    const near = relative('.', path);
    console.log(`Report: ${near.startsWith('..') ? path : near}`);
  }
}

/** Some scenarios are generated from the TSC's profile. One that the first release read lacks what they need. */
async function builtInFor(record: RunRecord): Promise<PlannedScenario[]> {
  const { builtInScenarios } = await import('../run/plan');
  const current = record.amended ?? record.runs.at(-1)?.ownScenarios;
  return builtInScenarios(current && declaredProfile(record, 'tsc'));
}

function exitCodeAgainst(comparison: Comparison, record: RunRecord, strict = false): number {
  const tested = record.clauses.some(({ scenarios }) =>
    scenarios.some(({ verdict }) => verdict === 'PASS' || verdict === 'FAIL'),
  );
  return baselineExitCode(comparison, strict) || (!tested || (strict && fallsShort(record)) ? 3 : 0);
}
