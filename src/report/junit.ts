import { describeLimit, describeReading } from '../bench/limit';
import type { Verdict } from '../bench/verdict';
import { markup, type Markup } from './markup';
import type { ClauseResult, RunRecord, ScenarioResult } from './record';
import { describeMargin, devicesOf, missingScenarios, SIMULATED_NOTICE } from './wording';

type Case = Pick<ScenarioResult, 'name' | 'verdict' | 'reason' | 'durationS'> & { output: string[] };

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
    <testsuites name="${name}" ${totals(record.clauses.flatMap(casesOf))}>
    ${record.clauses.map((clause) => suite(record, clause))}</testsuites>
  `.source;
}

function casesOf(clause: ClauseResult): Case[] {
  const cases = clause.scenarios.map((scenario) => ({ ...scenario, output: outputOf(scenario) }));
  const absent = missingScenarios(clause);
  if (absent === 0) return cases;
  // Without this, a part of a clause would look like the whole.
  const reason = `The record lacks ${absent} of the clause's ${clause.scenarioCount} scenarios.`;
  return [
    ...cases,
    { name: 'The rest of the clause', verdict: 'NOT_TESTED', reason, durationS: 0, output: [] },
  ];
}

function totals(cases: readonly Case[]): Markup {
  const count = (element: string): number =>
    cases.filter(({ verdict }) => ELEMENTS[verdict] === element).length;
  const timeS = cases.reduce((sum, { durationS }) => sum + durationS, 0);
  return markup`tests="${cases.length}" failures="${count('failure')}" errors="${count('error')}" skipped="${count('skipped')}" time="${timeS.toFixed(3)}"`;
}

function suite(record: RunRecord, clause: ClauseResult): Markup {
  const cases = casesOf(clause);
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

function testCase(
  clause: ClauseResult,
  { name, verdict, reason, durationS, output }: Case,
  simulated: boolean,
): Markup {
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
        (one.provisional ? `; provisional: ${one.provisional}` : ''),
    ),
    ...observations.map((text) => `Observation: ${text}`),
    ...attempts.map(({ verdict, run, reason }) => `Earlier attempt, in run ${run}: ${verdict}: ${reason}`),
  ];
}
