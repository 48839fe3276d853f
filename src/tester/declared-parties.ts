import { declaredChans, type Trunking } from '../bench/profile/trunking';
import { PABXI, PSTNGI, sameAddress, type Address } from '../codec/mpt1327';

const isAmong = (listed: readonly Address[] = [], address: Address): boolean =>
  listed.some((one) => sameAddress(one, address));

export const isGroup = ({ groups }: Trunking, address: Address): boolean => isAmong(groups, address);

export const isLineUnit = ({ options }: Trunking, address: Address): boolean =>
  isAmong(options.lineUnitCalls?.units, address);

export const isOnSecondSite = ({ options }: Trunking, address: Address): boolean =>
  isAmong(options.twoBaseCalls?.units, address);

/** True for a caller that is not reached by radio. */
export const isLineCaller = (trunking: Trunking, address: Address): boolean =>
  address.ident === PABXI || address.ident === PSTNGI || isLineUnit(trunking, address);

export function secondSiteChans({ options: { twoBaseCalls } }: Trunking): number[] {
  return twoBaseCalls ? declaredChans(twoBaseCalls) : [];
}
