import { choice, list, quantity, section, text } from './values';

/** Normal conditions, then the four extreme corners: temperature first, supply second. */
export const CONDITIONS = ['normal', 'cold-low', 'cold-high', 'hot-low', 'hot-high'] as const;
export type ConditionsName = (typeof CONDITIONS)[number];

/** Values read off outside instruments. Each is used only where the bench cannot take the measurement itself. */
export const entered = list(
  section({
    /** Such as MPT1347:C1.transmission. */
    clause: text,
    /** The measurement's name, as the reason for NOT_TESTED gives it. */
    name: text,
    conditions: choice(CONDITIONS).default('normal'),
    /** In the measurement's unit. */
    value: quantity(''),
    uncertainty: quantity('', { min: 0 }),
    /** The instrument's make, model and serial number. */
    instrument: text,
  }),
);
