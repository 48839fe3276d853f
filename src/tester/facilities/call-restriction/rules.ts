import { isBarred } from '../../../bench/profile/options/call-restriction';
import { eachTransaction, optionRule } from '../../monitor/judge/each';
import { isEmergency, sentFor } from '../../monitor/judge/transaction';
import { wrong } from '../../monitor/rule';

/** An emergency call may pass, and so may one that the other unit asked for (MPT 1327 9.1.1.9). */
export const barredCalls = optionRule('callRestriction', {
  name: 'no channel is allocated for a call to an address that is barred to the caller',
  source: 'MPT 1347 8.2.1 i, as declared',
  effect: 'misleads',
  judge: eachTransaction(['call', 'include'], (transaction, scene) => {
    const { caller, called, outcome, twin } = transaction;
    const barred = scene.trunking.options.callRestriction?.barred ?? [];
    if (!called || !outcome || twin || isEmergency(transaction) || !isBarred(barred, caller, called))
      return undefined;
    const [gtc] = sentFor(transaction, { name: 'GTC' });
    return !gtc || { ...wrong(gtc, 'ACKX or ACKV'), facilities: [] };
  }),
});
