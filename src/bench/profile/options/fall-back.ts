import { integer } from '../values';
import { claim } from './claim';

export const fallBack = claim({
  /** The CHAN that the radio units go to in fall-back (MPT 1347 6.3.2). By default, they stay or hunt. */
  chan: integer({ min: 0, max: 1023 }).optional(),
});
