import { HOOK_STATUS, matches, TSCI } from '../../../codec/mpt1327';
import { respondent } from '../../addressing';
import { fromTsc } from '../../heard/transcript';
import type { Radio } from '../../radio/radio';
import type { Tester } from '../../tester';
import { requestFor } from '../../procedures/requests';

/** The last AHY to the unit asked for its user, and no AHYX has cancelled it (MPT 1327 13.1.2.1). */
function isRinging({ transcript }: Tester, radio: Radio): boolean {
  const last = fromTsc(transcript).findLast(
    ({ message }) => matches(message, { name: ['AHY', 'AHYX'] }) && radio.is(respondent(message)),
  );
  return !radio.call && last !== undefined && matches(last.message, { name: 'AHY', fields: { CHECK: 1 } });
}

/**
 * The user of a ringing unit answers or rejects the call. A repeat of the AHY may carry the news before the RQQ
 * can (9.2.2.2 A), so this returns when the RQQ has been answered or has been overtaken.
 */
export async function useHook(tester: Tester, radio: Radio, hook: keyof typeof HOOK_STATUS): Promise<void> {
  radio.behaviour.whenCalled = hook === 'offHook' ? 'accepts' : 'is busy';
  if (!isRinging(tester, radio)) return;
  tester.mark();
  const made = radio.send(requestFor(radio, 'RQQ', TSCI, { STATUS: HOOK_STATUS[hook] }));
  await tester.until(() => !made.seekingAccess || radio.call !== undefined, tester.trunking.timers.tcS + 1);
  made.seekingAccess = false;
}
