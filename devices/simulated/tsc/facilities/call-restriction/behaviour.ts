import { isBarred } from '../../../../../src/bench/profile/options/call-restriction';
import type { Address } from '../../../../../src/codec/mpt1327';
import type { OptionModule } from '../../option-module';
import { perTsc } from '../../per-tsc';
import { invalidCall } from '../../requests/refusal';

export const restrictionOf = perTsc(({ trunking }) => ({
  bars: (caller: Address, called: Address): boolean =>
    isBarred(trunking.options.callRestriction?.barred ?? [], caller, called),
}));

/** MPT 1347 8.2.1 i. */
export const callRestriction: OptionModule<'callRestriction'> = (tsc) => {
  tsc.hooks.screening.push(({ caller, isEmergency }, called) => {
    if (!isEmergency && restrictionOf(tsc).bars(caller, called.address)) throw invalidCall();
  });
};
