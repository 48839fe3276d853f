import { STANDARDS, type Standard } from '../../spec/clauses';
import { mandatory, notCovered, type Clause } from '../../spec/clauses/clause';
import type { ClauseResult, RunRecord, ScenarioResult } from '../record';
import { distinct, splitId } from '../wording';

/** A scenario that the harness has, whether or not it was run. */
export interface KnownScenario {
  clause: string;
  name: string;
  catches: string[];
}

/** A clause that has features of its own. */
export interface Test {
  id: string;
  result?: ClauseResult;
  scenarios: { name: string; catches: string[]; result?: ScenarioResult }[];
}

export interface Row extends Clause {
  id: string;
  /** The tests that cover the clause, its own among them if it has features. */
  tests: Test[];
}

export interface Chapter {
  name: string;
  subject: string;
  rows: Row[];
}

/** The four standards clause by clause, and then any clauses of the user's own. */
export function coverageOf(record: RunRecord, known: readonly KnownScenario[]): Chapter[] {
  const testOf = (id: string): Test => {
    const result = record.clauses.find((clause) => clause.id === id);
    const run = (result?.scenarios ?? []).map((one) => ({
      name: one.name,
      catches: one.catches,
      result: one,
    }));
    const notRun = known.filter(({ clause, name }) => clause === id && !run.some((one) => one.name === name));
    return { id, result, scenarios: [...run, ...notRun] };
  };
  const chapterOf = ({ id: standard, subject, clauses }: Standard): Chapter => ({
    name: splitId(`${standard}:`).standard,
    subject,
    rows: clauses.map((clause) => {
      const id = `${standard}:${clause.number}`;
      const ids = distinct([...clause.by.map((number) => `${standard}:${number}`), id]);
      return rowOf(clause, id, ids.map(testOf));
    }),
  });
  const chapters = STANDARDS.map(chapterOf);
  const catalogued = new Set(chapters.flatMap(({ rows }) => rows.map(({ id }) => id)));
  const own = record.clauses
    .filter(({ id }) => !catalogued.has(id))
    .map(({ id, title }) => rowOf(mandatory(id, title), id, [testOf(id)]));
  if (own.length === 0) return chapters;
  return [
    ...chapters,
    { name: 'Your own clauses', subject: 'From the features that the profile names', rows: own },
  ];
}

/** The catalogue says what is meant to cover a clause. Only a scenario that exists can do so. */
function rowOf(clause: Clause, id: string, candidates: Test[]): Row {
  const tests = candidates.filter(({ scenarios }) => scenarios.length > 0);
  const planned = clause.by.length > 0;
  if (tests.length > 0) return { ...clause, ...(!planned && { how: 'tested', note: undefined }), id, tests };
  return { ...clause, ...(planned && notCovered('It has no scenario.')), id, tests };
}
