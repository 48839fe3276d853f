import { LINES } from '../../../../../src/bench/controls/lines';
import { PSTNGI } from '../../../../../src/codec/mpt1327';
import { linesOf } from '../../lines/lines';
import type { OptionModule } from '../../option-module';
import { demandAddress } from '../../requests/called-party';
import { invalidCall } from '../../requests/refusal';

/** MPT 1347 8.2.1 iii. */
export const generalPstnCalls: OptionModule<'generalPstnCalls'> = (tsc, { accessDigits = '' }) => {
  const lines = linesOf(tsc);
  tsc.hooks.gateways.set(PSTNGI, function* (transaction) {
    const called = yield* demandAddress(transaction);
    if (called.kind !== 'pstn' || called.digits === '') throw invalidCall();
    return lines.outgoing({ prefix: 0, ident: PSTNGI }, LINES.pstn, accessDigits + called.digits);
  });
};
