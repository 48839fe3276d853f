import type { ClauseVerdict } from '../../bench/verdict';
import { CRASH_ENTRY } from '../assemble';
import type { ScenarioResult } from '../record';
import { describeLapses, lapsedResults } from '../settings';
import { missingScenarios } from '../tests';
import { verifyEvidence } from '../verify';
import { counted, distinct, splitId, VERDICTS, verdictWords } from '../wording';
import { isClaimed, type Dossier, type ResultRow } from './dossier';
import { uncalibratedResults } from './equipment';

export interface Standing {
  /** What every page is marked with. Only a document with no mark may be signed. */
  mark?: 'SIMULATED' | 'DRAFT';
  /** What is missing, in sentences. */
  gaps: string[];
}

/** Gives a sentence for each way in which a document falls short of it. */
type Need = (dossier: Dossier) => string | false | (string | false)[];

const MOST_NAMED = 12;
const PLACEHOLDER =
  /^(\W*|n\/?a|none|nil|null|no|x+|[<[{].*[>\]}])$|\b(pending|awaited|awaiting|applied for|application|submitted|expected|in progress|unknown|tb[acd]|to ?do|to follow|to be \w+|not (yet|\w+ed|known|applicable|available)|fixme|change ?me|x{3,})\b|\?/i;

function isStated(text = ''): boolean {
  return !PLACEHOLDER.test(text.trim());
}

function isSimulated({ record, benches, profile }: Dossier): boolean {
  return (
    record.simulated ||
    benches.some(({ simulated }) => simulated) ||
    profile.device.simulated ||
    profile.adapter?.type === 'simulated'
  );
}

function listing(need: string, names: readonly string[]): string | false {
  const more = names.length > MOST_NAMED ? `, and ${names.length - MOST_NAMED} more` : '';
  return names.length > 0 && `${need}: ${names.slice(0, MOST_NAMED).join(', ')}${more}.`;
}

function nameOf({ kind }: Dossier, id: string): string {
  return kind === 'declaration' && id.startsWith('MPT1347:') ? splitId(id).number : id;
}

/** A need that no row may lack. */
function ofRows(
  need: string,
  lacks: (row: ResultRow, dossier: Dossier) => unknown,
): (dossier: Dossier) => string | false {
  return (dossier) =>
    listing(
      need,
      dossier.rows.filter((row) => lacks(row, dossier)).map(({ id }) => nameOf(dossier, id)),
    );
}

function ofScenarios(need: string, lacks: (scenario: ScenarioResult) => unknown): Need {
  return ofRows(need, ({ result }) => result?.scenarios.some(lacks));
}

function isAcceptable({ id, required }: ResultRow, verdict: ClauseVerdict, { profile }: Dossier): boolean {
  if (verdict === 'OPTION_NOT_FITTED') return !id.startsWith('MPT1347:C1.') && !isClaimed(id, profile);
  return verdict === 'PASS' || (!required && verdict !== 'FAIL' && verdict !== 'INCONCLUSIVE');
}

function unchargedBreaches(dossier: Dossier): string[] {
  const excluded = (run: string, clause: string): boolean =>
    !!dossier.runs.find(({ id }) => id === run)?.excluded.includes(clause);
  const broken = dossier.clauses
    .flatMap(({ scenarios }) => scenarios)
    .flatMap(({ rules, run }) =>
      rules.filter(({ clause, breaches }) => breaches.length > 0 && excluded(run, clause)),
    );
  return distinct(broken.map(({ clause }) => nameOf(dossier, clause)));
}

/** All that must be shown, for the device as it is now declared, before a document can be signed. */
const NEEDS: Need[] = [
  // The device.
  (dossier) => isSimulated(dossier) && 'A real device: the results come from a simulated one.',
  ({ benches }) =>
    benches.some(({ recording }) => recording) && 'A live device: results come from a recording.',
  ({ runs }) =>
    listing(
      'A run with nothing seeded. These were switched on',
      distinct(runs.flatMap(({ faults }) => faults)),
    ),
  ({ profile: { device } }) => [
    !isStated(device.serial) &&
      'The serial number of the sample: set device.serial in the profile before testing.',
    !isStated(device.firmware) &&
      'The version of its firmware: set device.firmware in the profile before testing.',
  ],
  ({
    kind,
    profile: {
      declaration: { mpt1323Approval: given },
    },
  }) =>
    kind === 'declaration' &&
    !(isStated(given) && /\d/.test(given ?? '')) &&
    `The MPT 1323 approval number${given ? `, which "${given}" is not` : ''}: set declaration.mpt1323Approval in the profile.`,

  // A result for every test that applies to it, and each a pass.
  ...VERDICTS.map((verdict) =>
    ofRows(
      `A PASS in place of ${verdictWords(verdict)}`,
      (row, dossier) => row.result?.verdict === verdict && !isAcceptable(row, verdict, dossier),
    ),
  ),
  ({ clauses }) =>
    clauses.every(({ verdict }) => verdict === 'OPTION_NOT_FITTED') && 'A test that applies to this device.',
  ofRows('Results for rows that were not run', ({ result }) => !result),
  ofRows(
    'The rest of the scenarios of',
    ({ required, result, unrun }) => required && result && (unrun ?? missingScenarios(result)),
  ),
  ({ profile, benches }) =>
    profile.features.some((pattern) => !benches.some((bench) => bench.profile.features.includes(pattern))) &&
    'Results for the features that the profile now names.',
  ofScenarios('An end to the unfinished scenarios of', ({ finished }) => !finished),
  ofScenarios(
    'A run in which the device does not crash. It did in',
    ({ kind, name }) => kind === 'rule' && name === CRASH_ENTRY,
  ),
  (dossier) =>
    listing(
      'A run that does not exclude clauses which the air monitor saw broken',
      unchargedBreaches(dossier),
    ),

  // Grounds to rely on each result.
  ofScenarios('Limits in place of the provisional ones in', ({ measurements }) =>
    measurements.some(({ provisional }) => provisional),
  ),
  ofScenarios('Agreement between our reading and the outside instrument in', ({ measurements }) =>
    measurements.some(({ outside }) => outside?.agrees === false),
  ),
  (dossier) =>
    describeLapses([...lapsedResults(dossier.record, dossier.clauses), ...uncalibratedResults(dossier)]).map(
      (text) => `Results that still stand. ${text}`,
    ),
];

export function standingOf(dossier: Dossier): Standing {
  const gaps = NEEDS.flatMap((need) => need(dossier)).filter((gap) => gap !== false);
  // Hashing all the evidence takes a while, and matters only once nothing else is missing.
  const damage = gaps.length > 0 ? [] : verifyEvidence(dossier.dir, dossier.record);
  if (damage.length > 0)
    gaps.push(`Intact evidence: mptc verify finds ${counted(damage.length, 'file')} lost or changed.`);
  return { mark: isSimulated(dossier) ? 'SIMULATED' : gaps.length > 0 ? 'DRAFT' : undefined, gaps };
}
