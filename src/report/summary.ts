import { compare, groupChanges } from './baseline';
import type { RunRecord, ScenarioResult } from './record';
import {
  describeRun,
  devicesOf,
  failedBefore,
  fullName,
  SIMULATED_NOTICE,
  tally,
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

function baselineSections(record: RunRecord, baseline: RunRecord): string[] {
  const comparison = compare(record, baseline);
  const groups = groupChanges(comparison, MOST_LINES).flatMap(({ heading, lines }) =>
    section(`### ${heading}`, lines),
  );
  return ['## Against the baseline', ...comparison.caveats, ...(groups.length > 0 ? groups : ['No change.'])];
}

/** A Markdown page for a CI job. */
export function summaryMarkdown(record: RunRecord, baseline?: RunRecord): string {
  const tests = record.clauses.flatMap((clause) =>
    clause.scenarios.map((scenario) => ({ ...scenario, name: fullName(clause, scenario) })),
  );
  const listed = (heading: string, wanted: (test: ScenarioResult) => boolean): string[] => {
    const found = tests.filter(wanted);
    const shown = found.length > MOST_LINES ? `the first ${MOST_LINES} of ${found.length}` : found.length;
    return section(
      `## ${heading} (${shown})`,
      found.slice(0, MOST_LINES).map(({ name, reason }) => `${name}: ${reason}`),
    );
  };
  const rows = record.clauses.map(({ id, title, verdict, scenarios }) => {
    const words = verdict === 'FAIL' ? '**FAIL**' : verdictWords(verdict);
    return `| ${plain(id)} | ${plain(title)} | ${words} | ${tally(scenarios)} |`;
  });
  const provisional = tests.flatMap(({ name, measurements }) =>
    measurements.filter((one) => one.provisional).map((one) => `${name}: ${one.name}: ${one.provisional}`),
  );
  return `${[
    `# Conformance of ${plain(devicesOf(record).join(' and '))}`,
    ...(record.simulated ? [`> **${SIMULATED_NOTICE}**`] : []),
    `**Clauses:** ${tally(record.clauses)}. **Scenarios and monitor rules:** ${tally(tests)}.`,
    ...(baseline ? baselineSections(record, baseline) : []),
    ...listed('Failed', ({ verdict }) => verdict === 'FAIL'),
    ...listed('Inconclusive', ({ verdict }) => verdict === 'INCONCLUSIVE'),
    ...listed('Failed earlier, and retested', failedBefore),
    '## Clauses',
    ['| Clause | Title | Verdict | Scenarios and rules |', '| --- | --- | --- | --- |', ...rows].join('\n'),
    ...section('## Provisional limits', provisional),
    ...section('## Runs', record.runs.map(describeRun)),
  ].join('\n\n')}\n`;
}
