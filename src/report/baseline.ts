import { margin, type Measurement } from '../bench/limit';
import { CRASH_ENTRY, isScenario } from './assemble';
import { breachesOf, isFromFirstRelease, sideOf } from './findings';
import { firstReleaseMatcher, occurrencesIn, sameSymptom, type Occurrence } from './likeness';
import type { RunRecord, ScenarioRef, ScenarioResult } from './record';
import { isGuest, isStandard } from './tests';
import { describeMargin, findingTitle, fullName, verdictWords } from './wording';

/** A margin is reported once it has lost this share, and more than the two readings' uncertainty can explain. */
const NOTABLE_SHRINKAGE = 0.1;

const HEADINGS = {
  finding: 'New findings',
  regression: 'Regressions',
  lost: 'Regressions that are not failures: no longer shown to pass',
  undecided: 'Newly inconclusive',
  fix: 'Fixes',
  known: 'Known failures',
  shrinking: 'Shrinking margins',
  new: 'New tests',
  changed: 'Other changes',
  retired: 'In the baseline, but no longer among the tests of mptc',
  vanished: 'In the baseline, but not in this run',
};

interface Change {
  kind: keyof typeof HEADINGS;
  /** The clause and the scenario. */
  test: string;
  detail: string;
}

export interface Comparison {
  changes: Change[];
  /** What a reader should know before trusting the comparison. */
  caveats: string[];
}

function byName({ clauses }: RunRecord): Map<string, ScenarioResult> {
  return new Map(clauses.flatMap((clause) => clause.scenarios.map((one) => [fullName(clause, one), one])));
}

/** The ids of the findings that the baseline has too. */
function knownFindings(now: readonly Occurrence[], before: readonly Occurrence[]): Set<string> {
  const known = new Set(
    before.filter(({ scenario }) => !isFromFirstRelease(scenario)).map(({ defect }) => defect.id),
  );
  const inFirstRelease = firstReleaseMatcher(before);
  for (const one of now) if (!known.has(one.defect.id) && inFirstRelease(one)) known.add(one.defect.id);
  return known;
}

/** Compares a record with an earlier one: its findings, and then scenario by scenario. */
export function compare(
  record: RunRecord,
  baseline: RunRecord,
  builtIn?: readonly ScenarioRef[],
): Comparison {
  const [now, before] = [byName(record), byName(baseline)];
  const occurrences = occurrencesIn(record);
  const earlier = occurrencesIn(baseline);
  const known = knownFindings(occurrences, earlier);
  const fresh = breachesOf(record).filter(({ id }) => !known.has(id));
  const changes = fresh.map((one): Change => ({
    kind: 'finding',
    test: one.clause,
    detail: findingTitle(one),
  }));
  const seedOf = ({ runs }: RunRecord, { run }: ScenarioResult): number | undefined =>
    runs.find(({ id }) => id === run)?.seed;
  for (const clause of record.clauses) {
    for (const scenario of clause.scenarios) {
      const test = fullName(clause, scenario);
      const old = before.get(test);
      const causes = occurrences.filter((one) => one.scenario === scenario && one.defect.effect !== 'heard');
      const sameSeed = !!old && seedOf(baseline, old) === seedOf(record, scenario);
      const repeated = sameSeed && isFromFirstRelease(old) === isFromFirstRelease(scenario);
      // Another seed gives a trunking scenario other traffic, and the first release blocked nothing.
      const chance =
        scenario.verdict === 'FAIL'
          ? !sameSeed && clause.id.startsWith('MPT1347:') && !causes.some(isMeasured)
          : !repeated;
      const explained =
        scenario.kind === 'rule'
          ? scenario.verdict === 'FAIL' && !fresh.some((one) => one.clause === clause.id)
          : causes.length > 0 && causes.every(({ defect }) => known.has(defect.id));
      const altered = repeated && causes.some((cause) => failsOtherwise(cause, earlier));
      const kind = kindOf(scenario, old, { explained: explained && !altered, chance });
      changes.push(...changesIn(kind, scenario, old).map((change) => ({ ...change, test })));
    }
  }
  const planned = new Set(builtIn?.map(({ clause, name }) => `${clause} ${name}`));
  for (const clause of baseline.clauses) {
    // A rule has an entry only if it had occasion to apply, which may be chance.
    for (const old of clause.scenarios.filter(isScenario)) {
      const test = fullName(clause, old);
      const retired = builtIn && isStandard(clause.id) && !isGuest(clause.id, old) && !planned.has(test);
      if (!now.has(test))
        changes.push({
          kind: retired ? 'retired' : 'vanished',
          test,
          detail: `was ${verdictWords(old.verdict)}`,
        });
    }
  }
  const caveats = [
    record.simulated !== baseline.simulated && 'One of the two records is simulated and the other is not.',
    ![...now.keys()].some((test) => before.has(test)) && 'The baseline holds none of these tests.',
  ];
  return { changes, caveats: caveats.filter((caveat) => caveat !== false) };
}

/** A step that gives no `way` has one finding however it fails, so what it saw must be compared too. */
function failsOtherwise({ test, defect }: Occurrence, earlier: readonly Occurrence[]): boolean {
  if (defect.way !== undefined) return false;
  const same = earlier.filter((old) => old.test === test && old.defect.id === defect.id);
  return same.length > 0 && !same.some((old) => sameSymptom(defect, old.defect));
}

