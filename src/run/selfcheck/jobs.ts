import type { Variation } from '../../../devices/simulated/variation';
import { VARIATIONS } from '../../../devices/simulated/variations';
import type { Profile } from '../../bench/profile/schema';
import { Random } from '../../dsp/random';
import type { PlannedScenario } from '../gherkin';
import { builtInScenarios } from '../plan';
import { profileFor } from '../setup';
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
  /** For a fault: scenarios from the other rows, which it must not fail. */
  bystanders: PlannedScenario[];
  /** For a fault that no scenario names: the generated scenarios are run until one of them finds it. */
  isSought?: boolean;
  /** For a fault: the rows whose requirements it breaks. */
  breaks: string[];
}

export interface JobResult {
  problems: string[];
  /** What each fault was caught by, and why. */
  details: string[];
  replays: number;
  /** For a fault: how many findings it gave. */
  findings?: number;
}

/**
 * Unless the check is to be full, a variant of the TSC meets every written scenario of the mandatory procedures and of
 * its own rows, and one in so many of the rest, drawn afresh for each variant and seed.
 */
const SHARE = { generated: 24, others: 4 };
const BYSTANDER_ROWS = 8;
/** These measure the signal, and say nothing of the procedures. */
const SIGNAL_ROWS = /transmission|reception|data-tolerances/;

const isGenerated = ({ source }: PlannedScenario): boolean => source.startsWith('generated');

const drawn = (seed: number, variation: string, scenario: string): number =>
  new Random(seed, variation, scenario).uint32();

/** The scenarios that a device has, since those that are generated follow what it declares. */
export type Planner = (variation: Variation) => readonly PlannedScenario[];

function tagged({ kind, name }: Variation, scenarios: readonly PlannedScenario[]): PlannedScenario[] {
  return scenarios.filter(({ catches, tolerates }) =>
    (kind === 'fault' ? catches : tolerates).includes(name),
  );
}

function scenariosFor(
  variation: Variation,
  scenarios: readonly PlannedScenario[],
  seed = 1,
  full = true,
): PlannedScenario[] {
  const { kind, name, device, clauses } = variation;
  const own = tagged(variation, scenarios);
  if (kind === 'fault' && own.length === 0 && clauses) {
    const rank = ({ clause }: PlannedScenario): number =>
      clauses.includes(clause) ? clauses.indexOf(clause) : clauses.length;
    const candidates = scenarios.filter(
      (one) =>
        isGenerated(one) ||
        (variation.isUnforeseen && deviceOf(one.clause) === device && !SIGNAL_ROWS.test(one.clause)),
    );
    return scenarios.some((scenario) => clauses.includes(scenario.clause))
      ? candidates.sort((one, other) => rank(one) - rank(other))
      : [];
  }
  if (kind !== 'variant') return own;
  const isBroad = !clauses || clauses.some((start) => start.length <= 'MPT1347:C1'.length);
  const shareOf = (scenario: PlannedScenario): number => {
    if (full || device !== 'tsc' || scenario.name.startsWith('Asking')) return 1;
    if (isGenerated(scenario)) return isBroad ? SHARE.generated : SHARE.others;
    return isBroad && (!scenario.clause.startsWith('MPT1347:C1') || SIGNAL_ROWS.test(scenario.clause))
      ? SHARE.others
      : 1;
  };
  return scenarios.filter(
    (scenario) =>
      deviceOf(scenario.clause) === device &&
      (clauses?.some((start) => scenario.clause.startsWith(start)) ?? true) &&
      drawn(seed, name, scenario.name) % shareOf(scenario) === 0,
  );
}

/** A written scenario from each of some rows of Appendix C that the fault is not known to break, or all there are. */
function bystandersOf(
  { name }: Variation,
  scenarios: readonly PlannedScenario[],
  breaks: string[],
  seed: number,
  full: boolean,
): PlannedScenario[] {
  if (breaks.every((clause) => deviceOf(clause) !== 'tsc' || SIGNAL_ROWS.test(clause))) return [];
  const others = scenarios.filter(
    ({ clause }) => deviceOf(clause) === 'tsc' && !breaks.includes(clause) && !SIGNAL_ROWS.test(clause),
  );
  if (full) return others;
  const brief = others
    .filter((scenario) => !isGenerated(scenario))
    .sort((one, other) => drawn(seed, name, one.name) - drawn(seed, name, other.name));
  return brief
    .filter((scenario) => scenario === brief.find(({ clause }) => clause === scenario.clause))
    .slice(0, BYSTANDER_ROWS);
}

