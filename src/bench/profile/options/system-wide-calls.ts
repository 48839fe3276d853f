import { address } from '../addresses';
import { claim } from './claim';

export const systemWideCalls = claim({
  /** A unit that the TSC serves, but does not allow to call ALLI. */
  barredUnit: address.optional(),
});
