import { flag, integer, list } from '../values';
import { claim } from './claim';
import { digits } from './digits';

export const pabxCalls = claim({
  /** Which of the first unit's four candidate PABXs are connected. */
  exchanges: list(integer({ min: 1, max: 4 })).default([1]),
  /** Numbers that may be rung on each of them, as a radio's user dials them. */
  extensions: list(integer({ min: 1000, max: 8999 })).default([]),
  /** The length of the PABX's own numbers. The TSC may drop leading digits to suit it. */
  extensionDigits: integer({ min: 1, max: 4 }).default(4),
  /** True if IDENT1 = 8000 calls the PABX operator. */
  operator: flag.default(false),
  /** A number that may be rung by extended addressing. Leave it out if the TSC does not offer that. */
  longNumber: digits(1, 9).optional(),
});
