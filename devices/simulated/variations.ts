import { RADIO_VARIANTS } from './radio/variants';
import type { Variation } from './variation';

/** Every seeded fault, legal variant and margin device. */
export const VARIATIONS: readonly Variation[] = [...RADIO_VARIANTS];
