import { IPFIXI } from '../../../../../src/codec/mpt1327';
import type { OptionModule } from '../../option-module';
import { demandAddress, partyAt } from '../../requests/called-party';
import { invalidCall } from '../../requests/refusal';

/** 9.1.1.2 and 9.1.1.3. */
export const interprefixCalls: OptionModule<'interprefixCalls'> = (tsc) => {
  tsc.hooks.gateways.set(IPFIXI, function* (transaction) {
    const called = yield* demandAddress(transaction);
    // The caller waits for a GTC with IPFIXI (9.2.1.5), which a call within its own prefix would not get.
    if (called.kind !== 'interprefix' || called.address.prefix === transaction.caller.prefix)
      throw invalidCall();
    return partyAt(tsc, called.address);
  });
};
