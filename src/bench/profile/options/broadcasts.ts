import { sysCode } from '../addresses';
import { flag, integer, list, quantity, section } from '../values';
import { claim } from './claim';

const chan = integer({ min: 1, max: 1023 });

export const broadcasts = claim({
  /** Each of the messages below comes at least this often. */
  everyS: quantity('s', { min: 1, max: 3600 }).default(60),
  /** The CHAN of each control channel that BCAST announces (SYSDEF 00000). */
  announced: list(chan).default([]),
  /** The CHAN of each control channel that BCAST withdraws (SYSDEF 00001). */
  withdrawn: list(chan).default([]),
  /** BCAST gives the registration parameters (SYSDEF 00011). */
  registrationParameters: flag.default(false),
  /** The SYS and control CHAN of each adjacent site that BCAST names (SYSDEF 00100). */
  adjacentSites: list(section({ sys: sysCode, control: chan })).default([]),
  /** BCAST advises units to assess those sites (SYSDEF 00101). */
  voteNow: flag.default(false),
  /** The TSC sends MARK. */
  mark: flag.default(false),
  /** The TSC sends MOVE before it changes its control channel. */
  move: flag.default(false),
});
