import { type Address, IPFIXI, isUserIdent } from '../../../../src/codec/mpt1327';
import type { Party, Tsc } from '../model';

export function radioUnit(tsc: Tsc, address: Address): Party {
  return { kind: 'unit', address, sites: [tsc.siteOf(address)] };
}

/** How a party is named in a message that carries the given prefix (5.4). */
export function identUnder(prefix: number, { address }: Party): number {
  return isUserIdent(address.ident) && address.prefix !== prefix ? IPFIXI : address.ident;
}
