import { isBarred } from '../bench/profile/options/call-restriction';
import type { Trunking } from '../bench/profile/trunking';
import { type Address, addressBits, isUserIdent, LAST_USER_IDENT, sameAddress } from '../codec/mpt1327';

const isAmong = (listed: readonly Address[] = [], address: Address): boolean =>
  listed.some((one) => sameAddress(one, address));

/** The profile gives each of these a part of its own, so that it cannot stand for any radio unit. */
export function specialAddresses({ absentUnits, groups, options }: Trunking): Address[] {
  const { lineUnitCalls, twoBaseCalls, registration, callDiversion, callRestriction } = options;
  return absentUnits.concat(
    groups,
    lineUnitCalls?.units ?? [],
    twoBaseCalls?.units ?? [],
    registration?.deniedUnit ?? [],
    callDiversion?.thirdParty ?? [],
    callRestriction?.barred.map(({ caller }) => caller) ?? [],
  );
}

/** True for an address that the tester may give to an ordinary radio on the first site. */
export function isServed(trunking: Trunking, address: Address): boolean {
  const bits = addressBits(address);
  const isInRange = trunking.served.some(
    ({ from, to }) => bits >= addressBits(from) && bits <= addressBits(to),
  );
  return (
    isAmong(trunking.units, address) ||
    (isInRange && isUserIdent(address.ident) && !isAmong(specialAddresses(trunking), address))
  );
}

/** Those of one prefix: the listed ones, and then the rest upwards from `fromIdent`. */
export function* addressesIn(trunking: Trunking, prefix: number, fromIdent = 1001): Generator<Address> {
  yield* trunking.units.filter((unit) => unit.prefix === prefix);
  if (!trunking.served.some(({ from, to }) => from.prefix <= prefix && prefix <= to.prefix)) return;
  for (let step = 0; step < LAST_USER_IDENT; step++) {
    const address = { prefix, ident: 1 + ((fromIdent - 1 + step) % LAST_USER_IDENT) };
    if (isServed(trunking, address) && !isAmong(trunking.units, address)) yield address;
  }
}

export function take<T>(count: number, items: Iterable<T>): T[] {
  const taken: T[] = [];
  for (const item of items) if (count === 0 || taken.push(item) === count) break;
  return taken;
}

/** A second prefix in which the TSC serves units. */
export function otherPrefix({ units, served }: Trunking, home: number): number | undefined {
  return [...units, ...served.flatMap(({ from, to }) => [from, to])].find(({ prefix }) => prefix !== home)
    ?.prefix;
}

/** The listed units that the first restricted caller may not call. */
export function barredUnits({ units, options }: Trunking): Address[] {
  const [range] = options.callRestriction?.barred ?? [];
  return range
    ? units.filter((unit) => unit.prefix === range.caller.prefix && isBarred([range], range.caller, unit))
    : [];
}
