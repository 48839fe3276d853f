import { ALLI } from '../../../../src/codec/mpt1327';
import type { OptionModule } from '.';

/** A call to every unit, whatever its prefix, on every site. */
export const systemWideCalls: OptionModule<'systemWideCalls'> = (tsc) => {
  tsc.hooks.gateways.set(ALLI, ({ caller }) => ({
    kind: 'group',
    address: { prefix: caller.prefix, ident: ALLI },
    sites: [...tsc.sites],
  }));
};
