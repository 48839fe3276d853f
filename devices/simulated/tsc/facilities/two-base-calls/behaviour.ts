import { UserError } from '../../../../../src/errors';
import type { OptionModule } from '../../option-module';

/** The core gives a call one channel on each site that has a party, and joins their speech. */
export const twoBaseCalls: OptionModule<'twoBaseCalls'> = (tsc, { sys, channels, units }) => {
  const { control, traffic } = channels;
  if (sys === undefined || control === undefined) {
    throw new UserError(
      'The simulated TSC needs "sys" and "channels: control" under "twoBaseCalls" in the profile.',
    );
  }
  const shared = [control, ...traffic].find((chan) => tsc.chans.includes(chan));
  if (shared !== undefined) {
    throw new UserError(
      `Both sites have CHAN ${shared}. Give "twoBaseCalls" channels of its own in the profile.`,
    );
  }
  const site = tsc.addSite({ ...channels, sys, control });
  for (const unit of units) tsc.locate(unit, site);
};
