import { STANDARDS, type Standard } from '../../spec/clauses';
import { mandatory, notCovered, type Clause } from '../../spec/clauses/clause';
import { homeOf, REQUIREMENTS } from '../../spec/requirements';
import type { ClauseResult, RunRecord, ScenarioResult } from '../record';
import { declaredProfile } from '../settings';
import { distinct, splitId } from '../wording';
import { type Decision, Decisions } from './decisions';
import type { KnownScenario } from './known';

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
  /** The requirements that it holds or calls up. */
  decisions: Decision[];
}

export interface Chapter {
  name: string;
  subject: string;
  rows: Row[];
}

const HOMES = REQUIREMENTS.map((requirement) => `MPT1347:${homeOf(requirement)}`);

/** Nothing is known of the options of a TSC that was not tested, or whose recording came with no profile. */
function claimedOptions(record: RunRecord): string[] | undefined {
  const benches = record.runs.flatMap((run) => run.benches);
  const options = declaredProfile(record, 'tsc')?.trunking?.options;
  if (!options || benches.every(({ recording, source }) => recording && !source)) return undefined;
  return Object.entries(options).flatMap(([name, settings]) => (settings ? name : []));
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
  const judged = new Decisions(record, known, claimedOptions(record));
  const decisionsOf = (id: string): Decision[] =>
    REQUIREMENTS.filter((_, index) => HOMES[index] === id).map((requirement) => judged.on(requirement));
  const chapterOf = ({ id: standard, subject, clauses }: Standard): Chapter => ({
    name: splitId(`${standard}:`).standard,
    subject,
    rows: clauses.map((clause) => {
      const id = `${standard}:${clause.number}`;
      const ids = distinct([...clause.by.map((number) => `${standard}:${number}`), id]);
      return rowOf(clause, id, ids.map(testOf), decisionsOf(id));
    }),
  });
  const chapters = STANDARDS.map(chapterOf);
  const catalogued = new Set(chapters.flatMap(({ rows }) => rows.map(({ id }) => id)));
  const own = record.clauses
    .filter(({ id }) => !catalogued.has(id))
    .map(({ id, title }) => rowOf(mandatory(id, title), id, [testOf(id)], []));
  if (own.length === 0) return chapters;
  return [
    ...chapters,
    { name: 'Your own clauses', subject: 'From the features that the profile names', rows: own },
  ];
}

/** The catalogue says what is meant to cover a clause. Only a scenario that exists can do so. */
function rowOf(clause: Clause, id: string, candidates: Test[], decisions: Decision[]): Row {
  const tests = candidates.filter(({ scenarios }) => scenarios.length > 0);
  const planned = clause.by.length > 0;
  if (tests.length > 0)
    return { ...clause, ...(!planned && { how: 'tested', note: undefined }), id, tests, decisions };
  return { ...clause, ...(planned && notCovered('It has no scenario.')), id, tests, decisions };
}
