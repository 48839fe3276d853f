import { PSTNSI_BASE } from '../../../codec/mpt1327/idents';
import { address } from '../addresses';
import { flag, integer, list, parsed, section } from '../values';
import { claim } from './claim';

function digits(least: number, most: number): ReturnType<typeof parsed<string>> {
  return parsed((source) => {
    const number = source.replace(/[ -]/g, '');
    if (/^\d+$/.test(number) && number.length >= least && number.length <= most) return number;
    throw new Error(`"${source}" is not a number of ${least} to ${most} digits`);
  });
}

const shortFormIdent = integer({ min: PSTNSI_BASE + 1, max: PSTNSI_BASE + 15 });

export const lineUnitCalls = claim({
  /** The addresses of line units that the bench can work. */
  units: list(address).default([]),
});

export const pabxCalls = claim({
  /** Which of the first unit's four candidate PABXs are connected. */
  exchanges: list(integer({ min: 1, max: 4 })).default([1]),
  /** Numbers that may be rung on each of them, as a radio's user dials them. */
  extensions: list(integer({ min: 1000, max: 8999 })).default([]),
  /** The length of the PABX's own numbers. The TSC may drop leading digits to suit it. */
  extensionDigits: integer({ min: 1, max: 4 }).default(4),
  /** True if IDENT1 = 8000 calls the PABX operator. */
  operator: flag.default(false),
  /** A number that may be rung by extended addressing. Leave it out if the TSC does not offer that. */
  longNumber: digits(1, 9).optional(),
});

export const prearrangedPstnCalls = claim({
  /** What the TSC dials when a unit asks for a short-form ident. */
  numbers: list(section({ caller: address, ident: shortFormIdent, number: digits(1, 31) })).default([]),
  /** A short-form ident for which the first unit has no number. */
  unusedIdent: shortFormIdent.optional(),
});

export const generalPstnCalls = claim({
  /** Numbers that may be rung, as a radio sends them: without the leading zero. */
  numbers: list(digits(1, 31)).default([]),
  /** What the TSC dials before each number, such as the digit for an outside line. */
  accessDigits: digits(1, 9).optional(),
});