/** The longest come first, so that the workers end together. */
export function jobsFor(
  selected: readonly PlannedScenario[],
  {
    seed,
    full = false,
    planFor,
    wanted = () => true,
  }: { seed: number; full?: boolean; planFor: Planner; wanted?: (variation: Variation) => boolean },
): Job[] {
  const clauses = [...new Set(selected.map(({ clause }) => clause))];
  const reference = clauses.map((clause): Job => ({
    ...{ kind: 'reference', name: clause, seed, bystanders: [], breaks: [] },
    replay: deviceOf(clause) === 'tsc',
    scenarios: selected.filter((scenario) => scenario.clause === clause),
  }));
  const varied = VARIATIONS.filter(wanted).map((variation): Job => {
    const plan = planFor(variation);
    const chosen = plan.filter(({ clause }) => clauses.includes(clause));
    const breaks =
      variation.kind === 'fault'
        ? [...new Set([...tagged(variation, plan).map(({ clause }) => clause), ...(variation.clauses ?? [])])]
        : [];
    const isSought = variation.kind === 'fault' && tagged(variation, plan).length === 0;
    // The test that finds such a fault may lie in a row that was not chosen.
    const isAnywhere = isSought && breaks.some((clause) => clauses.includes(clause));
    return {
      ...{ kind: variation.kind, name: variation.name, seed, breaks },
      replay: variation.showsOnAir ?? false,
      isSought,
      scenarios: scenariosFor(variation, isAnywhere ? plan : chosen, seed, full),
      bystanders: bystandersOf(variation, chosen, breaks, seed, full),
    };
  });
  const sizeOf = ({ scenarios, bystanders }: Job): number => scenarios.length + bystanders.length;
  return [...reference, ...varied]
    .filter((job) => job.scenarios.length > 0)
    .sort((first, second) => sizeOf(second) - sizeOf(first));
}

/** Scenarios that no fault is known to fail, and tags that name nothing. */
export function unprovenScenarios(scenarios: readonly PlannedScenario[]): string[] {
  return scenarios.flatMap(({ clause, name, source, catches, tolerates }) => {
    const wrong = (names: string[], kind: Variation['kind']): string[] =>
      names
        .filter(
          (tag) =>
            !VARIATIONS.some((it) => it.name === tag && it.kind === kind && it.device === deviceOf(clause)),
        )
        .map(
          (tag) => `UNKNOWN TAG  ${source}: "${tag}" is not a ${kind} of the simulated ${deviceOf(clause)}.`,
        );
    const bare = catches.length === 0 ? [`NO FAULT  ${source}: "${name}" has no @catches tag.`] : [];
    return [...bare, ...wrong(catches, 'fault'), ...wrong(tolerates, 'margin')];
  });
}

/** Variations that no scenario runs against, and names that two of them share. */
export function unusedVariations(planFor: Planner): string[] {
  return VARIATIONS.flatMap((variation, index) => {
    const { kind, name } = variation;
    if (VARIATIONS.findIndex((other) => other.name === name) < index)
      return `SAME NAME  Two variations are called ${name}.`;
    return scenariosFor(variation, planFor(variation)).length > 0
      ? []
      : `UNUSED  No scenario runs against the ${kind} ${name}.`;
  });
}

/** Plans again only for a variation that changes what the generated scenarios rest on. */
export function plannerOver(plan: readonly PlannedScenario[]): Planner {
  const plans = new Map<string, readonly PlannedScenario[]>();
  const profileOf = (variations: string[]): Profile => profileFor({ seed: 1, variations }, 'tsc').profile;
  plans.set(JSON.stringify(profileOf([]).trunking), plan);
  return ({ name, device, declare }) => {
    if (device !== 'tsc' || !declare) return plan;
    const profile = profileOf([name]);
    const key = JSON.stringify(profile.trunking);
    if (!plans.has(key)) plans.set(key, builtInScenarios(profile));
    return plans.get(key)!;
  };
}
