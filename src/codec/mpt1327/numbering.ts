import { type Address, isUserIdent, LAST_USER_IDENT } from './idents';

/** A number as users dial it (MPT 1343 8.2): 201/2510/32. */
interface FleetNumber {
  prefix: number;
  fleet: number;
  number: number;
}

/** A block of idents. `firstNumber` is 20 or 200 for units, and 90 or 900 for groups. */
interface Fleet {
  prefix: number;
  fleet: number;
  firstNumber: number;
  /** By default, the block is as long as its numbers allow. */
  lastNumber?: number;
}

const FIRST_PREFIX = 200;
const FLEET_OFFSET = 2000;
const NUMBER_RANGES = [
  { first: 20, last: 89 },
  { first: 90, last: 99 },
  { first: 200, last: 899 },
  { first: 900, last: 998 },
];

function requireWithin(name: string, value: number, low: number, high: number): void {
  if (Number.isInteger(value) && value >= low && value <= high) return;
  throw new RangeError(`The ${name} must be from ${low} to ${high}, not ${value}`);
}

function rangeOf(number: number): { first: number; last: number } {
  const range = NUMBER_RANGES.find(({ first, last }) => number >= first && number <= last);
  if (range && Number.isInteger(number)) return range;
  throw new RangeError(`Units are 20 to 89 or 200 to 899 and groups 90 to 99 or 900 to 998, not ${number}`);
}

function addressOfNumber({ prefix, fleet, number }: FleetNumber): Address {
  requireWithin('number prefix', prefix, FIRST_PREFIX, 327);
  requireWithin('fleet number', fleet, 2001, 6050);
  const ident = 2 * (fleet - FLEET_OFFSET) + number - rangeOf(number).first;
  requireWithin('ident that this number gives', ident, 1, LAST_USER_IDENT);
  return { prefix: prefix - FIRST_PREFIX, ident };
}

/** The way back needs the fleet plan. An ident belongs to the nearest block that starts at or below it. */
export function numberOfAddress(address: Address, plan: readonly Fleet[]): FleetNumber | undefined {
  const base = (block: Fleet): number => 2 * (block.fleet - FLEET_OFFSET);
  const [block] = plan
    .filter((fleet) => fleet.prefix === address.prefix + FIRST_PREFIX && base(fleet) <= address.ident)
    .sort((one, other) => other.fleet - one.fleet);
  if (!block || !isUserIdent(address.ident)) return undefined;
  const number = block.firstNumber + address.ident - base(block);
  if (number > (block.lastNumber ?? rangeOf(block.firstNumber).last)) return undefined;
  return { prefix: block.prefix, fleet: block.fleet, number };
}

/** Reads prefix/ident (1/1032) or prefix/fleet/number (201/2510/32). */
export function parseAddress(text: string): Address {
  if (!/^\d+(\s*[/-]\s*\d+){1,2}$/.test(text.trim())) {
    throw new RangeError(`"${text}" is not an address. Write it like 1/1032, or like 201/2510/32`);
  }
  const [prefix, second, number] = text.split(/[/-]/).map(Number);
  if (number !== undefined) return addressOfNumber({ prefix, fleet: second, number });
  requireWithin('prefix', prefix, 0, 127);
  requireWithin('ident', second, 1, LAST_USER_IDENT);
  return { prefix, ident: second };
}
