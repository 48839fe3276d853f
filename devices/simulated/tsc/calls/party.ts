import { type Address, IPFIXI, isUserIdent } from '../../../../src/codec/mpt1327';
import type { Outcome } from '../procedure';
import type { Site } from '../site';
import type { Tsc } from '../tsc';
import type { Call } from './call';

/** One end of a call. */
export interface Party {
  /** `unit` is one radio unit, `group` is many (ALLI too), and `line` is anything that is not reached by radio. */
  readonly kind: 'unit' | 'group' | 'line';
  /** For a party beyond a gateway, the ident is the gateway's and the prefix does not matter. */
  readonly address: Address;
  /** Where it needs a traffic channel: nowhere, for a line. */
  sites: Site[];
  /** For a called party that is not a radio unit: rings it, and throws a Refusal if it cannot take the call. */
  alert?(call: Call): Outcome;
  /** It has been included in a call other than the one that it was rung for. */
  joined?(call: Call): void;
  /** Adds one block of its speech to the mix, and tells whether there was any. */
  speak?(mix: Float32Array): boolean;
  /** Takes one block of the call's speech. */
  listen?(mix: Float32Array): void;
  /** The call is over, whether or not it was ever connected. */
  released?(call: Call): void;
}

export function radioUnit(tsc: Tsc, address: Address): Party {
  return { kind: 'unit', address, sites: [tsc.siteOf(address)] };
}

/** How a party is named in a message that carries the given prefix (5.4). */
export function identUnder(prefix: number, { address }: Party): number {
  return isUserIdent(address.ident) && address.prefix !== prefix ? IPFIXI : address.ident;
}
