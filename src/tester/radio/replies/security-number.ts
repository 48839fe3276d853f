import type { Trunking } from '../../../bench/profile/trunking';
import {
  matches,
  sameAddress,
  securitySamis,
  TSCI,
  type Address,
  type Message,
  type SecurityNumber,
} from '../../../codec/mpt1327';
import type { ReplyPolicy } from './policy';

export function listedNumber({ options }: Trunking, unit: Address): SecurityNumber | undefined {
  return options.security?.numbers.find((entry) => sameAddress(entry.unit, unit))?.number;
}

/** MPT 1327 15.2.1. */
export function asksForNumber(message: Message): boolean {
  return matches(message, { name: 'AHYC', fields: { IDENT2: TSCI, DESC: 0, SLOTS: 1 } });
}

/** Every radio unit has a security number (MPT 1347 section 7), so one that is not listed makes one up. */
export const securityNumber: ReplyPolicy = ({ address, trunking }, { message }) => {
  if (!asksForNumber(message)) return undefined;
  const madeUp = { manufacturer: 0, model: 0, serial: address.ident, check: 0 };
  return [securitySamis(listedNumber(trunking, address) ?? madeUp)];
};
