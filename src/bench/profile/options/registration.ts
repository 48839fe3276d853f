import { address } from '../addresses';
import { choice, flag, integer } from '../values';
import { claim } from './claim';

export const registration = claim({
  /** An address whose registration the network denies. Keep it out of `units`. */
  deniedUnit: address.optional(),
  /** The TSC can demand registration, by ALHR (MPT 1347 10.2.2). */
  onDemand: flag.default(false),
  /** What becomes of a caller that has not registered (10.2.3 b). Leave it out if it is simply served. */
  unregistered: choice(['registered', 'refused']).optional(),
  /** The most areas that a unit is registered in at once. */
  records: integer({ min: 1, max: 3 }).default(1),
});
