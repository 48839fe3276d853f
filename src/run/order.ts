import type { Pickle } from '@cucumber/messages';
import { CONDITIONS, type ConditionsName } from '../bench/profile/entered';
import { Random } from '../dsp/random';
import { UserError } from '../errors';
import { loose } from '../nearest';
import type { PlannedScenario } from './gherkin';

/** Scenarios that share their test conditions. */
export interface Stage {
  conditions: ConditionsName;
  scenarios: PlannedScenario[];
}

/** Shard "I/N" has every Nth scenario, from the Ith. */
export function shardOf(scenarios: PlannedScenario[], shard?: string): PlannedScenario[] {
  if (!shard) return scenarios;
  const [index, count] = shard.split('/').map(Number);
  if (index <= scenarios.length) return scenarios.filter((_, at) => at % count === index - 1);
  throw new UserError(`Shard ${shard} is empty: the selection has only ${scenarios.length} scenarios.`);
}

export function shuffled(scenarios: readonly PlannedScenario[], seed: number): PlannedScenario[] {
  const random = new Random(seed, 'order');
  return scenarios
    .map((scenario) => ({ scenario, place: random.uniform() }))
    .sort((first, second) => first.place - second.place)
    .map(({ scenario }) => scenario);
}

/** Normal conditions, then cold, then hot, so that each temperature is reached and soaked once. */
export function inStages(scenarios: readonly PlannedScenario[]): Stage[] {
  const needs = scenarios.map(({ pickle }) => conditionsOf(pickle));
  return CONDITIONS.map((conditions) => ({
    conditions,
    scenarios: scenarios.filter((_, at) => needs[at] === conditions),
  })).filter((stage) => stage.scenarios.length > 0);
}

/** Those that the scenario leaves the bench under. */
export function conditionsOf(pickle: Pickle): ConditionsName {
  const named = pickle.steps.flatMap(({ text }) => /^(\S+) test conditions$/.exec(text)?.[1] ?? []).at(-1);
  return CONDITIONS.find((name) => loose(name) === loose(named ?? '')) ?? 'normal';
}
