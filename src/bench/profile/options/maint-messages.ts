import { flag, integer, quantity, section } from '../values';
import { claim } from './claim';

export const maintMessages = claim({
  /** What BCAST with SYSDEF 00010 asks of the units (MPT 1327 5.5.4.5 c). Leave it out if none is sent. */
  broadcast: section({
    /** The longest time between two of these broadcasts. */
    everyS: quantity('s', { min: 1, max: 600 }),
    /** Each speech item starts with Pressel On. */
    presselOn: flag.default(true),
    /** The longest time between periodic messages, in seconds. Leave it out if none are wanted. */
    periodicS: integer({ min: 1, max: 31 }).optional(),
    /** A called member of a group puts its own address in MAINT, and not the group's. */
    ownAddress: flag.default(false),
  }).optional(),
  /** The length of the SIL sub-field of SYS. Give it if CLEAR has STI = 1 (MPT 1347 11.5.5.4.3). */
  silBits: integer({ min: 3, max: 9 }).optional(),
});

/** The fields of the BCAST that the settings describe. */
export function maintenanceFields(broadcast: {
  presselOn: boolean;
  periodicS?: number;
  ownAddress: boolean;
}): Record<'SYSDEF' | 'PON' | 'PER' | 'IVAL' | 'ID', number> {
  const { presselOn, periodicS, ownAddress } = broadcast;
  return {
    SYSDEF: 0b00010,
    PON: presselOn ? 0 : 1,
    PER: periodicS ? 0 : 1,
    IVAL: periodicS ?? 0,
    ID: Number(ownAddress),
  };
}
