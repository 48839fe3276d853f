import { STANDARDS } from '../spec/clauses';
import type { ClauseResult, ScenarioResult } from './record';

type Scenarios = Omit<ClauseResult, 'verdict'>;

export function isStandard(clause: string): boolean {
  return STANDARDS.some(({ id }) => clause.startsWith(`${id}:`));
}

/** True for a user's scenario that carries the id of a standard's clause. The first release left only its path. */
export function isGuest(clause: string, { own, source, sightings }: ScenarioResult): boolean {
  const foreign =
    own ?? (sightings === undefined && source !== undefined && !/^features\/mpt\d+\//.test(source));
  return foreign && isStandard(clause);
}

/** How many of a clause's scenarios the record lacks, as when it holds one shard. */
export function missingScenarios({ scenarioCount, builtInCount = 0, scenarios }: Scenarios): number {
  const held = scenarios.filter(({ kind }) => kind === 'scenario');
  return Math.max(0, scenarioCount - held.length, builtInCount - held.filter(({ own }) => !own).length);
}

/**
 * What every report lists and counts as a clause's tests: its scenarios, the air monitor's rules and, so that a part of
 * a clause never looks like the whole, one entry for what the record lacks.
 */
export function testsOf(clause: ClauseResult): ScenarioResult[] {
  const absent = missingScenarios(clause);
  if (absent === 0 || clause.verdict !== 'PARTIAL') return clause.scenarios;
  const rest: ScenarioResult = {
    name: 'The rest of the clause',
    verdict: 'NOT_TESTED',
    reason: `The record lacks ${absent} of the clause's ${clause.scenarioCount} scenarios.`,
    kind: 'rule',
    finished: true,
    run: clause.scenarios[0].run,
    durationS: 0,
    airTimeS: 0,
    ...{ steps: [], measurements: [], observations: [], rules: [], catches: [], evidence: [], attempts: [] },
  };
  return [...clause.scenarios, rest];
}
