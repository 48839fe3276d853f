import { address } from '../addresses';
import { choice, flag, list } from '../values';
import { claim } from './claim';

export const callDiversion = claim({
  /**
   * The measures of MPT 1347 11.12.1: a diversion to a unit that is itself diverted is `refused`, and a diversion is
   * `abandoned` when its destination becomes diverted.
   */
  chains: list(choice(['refused', 'abandoned'])).default([]),
  /** Where calls may be diverted to, besides a unit with the same prefix. */
  destinations: list(choice(['groups', 'interprefix', 'pabx', 'pstn'])).default([]),
  /** A unit that may divert the calls of others (8.3.1). Keep it out of `units`. */
  thirdParty: address.optional(),
  /** True if the listed units may not do so. */
  thirdPartyOnly: flag.default(false),
});
