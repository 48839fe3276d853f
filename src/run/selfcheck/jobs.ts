import type { Variation } from '../../../devices/simulated/variation';
import { VARIATIONS } from '../../../devices/simulated/variations';
import type { PlannedScenario } from '../plan';
import { deviceOf } from '../tags';

export type JobKind = Variation['kind'] | 'reference';

/** One simulated device, and the scenarios to run against it. */
export interface Job {
  kind: JobKind;
  /** The variation's name, or for the reference device the clause. */
  name: string;
  seed: number;
  /** Whether the captures are also judged as recordings. */
  replay: boolean;
  scenarios: PlannedScenario[];
}

export interface JobResult {
  problems: string[];
  /** What each fault was caught by, and why. */
  details: string[];
  replays: number;
}

function scenariosFor(
  { kind, name, device, clauses }: Variation,
  scenarios: readonly PlannedScenario[],
): PlannedScenario[] {
  if (kind === 'fault') return scenarios.filter(({ catches }) => catches.includes(name));
  if (kind === 'margin') return scenarios.filter(({ tolerates }) => tolerates.includes(name));
  return scenarios.filter(
    ({ clause }) =>
      deviceOf(clause) === device && (clauses?.some((start) => clause.startsWith(start)) ?? true),
  );
}

/** The longest come first, so that the workers end together. */
export function jobsFor(scenarios: readonly PlannedScenario[], seed: number): Job[] {
  const reference = [...new Set(scenarios.map(({ clause }) => clause))].map((clause): Job => ({
    kind: 'reference',
    name: clause,
    seed,
    replay: deviceOf(clause) === 'tsc',
    scenarios: scenarios.filter((scenario) => scenario.clause === clause),
  }));
  const varied = VARIATIONS.map((variation): Job => ({
    kind: variation.kind,
    name: variation.name,
    seed,
    replay: variation.showsOnAir ?? false,
    scenarios: scenariosFor(variation, scenarios),
  }));
  return [...reference, ...varied]
    .filter((job) => job.scenarios.length > 0)
    .sort((first, second) => second.scenarios.length - first.scenarios.length);
}

/** Scenarios that no fault is known to fail, and tags that name nothing. */
export function unprovenScenarios(scenarios: readonly PlannedScenario[]): string[] {
  return scenarios.flatMap(({ clause, name, source, catches, tolerates }) => {
    const wrong = (names: string[], kind: Variation['kind']): string[] =>
      names
        .filter(
          (tagged) =>
            !VARIATIONS.some(
              (it) => it.name === tagged && it.kind === kind && it.device === deviceOf(clause),
            ),
        )
        .map(
          (tagged) =>
            `UNKNOWN TAG  ${source}: "${tagged}" is not a ${kind} of the simulated ${deviceOf(clause)}.`,
        );
    const bare = catches.length === 0 ? [`NO FAULT  ${source}: "${name}" has no @catches tag.`] : [];
    return [...bare, ...wrong(catches, 'fault'), ...wrong(tolerates, 'margin')];
  });
}

/** Variations that no scenario runs against, and names that two of them share. */
export function unusedVariations(plan: readonly PlannedScenario[]): string[] {
  return VARIATIONS.flatMap((variation, index) => {
    const { kind, name } = variation;
    if (VARIATIONS.findIndex((other) => other.name === name) < index)
      return `SAME NAME  Two variations are called ${name}.`;
    return scenariosFor(variation, plan).length > 0
      ? []
      : `UNUSED  No scenario runs against the ${kind} ${name}.`;
  });
}
