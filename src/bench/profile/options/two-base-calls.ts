import { address, sysCode } from '../addresses';
import { channels } from '../channels';
import { list } from '../values';
import { claim } from './claim';

/** The second site. The rest of `trunking` describes the first. */
export const twoBaseCalls = claim({
  /** Its system identity code. */
  sys: sysCode.optional(),
  /** Its channels, none of which the first site may have. */
  channels: channels.prefault({}),
  /** Addresses that the TSC serves there, and that are not in `trunking.units`. */
  units: list(address).default([]),
});
