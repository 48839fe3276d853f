import { PSTNSI_BASE } from '../../../codec/mpt1327/idents';
import { address } from '../addresses';
import { integer, list, section } from '../values';
import { claim } from './claim';
import { digits } from './digits';

const shortFormIdent = integer({ min: PSTNSI_BASE + 1, max: PSTNSI_BASE + 15 });

export const prearrangedPstnCalls = claim({
  /** What the TSC dials when a unit asks for a short-form ident. */
  numbers: list(section({ caller: address, ident: shortFormIdent, number: digits(1, 31) })).default([]),
  /** A short-form ident for which the first unit has no number. */
  unusedIdent: shortFormIdent.optional(),
});
