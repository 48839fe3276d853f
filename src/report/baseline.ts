import { margin, type Measurement } from '../bench/limit';
import type { Verdict } from '../bench/verdict';
import type { RunRecord, ScenarioResult } from './record';
import { describeMargin, fullName, verdictWords } from './wording';

/** A margin is reported once it has lost this share, and more than the two readings' uncertainty can explain. */
const NOTABLE_SHRINKAGE = 0.1;

const HEADINGS = {
  regression: 'Regressions',
  lost: 'Regressions that are not failures: no longer shown to pass',
  undecided: 'Newly inconclusive',
  fix: 'Fixes',
  known: 'Known failures',
  shrinking: 'Shrinking margins',
  new: 'New tests',
  changed: 'Other changes',
  vanished: 'In the baseline, but not in this run',
};

interface Change {
  kind: keyof typeof HEADINGS;
  /** The clause and the scenario. */
  test: string;
  detail: string;
}

interface Comparison {
  changes: Change[];
  /** What a reader should know before trusting the comparison. */
  caveats: string[];
}

function byName({ clauses }: RunRecord): Map<string, ScenarioResult> {
  return new Map(clauses.flatMap((clause) => clause.scenarios.map((one) => [fullName(clause, one), one])));
}

/** Compares a record with an earlier one, scenario by scenario. */
export function compare(record: RunRecord, baseline: RunRecord): Comparison {
  const [now, before] = [byName(record), byName(baseline)];
  const changes = [...now].flatMap(([test, scenario]) =>
    changesIn(scenario, before.get(test)).map((change) => ({ ...change, test })),
  );
  for (const [test, { verdict, kind }] of before) {
    // A rule has an entry only if it had occasion to apply, which may be chance.
    if (now.has(test) || (kind === 'rule' && verdict === 'PASS')) continue;
    changes.push({ kind: 'vanished', test, detail: `was ${verdictWords(verdict)}` });
  }
  const caveats = [
    record.simulated !== baseline.simulated && 'One of the two records is simulated and the other is not.',
    ![...now.keys()].some((test) => before.has(test)) && 'The baseline holds none of these tests.',
  ];
  return { changes, caveats: caveats.filter((caveat) => caveat !== false) };
}

function kindOf(now: Verdict, before: Verdict | undefined): Change['kind'] | undefined {
  if (now === 'FAIL') return before === 'FAIL' ? 'known' : 'regression';
  if (now === before) return now === 'INCONCLUSIVE' ? 'known' : undefined;
  if (before === 'PASS') return 'lost';
  if (now === 'INCONCLUSIVE') return 'undecided';
  if (before === undefined) return 'new';
  return now === 'PASS' && before === 'FAIL' ? 'fix' : 'changed';
}

function changesIn(now: ScenarioResult, before?: ScenarioResult): Omit<Change, 'test'>[] {
  const kind = kindOf(now.verdict, before?.verdict);
  const was = before ? verdictWords(before.verdict) : 'not in the baseline';
  const reason = now.verdict === 'PASS' ? '' : `. ${now.reason}`;
  const detail = `${kind === 'known' ? 'still' : `was ${was}, now`} ${verdictWords(now.verdict)}${reason}`;
  // A scenario that never ran is no known failure, even if it never ran in the baseline either.
  if (kind === 'known' && !now.finished) return [{ kind: 'undecided', detail }];
  if (!before && now.kind === 'rule' && kind === 'new') return [];
  const changes = kind ? [{ kind, detail }] : [];
  if (!before)
    return kind === 'new' ? changes : [...changes, { kind: 'new', detail: verdictWords(now.verdict) }];
  const earlier = measurementsOf(before);
  for (const [key, measurement] of measurementsOf(now)) {
    const old = earlier.get(key);
    // A known failure must not hide a new one in the same scenario.
    if (kind === 'known' && measurement.verdict === 'FAIL' && old?.verdict !== 'FAIL') {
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
  if (any('regression')) return 1;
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