const isMeasured = ({ defect }: Occurrence): boolean => defect.origin === 'measurement';

const MISHAP = /^(Bench trouble|Error in|No step definition|More than one step|Blocked by)/;

interface Circumstances {
  /** Known findings alone failed or blocked the scenario. */
  explained: boolean;
  /** A known defect may have come into a scenario that passed, with no change in the device. */
  chance: boolean;
}

function kindOf(
  now: ScenarioResult,
  before: ScenarioResult | undefined,
  { explained, chance }: Circumstances,
): Change['kind'] | undefined {
  const was = before?.verdict;
  const spread = was === 'PASS' && now.kind === 'scenario' && !chance;
  if (now.verdict === 'FAIL') return explained && !spread ? 'known' : 'regression';
  if (now.verdict === 'INCONCLUSIVE') {
    if (explained && !spread && now.reason.startsWith('Blocked by')) return 'known';
    if (was === 'PASS') return 'lost';
    // What never ran, or crashed, is not excused by a baseline in which it did the same.
    const excused = was === 'INCONCLUSIVE' && now.finished && now.name !== CRASH_ENTRY;
    const cause = MISHAP.exec(now.reason)?.[0];
    return excused && (!cause || before?.reason.startsWith(cause)) ? 'known' : 'undecided';
  }
  if (now.verdict === was) return undefined;
  if (was === 'PASS') return 'lost';
  if (was === undefined) return 'new';
  return now.verdict === 'PASS' && was === 'FAIL' ? 'fix' : 'changed';
}

function changesIn(
  kind: Change['kind'] | undefined,
  now: ScenarioResult,
  before?: ScenarioResult,
): Omit<Change, 'test'>[] {
  const was = before ? verdictWords(before.verdict) : 'not in the baseline';
  const same = now.verdict === before?.verdict;
  const reason =
    now.verdict === 'PASS' || kind === 'known'
      ? ''
      : `${same && kind === 'regression' ? ', in another way' : ''}. ${now.reason}`;
  const detail = `${same ? 'still' : `was ${was}, now`} ${verdictWords(now.verdict)}${reason}`;
  if (!before && now.kind === 'rule' && kind === 'new') return [];
  const changes = kind ? [{ kind, detail }] : [];
  if (!before)
    return kind === 'new' ? changes : [...changes, { kind: 'new', detail: verdictWords(now.verdict) }];
  const earlier = measurementsOf(before);
  for (const [key, measurement] of measurementsOf(now)) {
    const old = earlier.get(key);
    // A known failure must not hide a new one in the same scenario.
    const further = old && (old.verdict !== 'FAIL' || sideOf(old) !== sideOf(measurement));
    if (kind === 'known' && measurement.verdict === 'FAIL' && further) {
      changes.push({ kind: 'regression', detail: `a further failure. ${measurement.reason}` });
    } else if (old && hasShrunk(measurement, old)) {
      const name = [measurement.name, measurement.conditions].filter(Boolean).join(', ');
      changes.push({
        kind: 'shrinking',
        detail: `${name}: from ${describeMargin(old)} to ${describeMargin(measurement)}`,
      });
    }
  }
  return changes;
}

/** By name, unit and turn, since a scenario may measure one thing several times. */
function measurementsOf({ measurements }: ScenarioResult): Map<string, Measurement> {
  const keyed = new Map<string, Measurement>();
  for (const measurement of measurements) {
    let key = `${measurement.name} ${measurement.unit}`;
    while (keyed.has(key)) key += '+';
    keyed.set(key, measurement);
  }
  return keyed;
}

function hasShrunk(now: Measurement, before: Measurement): boolean {
  if (now.verdict !== 'PASS' || before.verdict !== 'PASS') return false;
  const noise = Math.hypot(now.uncertainty, before.uncertainty);
  return margin(before) - margin(now) > Math.max(noise, NOTABLE_SHRINKAGE * margin(before));
}

/** 1 for a new failure. 3 for a lost pass or a new INCONCLUSIVE and, if `strict`, for a test that has vanished. */
export function baselineExitCode({ changes }: Comparison, strict = false): 0 | 1 | 3 {
  const any = (kind: Change['kind']): boolean => changes.some((change) => change.kind === kind);
  if (any('finding') || any('regression')) return 1;
  return any('lost') || any('undecided') || (strict && any('vanished')) ? 3 : 0;
}

/** The changes under their headings, worst first, with at most `most` lines under each. */
export function groupChanges({ changes }: Comparison, most: number): { heading: string; lines: string[] }[] {
  return Object.entries(HEADINGS).flatMap(([kind, heading]) => {
    const all = changes
      .filter((change) => change.kind === kind)
      .map(({ test, detail }) => `${test}: ${detail}`);
    const lines = all.length > most ? [...all.slice(0, most), `and ${all.length - most} more`] : all;
    return all.length > 0 ? [{ heading: `${heading} (${all.length})`, lines }] : [];
  });
}

/** Lines for a terminal. */
export function describeComparison(comparison: Comparison): string[] {
  const groups = groupChanges(comparison, 20);
  return [
    groups.length > 0 ? 'Against the baseline:' : 'Against the baseline: no change.',
    ...comparison.caveats,
    ...groups.flatMap(({ heading, lines }) => [heading, ...lines.map((line) => `  ${line}`)]),
  ];
}
