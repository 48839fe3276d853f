import type { Variation } from './variation';

/** A variation that changes some figures of one part of a device. */
export type TraitVariation<Traits> = Variation & {
  traits?: Partial<Traits>;
  /** Changes that show only at an extreme of temperature. */
  extreme?: Partial<Traits>;
};

/** The reference figures, with those of each variation that is switched on. */
export function traitsOf<Traits>(
  reference: Traits,
  known: readonly TraitVariation<Traits>[],
  switchedOn: readonly string[],
  extreme: boolean,
): Traits {
  return known
    .filter(({ name }) => switchedOn.includes(name))
    .reduce((traits, each) => ({ ...traits, ...each.traits, ...(extreme ? each.extreme : {}) }), reference);
}
