import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { testsOf } from '../../../src/report/tests';

/** With these, the reports are made as on a machine that has only Node. */
export const ONLY_NODE = {
  JAVA_HOME: join(__dirname, 'no-java'),
  MPTC_BROWSER: join(__dirname, 'no-browser'),
};

/** The data inside a single-file Allure report. */
export function readAllure(dir) {
  const html = readFileSync(join(dir, 'allure', 'index.html'), 'utf8');
  const files = new Map(
    [...html.matchAll(/\bd\(['"]([^'"]+)['"],\s*['"]([^'"]*)['"]\)/g)].map(([, name, data]) => [name, data]),
  );
  const text = (name) => Buffer.from(files.get(name), 'base64').toString();
  const json = (name) => JSON.parse(text(name));
  const tests = [...files.keys()].filter((name) => name.startsWith('data/test-cases/')).map(json);
  return { html, text, json, tests, test: (name) => tests.find((test) => test.name === name) };
}

const STATUS = {
  PASS: 'passed',
  FAIL: 'failed',
  INCONCLUSIVE: 'broken',
  NOT_TESTED: 'skipped',
  OPTION_NOT_FITTED: 'skipped',
};

export function expectAllureToAgree(dir, record) {
  const { tests, json } = readAllure(dir);
  const expected = record.clauses.flatMap((clause) =>
    testsOf(clause).map(({ name, verdict, reason }) => [
      `${clause.id} ${name}`,
      [STATUS[verdict], `${verdict.replaceAll('_', ' ')}: ${reason}`, clause.verdict.replaceAll('_', ' ')],
    ]),
  );
  const shown = tests.map(({ fullName, status, statusMessage, labels }) => {
    const suite = labels.find(({ name }) => name === 'suite').value;
    return [fullName, [status, statusMessage, /\[([A-Z ]+)\]$/.exec(suite)[1]]];
  });
  expect(Object.fromEntries(shown)).toEqual(Object.fromEntries(expected));
  expect(json('widgets/summary.json').statistic.total).toBe(expected.length);
}
