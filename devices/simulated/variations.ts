import { DCS_VARIATIONS } from './radio/dcs/variations';
import { FFSK_VARIATIONS } from './radio/ffsk/variations';
import { SELCALL_VARIATIONS } from './radio/selcall/variations';
import { RADIO_VARIANTS } from './radio/variants';
import { TSC_VARIATIONS } from './tsc/facilities/variations';
import type { Variation } from './variation';

/** Every seeded fault, legal variant and margin device. */
export const VARIATIONS: readonly Variation[] = [
  ...TSC_VARIATIONS,
  ...RADIO_VARIANTS,
  ...FFSK_VARIATIONS,
  ...SELCALL_VARIATIONS,
  ...DCS_VARIATIONS,
];
