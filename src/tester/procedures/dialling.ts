import { GATEWAYS, type Address, type ExtendedAddress } from '../../codec/mpt1327';
import type { Radio } from '../radio/radio';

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
