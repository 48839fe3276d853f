import { describeLimit, describeReading } from '../bench/limit';
import type { Verdict } from '../bench/verdict';
import { markup, type Markup } from './markup';
import type { ClauseResult, RunRecord, ScenarioResult } from './record';
import { testsOf } from './tests';
import { describeMargin, describeOutside, devicesOf, SIMULATED_NOTICE } from './wording';

const ELEMENTS: Record<Verdict, string | undefined> = {
  PASS: undefined,
  FAIL: 'failure',
  INCONCLUSIVE: 'error',
  NOT_TESTED: 'skipped',
  OPTION_NOT_FITTED: 'skipped',
};

/** A test suite for each clause, and a test case for each scenario and each rule of the air monitor. */
export function junitXml(record: RunRecord): string {
  const name = record.simulated ? 'mpt-conformance (SIMULATED)' : 'mpt-conformance';
  return markup`<?xml version="1.0" encoding="UTF-8"?>
    <testsuites name="${name}" ${totals(record.clauses.flatMap(testsOf))}>
    ${record.clauses.map((clause) => suite(record, clause))}</testsuites>
  `.source;
}

function totals(cases: readonly ScenarioResult[]): Markup {
  const count = (element: string): number =>
    cases.filter(({ verdict }) => ELEMENTS[verdict] === element).length;
  const timeS = cases.reduce((sum, { durationS }) => sum + durationS, 0);
  return markup`tests="${cases.length}" failures="${count('failure')}" errors="${count('error')}" skipped="${count('skipped')}" time="${timeS.toFixed(3)}"`;
}

function suite(record: RunRecord, clause: ClauseResult): Markup {
  const cases = testsOf(clause);
  const properties = [
    ['title', clause.title],
    ['verdict', clause.verdict],
    ['simulated', String(record.simulated)],
    ['device', devicesOf(record).join('; ')],
  ];
  return markup`<testsuite name="${clause.id}" ${totals(cases)}>
    <properties>${properties.map(([name, value]) => markup`<property name="${name}" value="${value}"/>`)}</properties>
    ${cases.map((one) => testCase(clause, one, record.simulated))}</testsuite>
  `;
}

function testCase(clause: ClauseResult, test: ScenarioResult, simulated: boolean): Markup {
  const { name, verdict, reason, durationS } = test;
  const output = outputOf(test);
  const element = ELEMENTS[verdict];
  const type = element !== 'skipped' && markup` type="${verdict}"`;
  const lines = simulated ? [SIMULATED_NOTICE, ...output] : output;
  return markup`<testcase classname="${clause.id}" name="${name}" time="${durationS.toFixed(3)}">${[
    element && markup`<${element}${type} message="${verdict}: ${reason}">${reason}</${element}>`,
    lines.length > 0 && markup`<system-out>${lines.join('\n')}</system-out>`,
  ]}</testcase>
  `;
}

function outputOf({ steps, measurements, observations, attempts }: ScenarioResult): string[] {
  return [
    ...steps.map(({ text, status }) => `${text} [${status}]`),
    ...measurements.map(
      (one) =>
        `${one.name}: ${describeReading(one)}; limit ${describeLimit(one)}; margin ${describeMargin(one)}` +
        (one.conditions ? `; conditions: ${one.conditions}` : '') +
        (one.outside ? `; ${describeOutside(one)}` : '') +
        (one.provisional ? `; provisional: ${one.provisional}` : ''),
    ),
    ...observations.map((text) => `Observation: ${text}`),
    ...attempts.map(({ verdict, run, reason }) => `Earlier attempt, in run ${run}: ${verdict}: ${reason}`),
  ];
}
