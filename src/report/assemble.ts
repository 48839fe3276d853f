import type { RuleResult } from '../bench/findings';
import type { ClauseVerdict, Verdict } from '../bench/verdict';
import { findingsOf } from './findings';
import {
  FORMAT_VERSION,
  type ClauseResult,
  type RunInfo,
  type RunRecord,
  type ScenarioResult,
} from './record';
import { isGuest, missingScenarios } from './tests';

export type UnjudgedClause = Omit<ClauseResult, 'verdict'>;

interface Hearing {
  rule: RuleResult;
  scenario: ScenarioResult;
  during: string;
}

export const CRASH_ENTRY = 'The device keeps running';

/**
 * Makes a record from scenario results, working out the air monitor's entries, each clause's verdict and the findings
 * afresh. A clause with no scenarios is left out, unless the monitor saw it broken.
 */
export function assemble(runs: RunInfo[], given: readonly UnjudgedClause[]): RunRecord {
  const clauses = new Map(
    given.map((clause) => [clause.id, { ...clause, scenarios: clause.scenarios.filter(isScenario) }]),
  );
  const ran = [...clauses.values()].sort(byId);
  const add = (id: string, entry: ScenarioResult): void => {
    const clause = clauses.get(id) ?? { id, title: id, scenarioCount: 0, scenarios: [] };
    clauses.set(id, { ...clause, scenarios: [...clause.scenarios, entry] });
  };
  const runOf = ({ run }: ScenarioResult): RunInfo | undefined => runs.find(({ id }) => id === run);
  for (const hearings of hearingsByRule(ran)) {
    const { clause: id } = hearings[0].rule;
    const counted = hearings.filter(({ scenario }) => !runOf(scenario)?.excluded.includes(id));
    if (counted.length === 0) continue;
    const entry = ruleEntry(counted, (scenario) => !runOf(scenario)?.benches[0]?.recording);
    const tested = clauses
      .get(id)
      ?.scenarios.some((one) => isScenario(one) && !isGuest(id, one) && one.verdict !== 'OPTION_NOT_FITTED');
    if (tested || entry.verdict === 'FAIL') add(id, entry);
  }
  for (const [id, entry] of crashEntries(runs, ran)) add(id, entry);
  const judged = [...clauses.values()]
    .filter((clause) => clause.scenarios.length > 0)
    .sort(byId)
    .map(({ id, title, scenarioCount, builtInCount, scenarios }) => {
      const rest = { scenarioCount, builtInCount, scenarios };
      return { id, title, verdict: clauseVerdict({ id, title, ...rest }), ...rest };
    });
  return {
    formatVersion: FORMAT_VERSION,
    simulated: runs.some((run) => run.benches.some((bench) => bench.simulated)),
    runs,
    findings: findingsOf({ runs, clauses: judged }),
    clauses: judged,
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

function clauseVerdict(clause: UnjudgedClause): ClauseVerdict {
  const { id, scenarios } = clause;
  const any = (verdict: Verdict, among = scenarios): boolean => among.some((one) => one.verdict === verdict);
  if (any('FAIL')) return 'FAIL';
  if (any('INCONCLUSIVE')) return 'INCONCLUSIVE';
  const proper = scenarios.filter((one) => !isGuest(id, one));
  const whole = !any('NOT_TESTED') && missingScenarios(clause) === 0;
  if (any('PASS', proper)) return whole ? 'PASS' : 'PARTIAL';
  if (proper.length === 0 && any('PASS')) return 'PARTIAL';
  const mandatory = id.startsWith('MPT1347:C1.');
  return any('NOT_TESTED', proper) || proper.length === 0 || mandatory ? 'NOT_TESTED' : 'OPTION_NOT_FITTED';
}

/** A crash stands, though the scenario passed on another try, for as long as any result of its run does. */
function crashEntries(
  runs: readonly RunInfo[],
  clauses: readonly UnjudgedClause[],
): Map<string, ScenarioResult> {
  const entries = new Map<string, ScenarioResult>();
  for (const { id: run, crashes = [] } of runs) {
    const home = crashes[0] && clauses.find(({ scenarios }) => scenarios.some((one) => one.run === run));
    if (!home) continue;
    for (const { clause = home.id, scenario, reason } of crashes) {
      if (entries.has(clause)) continue;
      const during = scenario ? ` during "${scenario}"` : '';
      entries.set(clause, {
        ...unfinished(CRASH_ENTRY, run),
        kind: 'rule',
        finished: true,
        reason: `The device crashed${during}: ${reason}`,
      });
    }
  }
  return entries;
}

function hearingsByRule(clauses: readonly UnjudgedClause[]): Hearing[][] {
  const byRule = new Map<string, Hearing[]>();
  for (const clause of clauses) {
    for (const scenario of clause.scenarios) {
      for (const rule of scenario.rules) {
        if (rule.occasions === 0 && rule.breaches.length === 0) continue;
        const key = `${rule.clause} ${rule.name}`;
        const hearings = byRule.get(key) ?? [];
        hearings.push({ rule, scenario, during: `${clause.id}, "${scenario.name}"` });
        byRule.set(key, hearings);
      }
    }
  }
  return [...byRule.keys()].sort().map((key) => byRule.get(key) ?? []);
}

function ruleEntry(hearings: Hearing[], isLive: (scenario: ScenarioResult) => boolean): ScenarioResult {
  const broken = hearings.filter(({ rule }) => rule.breaches.length > 0);
  const { rule, scenario, during } = broken[0] ?? hearings[0];
  const occasions = hearings.reduce((sum, hearing) => sum + hearing.rule.occasions, 0);
  const others = broken.length > 1 ? ` and ${broken.length - 1} more` : '';
  return {
    ...unfinished(`Air monitor: ${rule.name}`, scenario.run),
    kind: 'rule',
    finished: true,
    ...(broken.length > 0
      ? {
          verdict: 'FAIL',
          reason: isLive(scenario)
            ? `${rule.breaches[0]} Heard during ${during}${others}.`
            : rule.breaches[0],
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
