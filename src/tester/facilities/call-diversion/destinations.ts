import type { Trunking } from '../../../bench/profile/trunking';
import {
  formatExtendedAddress,
  GATEWAYS,
  isShortFormPstnIdent,
  readDiversion,
  sameAddress,
  type Address,
  type ExtendedAddress,
  type Message,
} from '../../../codec/mpt1327';
import { callerIn } from '../../addressing';
import type { Heard } from '../../heard/transcript';

/** A radio unit leaves out the leading zero (MPT 1347 8.2.1 iii), which a network may store. */
const national = (digits: string): string => digits.replace(/^0/, '');

/** The number that the profile declares for one of a unit's short-form idents. */
export function prearranged(
  { options }: Trunking,
  unit: Address,
  ident: number,
): ExtendedAddress | undefined {
  const entry = options.prearrangedPstnCalls?.numbers.find(
    (one) => one.ident === ident && sameAddress(one.caller, unit),
  );
  return entry && { kind: 'pstn', digits: national(entry.number) };
}

/** A unit or a group as a destination. Only the profile can say which it is. */
export function partyDestination(
  { units, absentUnits, groups }: Trunking,
  address: Address,
): ExtendedAddress {
  const isIn = (listed: readonly Address[]): boolean => listed.some((one) => sameAddress(one, address));
  return {
    kind: 'interprefix',
    address,
    isGroup: isIn(groups) || (isIn([...units, ...absentUnits]) ? false : undefined),
  };
}

/** Where an ACKT  sends the caller (MPT 1327 5.5.2.1), if we can tell. */
export function destinationIn(
  trunking: Trunking,
  { message: { fields }, data }: Heard<Message<'ACKT'>>,
  wasForGroup = false,
): ExtendedAddress | undefined {
  const { PFIX: prefix, IDENT1: ident } = fields;
  if (isShortFormPstnIdent(ident)) return prearranged(trunking, callerIn(fields), ident);
  if (!Object.values(GATEWAYS).some((gateway) => gateway.ident === ident))
    return { kind: 'interprefix', address: { prefix, ident }, isGroup: wasForGroup };
  return data.every((word) => word !== undefined) ? readDiversion(data) : undefined;
}

export function isDestination(given: ExtendedAddress, wanted: ExtendedAddress): boolean {
  if (given.kind === 'pstn' && wanted.kind === 'pstn')
    return [given.digits, national(given.digits)].includes(wanted.digits);
  const settled =
    wanted.kind === 'interprefix' && given.kind === 'interprefix'
      ? { ...wanted, isGroup: wanted.isGroup ?? given.isGroup }
      : wanted;
  return formatExtendedAddress(given) === formatExtendedAddress(settled);
}
