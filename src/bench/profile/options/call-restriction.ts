import { addressBits, sameAddress, type Address } from '../../../codec/mpt1327';
import { address } from '../addresses';
import { list, section } from '../values';
import { claim } from './claim';

export const callRestriction = claim({
  /** A caller, and the first and last address of a range that it may not call. Keep the caller out of `units`. */
  barred: list(section({ caller: address, from: address, to: address }))
    .refine(
      (ranges) => ranges.every(({ from, to }) => addressBits(from) <= addressBits(to)),
      'has a range that ends before it begins. Swap "from" and "to"',
    )
    .default([]),
});

export type BarredRange = Record<'caller' | 'from' | 'to', Address>;

export function isBarred(ranges: readonly BarredRange[], caller: Address, called: Address): boolean {
  const bits = addressBits(called);
  return ranges.some(
    (range) =>
      sameAddress(range.caller, caller) && bits >= addressBits(range.from) && bits <= addressBits(range.to),
  );
}
