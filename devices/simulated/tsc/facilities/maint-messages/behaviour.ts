import { clearUnwantedUnits, disableTransmission } from '../../../../../src/bench/controls/calls';
import { serve } from '../../../../../src/bench/controls/control';
import { maintenanceFields } from '../../../../../src/bench/profile/options/maint-messages';
import {
  type GivenFields,
  message,
  nddBits,
  OPER,
  parseAddress,
  sil3Of,
  withFields,
} from '../../../../../src/codec/mpt1327';
import { UserError } from '../../../../../src/errors';
import type { TrafficChannel } from '../../model';
import type { OptionModule } from '../../option-module';

/** A broadcast may have to wait its turn, so it is queued a little before it is due. */
const BROADCAST_SHARE = 0.9;

/** 9.1.2.1, 9.1.2.3 and 9.1.2.5, with the site indicator of MPT 1347 11.5.5.4. */
export const maintMessages: OptionModule<'maintMessages'> = (tsc, { broadcast, silBits }) => {
  if (silBits !== undefined && tsc.sites.some(({ sys }) => silBits > nddBits(sys))) {
    throw new UserError(`"silBits" is ${silBits}, which is longer than the NDD field of "sys".`);
  }
  const siteIndicator = ({ site }: TrafficChannel): GivenFields<'CLEAR' | 'MAINT'> =>
    silBits === undefined ? {} : { STI: 1, SIL3: sil3Of(site.sys, silBits) };
  const sendMaint = (chan: number, fields: (channel: TrafficChannel) => GivenFields<'MAINT'>): void => {
    const channel = tsc.callOn(chan);
    channel?.post(message('MAINT', { ...fields(channel), ...siteIndicator(channel), CHAN: chan }));
  };

  const { clearMessage } = tsc.policy;
  tsc.policy.clearMessage = (channel) => withFields(clearMessage(channel), siteIndicator(channel));
  tsc.addControls({
    ...serve(clearUnwantedUnits, ({ chan }) =>
      sendMaint(chan, ({ call, site }) => {
        const { PFIX, IDENT1 } = call.goToChannel({ site, chan })[0].fields;
        return { PFIX, IDENT1, OPER: OPER.clearUnwanted };
      }),
    ),
    ...serve(disableTransmission, ({ chan, unit }) => {
      const { prefix, ident } = parseAddress(unit);
      sendMaint(chan, () => ({ PFIX: prefix, IDENT1: ident, OPER: OPER.disableTransmission }));
    }),
  });

  if (!broadcast) return;
  for (const site of tsc.sites) {
    tsc.clock.every(BROADCAST_SHARE * broadcast.everyS, () =>
      site.control.send(message('BCAST', { ...maintenanceFields(broadcast), SYS: site.sys })),
    );
  }
};
