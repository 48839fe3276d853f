import type { SecurityNumber } from '../../../codec/mpt1327';
import { address } from '../addresses';
import { choice, flag, list, parsed, parseInteger, section } from '../values';
import { claim } from './claim';

/** The width of each part, in the order of MPT 1347 section 7. */
const PART_BITS = [8, 4, 18, 8];

const securityNumber = parsed((source): SecurityNumber => {
  const parts = source.split('/');
  if (parts.length !== PART_BITS.length) {
    throw new Error(`"${source}" is not a security number. Write manufacturer/model/serial/check bits`);
  }
  const [manufacturer, model, serial, check] = parts.map((part, index) =>
    parseInteger(part.trim(), { min: 0, max: 2 ** PART_BITS[index] - 1 }),
  );
  return { manufacturer, model, serial, check };
});

export const security = claim({
  /** The security number that the TSC holds for each unit. The emulated radios give these. */
  numbers: list(section({ unit: address, number: securityNumber })).default([]),
  /** When the TSC asks for a unit's number: as it registers, as it calls, or only when an operator says so. */
  checkedOn: choice(['registration', 'calls', 'demand']).default('calls'),
  /** The TSC can also ask on a traffic channel (MPT 1327 15.1.2). */
  duringCalls: flag.default(false),
  /** What becomes of a unit that gives another number. */
  wrongNumber: choice(['refused', 'served']).default('refused'),
});
