/** Appendix 5, by value. The three reserved values read as "?". */
const CHARACTERS = '0123456789?*#??';
export const BCD_NULL = 0xf;

export function bcdCodes(digits: string): number[] {
  if (!/^[\d*#]*$/.test(digits)) throw new RangeError(`BCD holds only 0 to 9, * and #, not "${digits}".`);
  return [...digits].map((digit) => CHARACTERS.indexOf(digit));
}

export function bcdText(codes: readonly number[]): string {
  return codes.map((code) => CHARACTERS[code] ?? '').join('');
}

/** A field of `groups` digits, first digit leftmost, filled up with NULL. */
export function packBcd(digits: string, groups: number): number {
  if (digits.length > groups) throw new RangeError(`"${digits}" is longer than ${groups} digits.`);
  const codes = bcdCodes(digits);
  let field = 0;
  for (let group = 0; group < groups; group++) field = field * 16 + (codes[group] ?? BCD_NULL);
  return field;
}

export function unpackBcd(field: number, groups: number): string {
  return bcdText([...field.toString(16).padStart(groups, '0')].map((digit) => parseInt(digit, 16)));
}
