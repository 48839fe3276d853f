import { address } from '../addresses';
import { flag } from '../values';
import { claim } from './claim';

export const systemWideCalls = claim({
  /** A unit that the TSC serves, but does not allow to call ALLI. */
  barredUnit: address.optional(),
  /** A line may call ALLI, which `call-from-line` is given as ident 8191. */
  fromLines: flag.default(false),
});
