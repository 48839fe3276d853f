import { address } from '../addresses';
import { list } from '../values';
import { claim } from './claim';

export const lineUnitCalls = claim({
  /** The addresses of line units that the bench can work. */
  units: list(address).default([]),
});
