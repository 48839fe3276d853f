import { choice, list, quantity } from '../values';
import { claim } from './claim';

export const callQueueing = claim({
  /** What a call is queued for: a free traffic `channel`, and a called `party` that is engaged. */
  queuesFor: list(choice(['channel', 'party']))
    .refine((reasons) => reasons.length > 0, 'is empty. Give channel, party or both')
    .default(['channel', 'party']),
  /** The longest that a call is queued (MPT 1327 9.1.1.10). Leave it out if only TW limits that. */
  queueTimeS: quantity('s', { min: 5, max: 3600 }).optional(),
});
