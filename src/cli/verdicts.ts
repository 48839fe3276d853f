import { styleText } from 'node:util';
import type { ClauseVerdict } from '../bench/verdict';
import { crashesOf, foldClauses, isRecording, outsideReadings, suspicionsOf } from '../report/digest';
import { clausesOf, findingsOf } from '../report/findings';
import { missingShards } from '../report/gather';
import type { ClauseResult, Finding, RunRecord } from '../report/record';
import { describeStale } from '../report/settings';
import { missingScenarios } from '../report/tests';
import { counted, describeOutside, distinct, findingFacts, findingTitle, totalsOf } from '../report/wording';

const COLOURS = {
  PASS: 'green',
  FAIL: 'red',
  INCONCLUSIVE: 'yellow',
  PARTIAL: 'cyan',
  NOT_TESTED: 'gray',
  OPTION_NOT_FITTED: 'gray',
} as const satisfies Record<ClauseVerdict, string>;

const REASONS_SHOWN = 3;
const LABEL_WIDTH = 'Expected: '.length;

function paint(verdict: ClauseVerdict, text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? styleText(COLOURS[verdict], text) : text;
}

/** The findings; a line for each clause, with the reasons for whatever did not pass; and then the totals. */
export function describeVerdicts(record: RunRecord, verbose = false): string {
  const findings = findingsOf(record);
  const { shown, folded } = verbose ? { shown: record.clauses, folded: [] } : foldClauses(record);
  const verdictWidth = Math.max(...shown.map(({ verdict }) => verdict.length));
  const idWidth = Math.max(...shown.map(({ id }) => id.length));
  const rows = shown.flatMap((clause) => [
    `${paint(clause.verdict, clause.verdict.padEnd(verdictWidth))}  ${clause.id.padEnd(idWidth)}  ${clause.title}`,
    ...(verbose
      ? everyResult(clause)
      : reasons(clause, findings, isRecording(record)).map((line) => `    ${line}`)),
  ]);
  const untried = record.runs.at(-1)?.untried?.length;
  const paragraphs = [
    ...findings.map((finding, index) => [
      `${paint('FAIL', `Finding ${index + 1}`)}, charged to ${finding.clause}`,
      `  ${findingTitle(finding)}`,
      ...findingFacts(record, finding).map(([label, text]) => `  ${`${label}:`.padEnd(LABEL_WIDTH)}${text}`),
    ]),
    suspicionsOf(record),
    [...rows, ...folded],
    crashesOf(record),
    outsideReadings(record).flatMap(({ agrees, text }) => (agrees ? [] : text)),
    describeStale(record),
    untried ? [`Not tested again: ${counted(untried, 'earlier failure')} of this device.`] : [],
    [
      ...totalsOf(record),
      ...(record.simulated
        ? ['SIMULATED: these results come from a simulated device, and cannot be signed.']
        : []),
    ],
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

function reasons(clause: ClauseResult, findings: readonly Finding[], recorded: boolean): string[] {
  const { id, verdict, scenarios, scenarioCount } = clause;
  if (verdict === 'PASS' || verdict === 'OPTION_NOT_FITTED') return [];
  if (verdict === 'PARTIAL' && recorded) {
    const judged = scenarios.filter((one) => one.verdict === 'PASS').map(({ name }) => name);
    return firstFew(judged.map((name) => `Met: ${name}`));
  }
  if (verdict === 'PARTIAL' || verdict === 'NOT_TESTED') {
    const lacking = distinct(
      scenarios.filter((one) => one.verdict === 'NOT_TESTED').map(({ reason }) => reason),
    );
    const absent = missingScenarios(clause);
    if (absent > 0)
      lacking.push(`This record holds ${scenarioCount - absent} of the clause's ${scenarioCount} scenarios.`);
    return firstFew(lacking, verdict === 'PARTIAL' ? REASONS_SHOWN : 1);
  }
  const here = (finding: Finding, effect: 'failed' | 'blocked'): string[] =>
    finding[effect].filter((one) => one.clause === id).map(({ name }) => name);
  const blocked = findings.flatMap((finding) => here(finding, 'blocked'));
  const undecided = scenarios.filter(
    (one) => one.verdict === 'INCONCLUSIVE' && one.finished && !blocked.includes(one.name),
  );
  return [
    ...findings.flatMap((finding, index) => {
      const [failed, held] = [here(finding, 'failed').length, here(finding, 'blocked').length];
      return [
        ...(clausesOf(finding).includes(id) || failed > 0
          ? [`Finding ${index + 1}${failed > 0 ? ` fails ${counted(failed, 'scenario')}` : ''}.`]
          : []),
        ...(held > 0 ? [`Blocked by finding ${index + 1}: ${counted(held, 'scenario')}.`] : []),
      ];
    }),
    ...(verdict === 'FAIL' ? [] : firstFew(undecided.map(({ name, reason }) => `${name}\n      ${reason}`))),
  ];
}

function firstFew(lines: string[], count = REASONS_SHOWN): string[] {
  const more = lines.length > count ? ` (and ${lines.length - count} more)` : '';
  return lines.slice(0, count).map((line, index) => `${line}${index === count - 1 ? more : ''}`);
}

function everyResult({ scenarios }: ClauseResult): string[] {
  return scenarios.flatMap(({ verdict, name, reason, measurements, observations }) => [
    `    ${verdict}  ${name}`,
    ...[
      ...distinct([
        ...(verdict === 'PASS' ? [] : [reason]),
        ...measurements.flatMap((one) => [one.reason, describeOutside(one) ?? []].flat()),
      ]),
      ...observations.map((text) => `Observed: ${text}`),
    ].map((line) => `      ${line}`),
  ]);
}

/** True if the record leaves something unshown, which `--strict` does not allow, with a baseline or without. */
export function fallsShort(record: RunRecord): boolean {
  const incomplete = (clause: ClauseResult): boolean =>
    clause.verdict === 'NOT_TESTED' ||
    clause.scenarios.some(({ verdict }) => verdict === 'NOT_TESTED') ||
    (missingScenarios(clause) > 0 && clause.scenarios.some(({ kind }) => kind === 'scenario'));
  return record.clauses.some(incomplete) || missingShards(record).length + describeStale(record).length > 0;
}

/** 0: nothing failed. 1: a FAIL. 3: an INCONCLUSIVE, or nothing was tested, or under `strict` something was not. */
export function exitCodeOf(record: RunRecord, strict = false): number {
  const verdicts = new Set(
    record.clauses.flatMap(({ scenarios }) => scenarios.map(({ verdict }) => verdict)),
  );
  if (verdicts.has('FAIL')) return 1;
  return verdicts.has('INCONCLUSIVE') || !verdicts.has('PASS') || (strict && fallsShort(record)) ? 3 : 0;
}
