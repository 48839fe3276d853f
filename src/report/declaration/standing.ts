import type { ClauseVerdict } from '../../bench/verdict';
import type { ScenarioResult } from '../record';
import { verifyEvidence } from '../verify';
import { counted, distinct, missingScenarios, splitId, VERDICTS, verdictWords } from '../wording';
import type { Dossier, ResultRow } from './dossier';

export interface Standing {
  /** What every page is marked with. Only a document with no mark may be signed. */
  mark?: 'SIMULATED' | 'DRAFT';
  /** What is missing, in sentences. */
  gaps: string[];
}

const MOST_NAMED = 12;

export function standingOf(dossier: Dossier): Standing {
  const simulated = dossier.record.simulated || dossier.benches.some((bench) => bench.simulated);
  const gaps = [
    simulated && 'A real device: the results come from a simulated one.',
    ...benchGaps(dossier),
    ...resultGaps(dossier),
    dossier.kind === 'declaration' &&
      !dossier.details.mpt1323Approval?.trim() &&
      'The MPT 1323 approval number: set declaration.mpt1323Approval in the profile.',
  ].filter((gap) => gap !== false);
  // Hashing all the evidence takes a while, and matters only once nothing else is missing.
  const damage = gaps.length > 0 ? [] : verifyEvidence(dossier.dir, dossier.record);
  if (damage.length > 0)
    gaps.push(`Intact evidence: mptc verify finds ${counted(damage.length, 'file')} lost or changed.`);
  return { mark: simulated ? 'SIMULATED' : gaps.length > 0 ? 'DRAFT' : undefined, gaps };
}

function listing(need: string, names: readonly string[]): string | false {
  const more = names.length > MOST_NAMED ? `, and ${names.length - MOST_NAMED} more` : '';
  return names.length > 0 && `${need}: ${names.slice(0, MOST_NAMED).join(', ')}${more}.`;
}

function benchGaps({ runs, benches, clauses }: Dossier): (string | false)[] {
  const standing = new Set(clauses.flatMap(({ scenarios }) => scenarios.map(({ run }) => run)));
  const firmware = distinct(
    runs
      .filter(({ id }) => standing.has(id))
      .flatMap((run) => run.benches.map(({ profile }) => profile.device.firmware ?? 'not stated')),
  );
  return [
    benches.some(({ recording }) => recording) && 'A live device: results come from a recording.',
    listing(
      'A run with nothing seeded. These were switched on',
      distinct(runs.flatMap(({ faults }) => faults)),
    ),
    firmware.length > 1 && listing('Results from one firmware. They come from', firmware),
  ];
}

function isAcceptable({ id, required }: ResultRow, verdict: ClauseVerdict): boolean {
  if (verdict === 'OPTION_NOT_FITTED') return !id.startsWith('MPT1347:C1.');
  return verdict === 'PASS' || (!required && verdict !== 'FAIL' && verdict !== 'INCONCLUSIVE');
}

function resultGaps({ kind, rows, runs, clauses }: Dossier): (string | false)[] {
  const nameOf = (id: string): string =>
    kind === 'declaration' && id.startsWith('MPT1347:') ? splitId(id).number : id;
  const where = (test: (row: ResultRow) => unknown): string[] =>
    rows.filter(test).map(({ id }) => nameOf(id));
  const withScenario = (test: (scenario: ScenarioResult) => boolean): string[] =>
    where(({ result }) => result?.scenarios.some(test));
  const uncharged = clauses
    .flatMap(({ scenarios }) => scenarios)
    .flatMap(({ rules, run }) =>
      rules.filter(
        ({ clause, breaches }) =>
          breaches.length > 0 && runs.find(({ id }) => id === run)?.excluded.includes(clause),
      ),
    );
  return [
    ...VERDICTS.map((verdict) =>
      listing(
        `A PASS in place of ${verdictWords(verdict)}`,
        where((row) => row.result?.verdict === verdict && !isAcceptable(row, verdict)),
      ),
    ),
    clauses.every(({ verdict }) => verdict === 'OPTION_NOT_FITTED') && 'A test that applies to this device.',
    listing(
      'Results for rows that were not run',
      where(({ result }) => !result),
    ),
    listing(
      'The rest of the scenarios of',
      where(({ required, result }) => required && result && missingScenarios(result)),
    ),
    listing(
      'An end to the unfinished scenarios of',
      withScenario(({ finished }) => !finished),
    ),
    listing(
      'A run that does not exclude clauses which the air monitor saw broken',
      distinct(uncharged.map(({ clause }) => nameOf(clause))),
    ),
    listing(
      'Limits in place of the provisional ones in',
      withScenario(({ measurements }) => measurements.some(({ provisional }) => provisional)),
    ),
  ];
}
