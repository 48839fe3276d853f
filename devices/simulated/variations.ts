import type { Variation } from './variation';

/** Every seeded fault, legal variant and margin device. */
export const VARIATIONS: readonly Variation[] = [];
