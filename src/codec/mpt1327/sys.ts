import { informationOf, INFORMATION_BITS, SYNC } from './codeword';
import { encode } from './message';

/** The two forms of a system identity code (MPT 1347 9.3.2.1). */
type SysFields =
  | { form: 'regional'; OPID: number; NDD: number; LAB: number }
  | { form: 'national'; NET: number; NDD: number; LAB: number };

const NATIONAL_FLAG = 0x4000;
const NDD_BITS = { regional: 4, national: 9 };

export function decodeSys(sys: number): SysFields {
  const LAB = sys & 7;
  return sys & NATIONAL_FLAG
    ? { form: 'national', NET: (sys >> 12) & 3, NDD: (sys >> 3) & 0x1ff, LAB }
    : { form: 'regional', OPID: sys >> 7, NDD: (sys >> 3) & 0xf, LAB };
}

function fitted(name: string, value: number, bits: number): number {
  if (Number.isInteger(value) && value >= 0 && value < 2 ** bits) return value;
  throw new RangeError(`${name} must be a whole number from 0 to ${2 ** bits - 1}, not ${value}`);
}

export function encodeSys(fields: SysFields): number {
  const network =
    fields.form === 'national'
      ? NATIONAL_FLAG | (fitted('NET', fields.NET, 2) << 12)
      : fitted('OPID', fields.OPID, 7) << 7;
  return network | (fitted('NDD', fields.NDD, NDD_BITS[fields.form]) << 3) | fitted('LAB', fields.LAB, 3);
}

/** The length of NDD, which no sub-field can exceed. */
export function nddBits(sys: number): number {
  return NDD_BITS[decodeSys(sys).form];
}

/** ZONE, AREA or SIL, given its length. Each starts at the first bit of NDD (MPT 1347 9.3.2.2). */
export function nddSubfield(sys: number, lengthBits: number): number {
  const unused = nddBits(sys) - lengthBits;
  if (unused < 0)
    throw new RangeError(`NDD has ${nddBits(sys)} bits, too few for a sub-field of ${lengthBits}`);
  return decodeSys(sys).NDD >> unused;
}

/** SIL3 in MAINT and CLEAR (MPT 1347 11.5.5.4.2). */
export function sil3Of(sys: number, silBits: number): number {
  return nddSubfield(sys, silBits) & 7;
}

/** A SYS is not permitted if SYNC appears among the information bits of its CCSC (5.1.1). */
export function ccscContainsSync(sys: number): boolean {
  const information = informationOf(encode({ name: 'CCSC', fields: { SYS: sys } }));
  return information.toString(2).padStart(INFORMATION_BITS, '0').includes(SYNC.toString(2));
}

/** Such as `0x5109 (national, NET 1, NDD 33, LAB 1)`. */
export function formatSys(sys: number): string {
  const { form, ...fields } = decodeSys(sys);
  const parts = Object.entries(fields).map(([name, value]) => `${name} ${value}`);
  return `0x${sys.toString(16).toUpperCase().padStart(4, '0')} (${form}, ${parts.join(', ')})`;
}
