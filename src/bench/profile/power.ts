import type { z } from 'zod';
import { choice, quantity, section } from './values';

const volts = quantity('V', { min: 0.5, max: 1000 });

/** The equipment's power source, from which MPT 1317 3.3.2 and 3.4.2 give the test voltages. */
export const power = section({
  source: choice(['mains', 'lead-acid', 'leclanche', 'mercury', 'other']),
  nominalV: volts,
  /** The lower extreme test voltage, as declared or agreed, for the source "other". */
  lowV: volts.optional(),
  /** The upper extreme test voltage, where it is agreed and is not the nominal one. */
  highV: volts.optional(),
  /** What the equipment is designed for, which decides how it is warmed up (3.5.2). */
  duty: choice(['continuous', 'intermittent']).default('continuous'),
})
  .refine(({ source, lowV }) => source !== 'other' || lowV !== undefined, {
    path: ['lowV'],
    message: 'is missing. The source "other" needs its lower extreme test voltage',
  })
  .refine(({ nominalV, lowV = nominalV, highV = nominalV }) => lowV <= nominalV && nominalV <= highV, {
    path: ['nominalV'],
    message: 'must lie between lowV and highV',
  });

export type Power = z.output<typeof power>;
