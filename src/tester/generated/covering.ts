import { type Plan, planWith, type Property } from '../plans/plan';

type Draft = Partial<Plan>;
type Choices = { [P in Property]?: readonly Plan[P][] };

export interface Covering {
  /** The properties that vary, with their values. The others are plain, or as `fixed` says. */
  choices: Choices;
  fixed: Draft;
  allows: (draft: Draft) => boolean;
  /** True for a value that stops a plan early, and so hides what the other properties would have shown. */
  masks: (property: Property, value: string) => boolean;
  /** Values that take long to play, the slowest first. Their pairs are met first, and so in the fewest plans. */
  slow: readonly string[];
  /** Values that cost nothing and hide nothing. Where no pair decides, they take turns with the plain one. */
  free?: readonly string[];
  /** Plans that are played anyway. The pairs that they hold need no other. */
  given?: readonly Plan[];
}

/**
 * Plans in which every pair of values that can meet does. A pair counts only in a plan that nothing but the pair
 * itself can cut short.
 */
export function cover({
  choices,
  fixed,
  allows,
  masks,
  slow,
  free: idle = [],
  given = [],
}: Covering): Plan[] {
  const names = Object.keys(choices) as Property[];
  const base: Draft = Object.fromEntries(
    Object.entries(planWith(fixed)).filter(([name]) => !(name in choices)),
  );
  const settings = names.flatMap((name) =>
    choices[name]!.map((value) => ({ name, value, masks: masks(name, value) })),
  );
  const draftOf = (chosen: number[]): Draft =>
    Object.assign(
      { ...base },
      ...chosen.map((index) => ({ [settings[index].name]: settings[index].value })),
    ) as Draft;
  // From here on, a setting is its index.
  const all = [...settings.keys()];
  const fits: boolean[][] = [];
  for (const one of all)
    fits.push(
      all.map((other) =>
        other < one
          ? fits[other][one]
          : settings[one].name !== settings[other].name && allows(draftOf([one, other])),
      ),
    );
  const unmet = fits.map((row) => [...row]);

  const plans: Plan[] = [];
  const weightOf = (index: number): number => 8 ** (slow.toReversed().indexOf(settings[index].value) + 1);

  /** Settles a forced property, or else the one with most values, trying first the value that meets the most. */
  function complete(chosen: number[], open: number[][], stoppers: number[]): number[] | undefined {
    if (open.length === 0) return allows(draftOf(chosen)) ? chosen : undefined;
    const next = open.reduce((best, values) =>
      best.length > 1 && (values.length <= 1 || values.length > best.length) ? values : best,
    );
    const partners = stoppers.length === 0 ? chosen : stoppers.length === 1 ? stoppers : [];
    const gain = (value: number): number =>
      partners.reduce((sum, partner) => sum + (unmet[partner][value] ? weightOf(partner) : 0), 0) +
      (idle.includes(settings[value].value) && (plans.length >> idle.indexOf(settings[value].value)) % 2 === 1
        ? 0.5
        : 0);
    for (const value of next.toSorted((one, other) => gain(other) - gain(one))) {
      const rest = open
        .filter((values) => values !== next)
        .map((values) => values.filter((other) => fits[value][other]));
      const whole = complete([...chosen, value], rest, stoppers);
      if (whole) return whole;
    }
    return undefined;
  }

  const breadth = (pair: number[]): number =>
    pair.reduce((product, index) => product * choices[settings[index].name]!.length * weightOf(index), 1);
  const pairs = all.flatMap((one) =>
    all.filter((other) => other > one && fits[one][other]).map((other) => [one, other]),
  );
  const stoppersIn = (chosen: number[]): number[] => chosen.filter((index) => settings[index].masks);
  const meet = (chosen: number[]): void => {
    const stoppers = stoppersIn(chosen);
    for (const one of chosen)
      for (const other of chosen)
        if (stoppers.every((index) => index === one || index === other)) unmet[one][other] = false;
  };
  for (const plan of given) {
    const chosen = all.filter((index) => plan[settings[index].name] === settings[index].value);
    const isOfBase = Object.entries(base).every(([name, value]) => plan[name as Property] === value);
    if (isOfBase && chosen.length === names.length) meet(chosen);
  }
  for (const pair of pairs.sort((one, other) => breadth(other) - breadth(one))) {
    if (!unmet[pair[0]][pair[1]]) continue;
    const free = names.filter((name) => pair.every((index) => settings[index].name !== name));
    const open = free.map((name) =>
      all.filter((index) => settings[index].name === name && pair.every((one) => fits[one][index])),
    );
    const unmasked = open.map((values) => values.filter((index) => !settings[index].masks));
    const chosen = complete(pair, unmasked, stoppersIn(pair)) ?? complete(pair, open, stoppersIn(pair));
    if (!chosen) continue;
    plans.push(draftOf(chosen) as Plan);
    meet(chosen);
  }
  return plans;
}
