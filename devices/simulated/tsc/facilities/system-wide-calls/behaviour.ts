import { ALLI, sameAddress } from '../../../../../src/codec/mpt1327';
import { everyone } from '../../calls/group';
import type { OptionModule } from '../../option-module';
import { invalidCall } from '../../requests/refusal';

/** A call to every unit, whatever its prefix, on every site. */
export const systemWideCalls: OptionModule<'systemWideCalls'> = (tsc, { barredUnit }) => {
  tsc.hooks.gateways.set(ALLI, ({ caller }) => {
    if (barredUnit && sameAddress(barredUnit, caller)) throw invalidCall();
    return everyone(tsc, caller.prefix);
  });
};
