import { LINES } from '../../../../../src/bench/controls/lines';
import { sameAddress } from '../../../../../src/codec/mpt1327';
import { linesOf } from '../../lines/lines';
import type { OptionModule } from '../../option-module';
import { invalidCall } from '../../requests/refusal';

/** MPT 1347 8.2.1 iii. An ident that nobody has a number for has no gateway, and so is refused too. */
export const prearrangedPstnCalls: OptionModule<'prearrangedPstnCalls'> = (tsc, { numbers }) => {
  const lines = linesOf(tsc);
  for (const { ident } of numbers) {
    tsc.hooks.gateways.set(ident, ({ caller }) => {
      const stored = numbers.find((entry) => entry.ident === ident && sameAddress(entry.caller, caller));
      if (!stored) throw invalidCall();
      return lines.outgoing({ prefix: caller.prefix, ident }, LINES.pstn, stored.number);
    });
  }
};
