import type { Profile } from '../../bench/profile/schema';
import { findClause, STANDARDS, testedIds } from '../../spec/clauses';
import { APPENDIX_C } from '../../spec/clauses/appendix-c';
import type { BenchInfo, ClauseResult, RunInfo, RunRecord } from '../record';
import { distinct, splitId } from '../wording';

export type Details = Profile['declaration'];

/** A line of the table of results. */
export interface ResultRow {
  id: string;
  title: string;
  reference: string;
  /** Whether the document needs a result for it. */
  required: boolean;
  /** Missing if the record does not hold the clause. */
  result?: ClauseResult;
}

/** The part of a record that one document is about: a TSC for the declaration, a radio for the test report. */
export interface Dossier {
  kind: 'declaration' | 'test report';
  /** The folder of the record. */
  dir: string;
  record: RunRecord;
  rows: ResultRow[];
  clauses: ClauseResult[];
  /** Each with only the benches of this device. */
  runs: RunInfo[];
  benches: BenchInfo[];
  details: Details;
}

const TRUNKING = 'MPT1347';

const standardOf = (id: string): string => id.split(':')[0];

/** The documents that a record calls for. A user's own clauses go with the device that was tested. */
export function dossiersOf(dir: string, record: RunRecord): Dossier[] {
  const hasRadio = record.runs.some(({ benches }) =>
    benches.some(({ profile }) => profile.device.kind === 'radio'),
  );
  const ofTsc = ({ id }: ClauseResult): boolean =>
    STANDARDS.some((standard) => standard.id === standardOf(id)) ? standardOf(id) === TRUNKING : !hasRadio;
  const parts = [
    { kind: 'declaration', device: 'tsc', clauses: record.clauses.filter(ofTsc) },
    { kind: 'test report', device: 'radio', clauses: record.clauses.filter((clause) => !ofTsc(clause)) },
  ] as const;
  return parts
    .filter(({ clauses }) => clauses.length > 0)
    .map(({ kind, device, clauses }) => {
      const runs = runsOn(device, record);
      const benches = runs.flatMap((run) => run.benches);
      return {
        kind,
        dir,
        record,
        rows: rowsOf(kind, clauses),
        clauses,
        runs,
        benches,
        details: detailsOf(benches),
      };
    });
}

/** A recording with no profile is judged against every standard, whatever its kind. */
function runsOn(device: Profile['device']['kind'], { runs }: RunRecord): RunInfo[] {
  const own = runs
    .map((run) => ({ ...run, benches: run.benches.filter(({ profile }) => profile.device.kind === device) }))
    .filter(({ benches }) => benches.length > 0);
  return own.length > 0 ? own : runs;
}

/** Every row of Appendix C, or every tested clause of each code of practice that was run; then any others. */
function rowsOf(kind: Dossier['kind'], clauses: readonly ClauseResult[]): ResultRow[] {
  const named = (id: string, title = id): Omit<ResultRow, 'required'> => {
    const { standard, number } = splitId(id);
    return {
      id,
      title: findClause(id)?.title ?? title,
      reference: standard === 'MPT 1347' ? number : `${standard} ${number}`,
    };
  };
  const schedule =
    kind === 'declaration'
      ? APPENDIX_C.map(({ number, title, reference }) => ({ id: `${TRUNKING}:${number}`, title, reference }))
      : STANDARDS.filter((standard) => clauses.some(({ id }) => standardOf(id) === standard.id))
          .flatMap(testedIds)
          .map((id) => named(id));
  const others = clauses.filter(({ id }) => !schedule.some((row) => row.id === id));
  return [
    ...schedule.map((row) => ({ ...row, required: true, result: clauses.find(({ id }) => id === row.id) })),
    ...others.map((result) => ({ ...named(result.id, result.title), required: false, result })),
  ];
}

/** The latest profile speaks for a campaign, except that every place, engineer and instrument is kept. */
function detailsOf(benches: readonly BenchInfo[]): Details {
  const all = benches.map(({ profile }) => profile.declaration);
  const everyOne = <T>(pick: (details: Details) => T[]): T[] =>
    distinct(all.flatMap(pick).map((item) => JSON.stringify(item))).map((item) => JSON.parse(item) as T);
  return {
    ...all[all.length - 1],
    places: everyOne(({ places }) => places),
    engineers: everyOne(({ engineers }) => engineers),
    equipment: everyOne(({ equipment }) => equipment),
  };
}
