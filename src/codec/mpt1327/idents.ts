/** An individual or group address (section 4). */
export interface Address {
  prefix: number;
  ident: number;
}

export const DUMMYI = 0;
export const PSTNGI = 8101;
export const PABXI = 8102;
export const DNI = 8103;
export const REGI = 8185;
export const INCI = 8186;
export const DIVERTI = 8187;
export const SDMI = 8188;
export const IPFIXI = 8189;
export const TSCI = 8190;
export const ALLI = 8191;

export const LAST_USER_IDENT = 8100;
/** PSTNSIj is this plus j, for j from 1 to 15. */
export const PSTNSI_BASE = 8120;

/** Table 4-1. */
export const SPECIAL_IDENTS = { DUMMYI, PSTNGI, PABXI, DNI, REGI, INCI, DIVERTI, SDMI, IPFIXI, TSCI, ALLI };

const NAMES = new Map(Object.entries(SPECIAL_IDENTS).map(([name, ident]) => [ident, name]));

export const isUserIdent = (ident: number): boolean => ident >= 1 && ident <= LAST_USER_IDENT;
export const isShortFormPstnIdent = (ident: number): boolean => ident > PSTNSI_BASE && ident <= 8135;
export const isReservedIdent = (ident: number): boolean =>
  (ident >= 8104 && ident <= 8120) || (ident >= 8181 && ident <= 8184);

/** The name of a special ident, or else the number. */
export function formatIdent(ident: number): string {
  return NAMES.get(ident) ?? (isShortFormPstnIdent(ident) ? `PSTNSI${ident - PSTNSI_BASE}` : String(ident));
}

export function formatAddress({ prefix, ident }: Address): string {
  return `${prefix}/${formatIdent(ident)}`;
}

export function sameAddress(one: Address, other: Address): boolean {
  return one.prefix === other.prefix && one.ident === other.ident;
}

/** Prefix and ident as the 20 bits that they make together. */
export function addressBits({ prefix, ident }: Address): number {
  return (prefix << 13) | ident;
}

export function addressFromBits(bits: number): Address {
  return { prefix: bits >> 13, ident: bits & 0x1fff };
}
