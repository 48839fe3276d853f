import { styleText } from 'node:util';
import type { ClauseVerdict } from '../bench/verdict';
import type { ClauseResult, RunRecord } from '../report/record';

const COLOURS = {
  PASS: 'green',
  FAIL: 'red',
  INCONCLUSIVE: 'yellow',
  PARTIAL: 'cyan',
  NOT_TESTED: 'gray',
  OPTION_NOT_FITTED: 'gray',
} as const satisfies Record<ClauseVerdict, string>;

const VERDICTS = Object.keys(COLOURS) as ClauseVerdict[];
const REASONS_SHOWN = 3;

/** A line for each clause, with the reasons for whatever did not pass, and then the totals. */
export function describeVerdicts(record: RunRecord, verbose = false): string {
  const { clauses } = record;
  const verdictWidth = Math.max(...clauses.map(({ verdict }) => verdict.length));
  const idWidth = Math.max(...clauses.map(({ id }) => id.length));
  const coloured = process.stdout.isTTY && process.stdout.hasColors();
  const lines = clauses.flatMap((clause) => {
    const verdict = clause.verdict.padEnd(verdictWidth);
    const shown = coloured ? styleText(COLOURS[clause.verdict], verdict) : verdict;
    return [
      `${shown}  ${clause.id.padEnd(idWidth)}  ${clause.title}`,
      ...(verbose ? everyResult(clause) : reasons(clause)),
    ];
  });
  const scenarios = clauses.flatMap((clause) => clause.scenarios).filter(({ kind }) => kind === 'scenario');
  lines.push('', totals(clauses, 'clause'), totals(scenarios, 'scenario'));
  if (record.simulated)
    lines.push('SIMULATED: these results come from a simulated device, and cannot be signed.');
  return lines.join('\n');
}

function reasons({ verdict, scenarios, scenarioCount }: ClauseResult): string[] {
  if (verdict === 'PASS' || verdict === 'OPTION_NOT_FITTED') return [];
  if (verdict === 'PARTIAL' || verdict === 'NOT_TESTED') {
    const lacking = new Set(
      scenarios.filter((scenario) => scenario.verdict === 'NOT_TESTED').map(({ reason }) => reason),
    );
    const held = scenarios.filter(({ kind }) => kind === 'scenario').length;
    if (held < scenarioCount)
      lacking.add(`This record holds ${held} of the clause's ${scenarioCount} scenarios.`);
    return firstFew([...lacking], verdict === 'PARTIAL' ? REASONS_SHOWN : 1);
  }
  const worst = scenarios.filter((scenario) => scenario.verdict === verdict);
  return firstFew(worst.map(({ name, reason }) => `${name}\n      ${reason}`));
}

function firstFew(lines: string[], count = REASONS_SHOWN): string[] {
  const more = lines.length > count ? ` (and ${lines.length - count} more)` : '';
  return lines.slice(0, count).map((line, index) => `    ${line}${index === count - 1 ? more : ''}`);
}

function everyResult({ scenarios }: ClauseResult): string[] {
  return scenarios.flatMap(({ verdict, name, reason, measurements, observations }) => [
    `    ${verdict}  ${name}`,
    ...[
      ...new Set([
        ...(verdict === 'PASS' ? [] : [reason]),
        ...measurements.map((measurement) => measurement.reason),
      ]),
      ...observations.map((text) => `Observed: ${text}`),
    ].map((line) => `      ${line}`),
  ]);
}

function totals(results: readonly { verdict: ClauseVerdict }[], noun: string): string {
  const counts = VERDICTS.map((verdict) => [
    results.filter((result) => result.verdict === verdict).length,
    verdict,
  ])
    .filter(([count]) => count !== 0)
    .map((pair) => pair.join(' '));
  return `${results.length} ${noun}${results.length === 1 ? '' : 's'}: ${counts.join(', ')}`;
}

/** 0: nothing failed. 1: a FAIL. 3: an INCONCLUSIVE, or nothing was tested, or under `strict` something was not. */
export function exitCodeOf(record: RunRecord, strict = false): number {
  const verdicts = new Set(
    record.clauses.flatMap(({ scenarios }) => scenarios.map(({ verdict }) => verdict)),
  );
  if (verdicts.has('FAIL')) return 1;
  const untested =
    verdicts.has('NOT_TESTED') || record.clauses.some(({ verdict }) => verdict === 'NOT_TESTED');
  return verdicts.has('INCONCLUSIVE') || !verdicts.has('PASS') || (strict && untested) ? 3 : 0;
}
