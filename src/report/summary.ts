import { groupChanges, type Comparison } from './baseline';
import { crashesOf, foldClauses, outsideReadings, suspicionsOf } from './digest';
import { findingsOf } from './findings';
import type { RunRecord, ScenarioResult } from './record';
import { describeStale } from './settings';
import { testsOf } from './tests';
import {
  describeRun,
  devicesOf,
  failedBefore,
  findingFacts,
  findingTitle,
  fullName,
  instrumentsOf,
  SIMULATED_NOTICE,
  tally,
  totalsOf,
  verdictWords,
} from './wording';

/** Keeps the page inside the 1 MB that job pages commonly allow. */
const MOST_LINES = 100;

/** Text as Markdown that shows just that text, on one line. */
function plain(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .replace(/[\\`*_[\]|~$#]/g, '\\$&')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
}

function section(heading: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [heading, lines.map((line) => `- ${plain(line)}`).join('\n')] : [];
}

function baselineSections(comparison: Comparison): string[] {
  const groups = groupChanges(comparison, MOST_LINES).flatMap(({ heading, lines }) =>
    section(`### ${heading}`, lines),
  );
  return ['## Against the baseline', ...comparison.caveats, ...(groups.length > 0 ? groups : ['No change.'])];
}

function counting(heading: string, count: number): string {
  return `## ${heading} (${count > MOST_LINES ? `the first ${MOST_LINES} of ${count}` : count})`;
}

function findingSections(record: RunRecord): string[] {
  const findings = findingsOf(record);
  const sections = findings.slice(0, MOST_LINES).flatMap((finding, index) =>
    section(
      `### ${index + 1}. ${plain(findingTitle(finding))}`,
      [['Charged to', finding.clause], ...findingFacts(record, finding)].map((fact) => fact.join(': ')),
    ),
  );
  return findings.length > 0 ? [counting('Findings', findings.length), ...sections] : [];
}

/** A Markdown page for a CI job. */
export function summaryMarkdown(record: RunRecord, comparison?: Comparison): string {
  const tests = record.clauses.flatMap((clause) =>
    clause.scenarios.map((scenario) => ({ ...scenario, name: fullName(clause, scenario) })),
  );
  const listed = (heading: string, lines: string[]): string[] =>
    section(counting(heading, lines.length), lines.slice(0, MOST_LINES));
  const where = (wanted: (test: ScenarioResult) => boolean): string[] =>
    tests.filter(wanted).map(({ name, reason }) => `${name}: ${reason}`);
  const { shown, folded } = foldClauses(record);
  const rows = shown.map((clause) => {
    const words = clause.verdict === 'FAIL' ? '**FAIL**' : verdictWords(clause.verdict);
    return `| ${plain(clause.id)} | ${plain(clause.title)} | ${words} | ${tally(testsOf(clause))} |`;
  });
  const provisional = tests.flatMap(({ name, measurements }) =>
    measurements.filter((one) => one.provisional).map((one) => `${name}: ${one.name}: ${one.provisional}`),
  );
  return `${[
    `# Conformance of ${plain(devicesOf(record).join(' and '))}`,
    ...(record.simulated ? [`> **${SIMULATED_NOTICE}**`] : []),
    `**${totalsOf(record).join('. ')}.**`,
    ...findingSections(record),
    ...listed('Crashes', crashesOf(record)),
    ...listed('Suspicions', suspicionsOf(record)),
    ...section('## To be run again', describeStale(record)),
    ...(comparison ? baselineSections(comparison) : []),
    ...listed(
      'Inconclusive',
      where(
        ({ verdict, finished, reason }) =>
          verdict === 'INCONCLUSIVE' && finished && !reason.startsWith('Blocked by'),
      ),
    ),
    ...listed('Failed earlier, and retested', where(failedBefore)),
    '## Clauses',
    ...(rows.length > 0
      ? [['| Clause | Title | Verdict | Tests |', '| --- | --- | --- | --- |', ...rows].join('\n')]
      : []),
    ...folded.map(plain),
    ...listed('Provisional limits', provisional),
    ...listed(
      'Outside readings',
      outsideReadings(record).map(({ text }) => text),
    ),
    ...section('## Instruments', instrumentsOf(record.runs.flatMap(({ benches }) => benches))),
    ...section('## Runs', record.runs.map(describeRun)),
  ].join('\n\n')}\n`;
}
