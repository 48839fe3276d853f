import { NotTested } from '../../bench/verdict';
import type { Address } from '../../codec/mpt1327';
import type { Tester } from '../tester';

/** Which prefix an address must have, beside that of the first unit. */
export type Prefix = 'the same' | 'another';

/** The first address of a list in the profile that no letter stands for yet. */
export function spareAddress(
  tester: Tester,
  listed: readonly Address[],
  key: string,
  prefix?: Prefix,
): Address {
  const home = tester.trunking.units[0]?.prefix;
  const address = listed
    .filter((one) => prefix === undefined || (one.prefix === home) === (prefix === 'the same'))
    .find((one) => !tester.radios.some((radio) => radio.is(one)));
  if (address) return address;
  const which = {
    'the same': " with the first unit's prefix",
    another: " whose prefix is not the first unit's",
  };
  throw new NotTested(`Needs one more address in trunking.${key}${prefix ? which[prefix] : ''}.`);
}

/** Lets a letter stand for an address that never transmits, such as a group's or a line unit's. */
export function nameAddress(tester: Tester, name: string, address: Address): void {
  tester.addRadio(name, address).behaviour.switchedOn = false;
}
