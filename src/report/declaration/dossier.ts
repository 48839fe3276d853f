import { OPTION_NAMES, type OptionName } from '../../bench/profile/options';
import type { Profile } from '../../bench/profile/schema';
import { loose } from '../../nearest';
import { VERSION } from '../../package';
import { findClause, STANDARDS, testedIds } from '../../spec/clauses';
import { APPENDIX_C } from '../../spec/clauses/appendix-c';
import type { BenchInfo, ClauseResult, RunInfo, RunRecord, ScenarioRef } from '../record';
import { declaredProfile, standardsClaimed } from '../settings';
import { isStandard } from '../tests';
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
  /** How many of the scenarios that a whole run has are not in the record, where those are known by name. */
  unrun?: number;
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
  /** The device as it is now declared. */
  profile: Profile;
}

const TRUNKING = 'MPT1347';
/** The options that have no row in Appendix C. */
const FURTHER_OPTIONS: Partial<Record<string, OptionName>> = {
  'MPT1347:9.5': 'broadcasts',
  'MPT1347:10': 'registration',
};

const standardOf = (id: string): string => id.split(':')[0];

/** True if the clause tests an option of a TSC, and the profile claims it. */
export function isClaimed(id: string, { trunking }: Profile): boolean {
  const option =
    FURTHER_OPTIONS[id] ?? OPTION_NAMES.find((name) => loose(`${TRUNKING}:C2.${name}`) === loose(id));
  return option !== undefined && trunking.options[option] !== undefined;
}

/**
 * The documents that a record calls for. A user's own clauses go with the device that was tested. `builtIn` is what a
 * whole run of this release holds for the declared profile.
 */
export function dossiersOf(dir: string, record: RunRecord, builtIn: readonly ScenarioRef[] = []): Dossier[] {
  const hasRadio = declaredProfile(record, 'radio') !== undefined;
  const ofTsc = ({ id }: ClauseResult): boolean => (isStandard(id) ? standardOf(id) === TRUNKING : !hasRadio);
  const parts = [
    { kind: 'declaration', device: 'tsc', clauses: record.clauses.filter(ofTsc) },
    { kind: 'test report', device: 'radio', clauses: record.clauses.filter((clause) => !ofTsc(clause)) },
  ] as const;
  return parts
    .filter(({ clauses }) => clauses.length > 0)
    .map(({ kind, device, clauses }) => {
      const runs = runsOn(device, record);
      const benches = runs.flatMap((run) => run.benches);
      const profile = declaredProfile(record, device) ?? benches[benches.length - 1].profile;
      const { ownScenarios: own, harnessVersion } = runs[runs.length - 1];
      // Another release had other scenarios, and only its own counts can say whether its record is whole.
      const plan = own && harnessVersion === VERSION && builtIn.length > 0 ? builtIn : undefined;
      const rows = rowsOf(kind, clauses, profile, own).map((row) => ({
        ...row,
        unrun: plan && unrunIn(row, plan, own),
      }));
      return { kind, dir, record, rows, clauses, runs, benches, profile };
    });
}

/** A recording with no profile is judged against every standard, whatever its kind. */
function runsOn(device: Profile['device']['kind'], { runs }: RunRecord): RunInfo[] {
  const own = runs
    .map((run) => ({ ...run, benches: run.benches.filter(({ profile }) => profile.device.kind === device) }))
    .filter(({ benches }) => benches.length > 0);
  return own.length > 0 ? own : runs;
}

function unrunIn(
  { id, result }: ResultRow,
  builtIn: readonly ScenarioRef[],
  own: readonly ScenarioRef[] = [],
): number {
  const lacking = (plan: readonly ScenarioRef[], isOwn: boolean): number =>
    plan.filter(
      ({ clause, name }) =>
        clause === id && !result?.scenarios.some((one) => one.name === name && !!one.own === isOwn),
    ).length;
  return lacking(builtIn, false) + lacking(own, true);
}

/**
 * What must be shown: every row of Appendix C and each further option that is claimed, or every tested clause of each
 * code of practice that is claimed or was run; and the clauses of the profile's own features. Any others follow.
 */
function rowsOf(
  kind: Dossier['kind'],
  clauses: readonly ClauseResult[],
  profile: Profile,
  own: readonly ScenarioRef[] = [],
): ResultRow[] {
  const standards =
    kind === 'declaration'
      ? [TRUNKING]
      : [...standardsClaimed(profile), ...clauses.map(({ id }) => standardOf(id))];
  const required = distinct([
    ...(kind === 'declaration' ? APPENDIX_C.map(({ number }) => `${TRUNKING}:${number}`) : []),
    ...STANDARDS.filter(({ id }) => standards.includes(id))
      .flatMap(testedIds)
      .filter((id) => !FURTHER_OPTIONS[id] || isClaimed(id, profile)),
    ...own.map(({ clause }) => clause).filter((id) => !isStandard(id) || standards.includes(standardOf(id))),
  ]);
  return distinct([...required, ...clauses.map(({ id }) => id)]).map((id) => {
    const result = clauses.find((clause) => clause.id === id);
    const { standard, number } = splitId(id);
    const row = APPENDIX_C.find((one) => `${TRUNKING}:${one.number}` === id);
    return {
      id,
      title: (row ?? findClause(id) ?? result)?.title ?? id,
      reference: row?.reference ?? (standard === 'MPT 1347' ? number : `${standard} ${number}`),
      required: required.includes(id),
      result,
    };
  });
}
