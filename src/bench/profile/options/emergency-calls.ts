import { flag } from '../values';
import { claim } from './claim';

export const emergencyCalls = claim({
  /** When every traffic channel is in use, another call is cleared to free one (MPT 1327 10.1.8 c). */
  preEmpts: flag.default(false),
});
