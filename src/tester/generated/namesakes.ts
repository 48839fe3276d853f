import { NotTested } from '../../bench/verdict';
import type { Address } from '../../codec/mpt1327';
import { barredUnits, isServed, specialAddresses } from '../addresses';
import { setUpCall } from '../procedures/calls';
import { tidyUp } from '../procedures/tidy-up';
import type { Tester } from '../tester';
import { namesakeOf } from './cast';
import { fleetFor } from './fleet';

/** Units of one other prefix, with the idents of the groups, lines, and restricted units and those barred to them. */
export function namesakesIn(tester: Pick<Tester, 'trunking'>): Address[] {
  const { trunking } = tester;
  const [home] = trunking.units;
  const idents = new Set(
    [...specialAddresses(trunking), ...barredUnits(trunking).slice(0, 1)].map(({ ident }) => ident),
  );
  return [...idents]
    .map((ident) => namesakeOf(tester, { ...home, ident }))
    .filter((one) => isServed(trunking, one));
}

/** Each calls the next, so that each calls and is called. A TSC that overlooks the prefix treats one of them specially. */
export async function callAmongNamesakes(tester: Tester): Promise<void> {
  const fleet = fleetFor(tester);
  const units = namesakesIn(tester);
  if (units.length < 2)
    throw new NotTested('Needs a further prefix in trunking.served, and a group or other special address.');
  for (const [index, unit] of units.entries()) {
    await setUpCall(tester, await fleet.at(unit), await fleet.at(units[(index + 1) % units.length]));
    await tidyUp(tester, { isLast: false });
    fleet.takeBack();
  }
}
