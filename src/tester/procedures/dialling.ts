import { GATEWAYS, type Address, type ExtendedAddress } from '../../codec/mpt1327';
import { identOf } from '../notation';
import type { Radio } from '../radio/radio';
import type { Tester } from '../tester';

/** Gives a unit the address that it will send in SAMIS. Returns the gateway, for IDENT1 of its request. */
export function dial(radio: Radio, called: ExtendedAddress): number {
  radio.dialled = called;
  return GATEWAYS[called.kind].ident;
}

/** IDENT1 of a request for a unit or a group. One with another prefix is dialled through IPFIXI. */
export function dialAddress(radio: Radio, address: Address): number {
  return address.prefix === radio.address.prefix
    ? address.ident
    : dial(radio, { kind: 'interprefix', address });
}

/** The same for a party as a feature names it: a letter, "ident 8110" or a special ident. */
export function dialParty(tester: Tester, radio: Radio, party: string): number {
  const named = tester.radios.find(({ name }) => name === party);
  return named ? dialAddress(radio, named.address) : identOf(tester, party);
}
