import type { RuleResult } from '../bench/findings';
import type { ClauseVerdict, Verdict } from '../bench/verdict';
import {
  FORMAT_VERSION,
  type ClauseResult,
  type RunInfo,
  type RunRecord,
  type ScenarioResult,
} from './record';

export type UnjudgedClause = Omit<ClauseResult, 'verdict'>;

interface Sighting {
  rule: RuleResult;
  scenario: ScenarioResult;
  during: string;
}

/**
 * Makes a record from scenario results, working out the air monitor's entries and each clause's verdict afresh.
 * A clause with no scenarios is left out, unless the monitor saw it broken.
 */
export function assemble(runs: RunInfo[], given: readonly UnjudgedClause[]): RunRecord {
  const clauses = new Map(
    given.map((clause) => [clause.id, { ...clause, scenarios: clause.scenarios.filter(isScenario) }]),
  );
  const excluded = (id: string, run: string): boolean =>
    !!runs.find((info) => info.id === run)?.excluded.includes(id);
  for (const sightings of sightingsByRule([...clauses.values()].sort(byId))) {
    const id = sightings[0].rule.clause;
    const counted = sightings.filter(({ scenario }) => !excluded(id, scenario.run));
    if (counted.length === 0) continue;
    const entry = ruleEntry(counted);
    const clause = clauses.get(id) ?? { id, title: id, scenarioCount: 0, scenarios: [] };
    const tested = clause.scenarios.some(
      (scenario) => isScenario(scenario) && scenario.verdict !== 'OPTION_NOT_FITTED',
    );
    if (tested || entry.verdict === 'FAIL')
      clauses.set(id, { ...clause, scenarios: [...clause.scenarios, entry] });
  }
  return {
    formatVersion: FORMAT_VERSION,
    simulated: runs.some((run) => run.benches.some((bench) => bench.simulated)),
    runs,
    clauses: [...clauses.values()]
      .filter((clause) => clause.scenarios.length > 0)
      .sort(byId)
      .map(({ id, title, scenarioCount, scenarios }) => ({
        id,
        title,
        verdict: clauseVerdict({ id, title, scenarioCount, scenarios }),
        scenarioCount,
        scenarios,
      })),
  };
}

export function isScenario(entry: ScenarioResult): boolean {
  return entry.kind === 'scenario';
}

const clauseOrder = new Intl.Collator('en', { numeric: true });

/** By standard, then by clause number. */
export function byId(first: { id: string }, second: { id: string }): number {
  return clauseOrder.compare(first.id, second.id);
}

function clauseVerdict({ id, scenarioCount, scenarios }: UnjudgedClause): ClauseVerdict {
  const any = (verdict: Verdict): boolean => scenarios.some((scenario) => scenario.verdict === verdict);
  if (any('FAIL')) return 'FAIL';
  if (any('INCONCLUSIVE')) return 'INCONCLUSIVE';
  const whole = !any('NOT_TESTED') && scenarios.filter(isScenario).length >= scenarioCount;
  if (any('PASS')) return whole ? 'PASS' : 'PARTIAL';
  const mandatory = id.startsWith('MPT1347:C1.');
  return any('NOT_TESTED') || mandatory ? 'NOT_TESTED' : 'OPTION_NOT_FITTED';
}

function sightingsByRule(clauses: readonly UnjudgedClause[]): Sighting[][] {
  const byRule = new Map<string, Sighting[]>();
  for (const clause of clauses) {
    for (const scenario of clause.scenarios) {
      for (const rule of scenario.rules) {
        if (rule.occasions === 0 && rule.breaches.length === 0) continue;
        const key = `${rule.clause} ${rule.name}`;
        const sightings = byRule.get(key) ?? [];
        sightings.push({ rule, scenario, during: `${clause.id}, "${scenario.name}"` });
        byRule.set(key, sightings);
      }
    }
  }
  return [...byRule.keys()].sort().map((key) => byRule.get(key) ?? []);
}

function ruleEntry(sightings: Sighting[]): ScenarioResult {
  const broken = sightings.filter(({ rule }) => rule.breaches.length > 0);
  const { rule, scenario, during } = broken[0] ?? sightings[0];
  const occasions = sightings.reduce((sum, sighting) => sum + sighting.rule.occasions, 0);
  const others = broken.length > 1 ? ` and ${broken.length - 1} more` : '';
  return {
    ...unfinished(`Air monitor: ${rule.name}`, scenario.run),
    kind: 'rule',
    finished: true,
    ...(broken.length > 0
      ? {
          verdict: 'FAIL',
          reason: `${rule.breaches[0]} Heard during ${during}${others}.`,
          evidence: scenario.evidence,
        }
      : {
          verdict: 'PASS',
          reason: `Kept on ${occasions === 1 ? 'its one occasion' : `all ${occasions} occasions`}.`,
        }),
  };
}

/** What the record holds for a scenario until it has run. */
export function unfinished(name: string, run: string): ScenarioResult {
  return {
    name,
    verdict: 'INCONCLUSIVE',
    reason: 'The run ended before this scenario did.',
    kind: 'scenario',
    finished: false,
    run,
    durationS: 0,
    airTimeS: 0,
    steps: [],
    measurements: [],
    observations: [],
    rules: [],
    catches: [],
    evidence: [],
    attempts: [],
  };
}
