import { channelOf } from '../../procedures/calls';
import { failForLack } from '../../procedures/expect';
import { expectSpeech, isHeard } from '../../procedures/speech';
import type { Radio } from '../../radio/radio';
import type { Tester } from '../../tester';

/** Time for the TSC to act on the end of the caller's item. */
const AFTER_ITEM_S = 0.6;

/** How the TSC keeps a member from replying to an announcement, which is its own choice (9.1.2.3, 9.1.2.6). */
export async function expectNoReply(
  tester: Tester,
  member: Radio,
  caller: Radio,
  requirement: string,
): Promise<string> {
  await tester.wait(AFTER_ITEM_S);
  const { call } = member;
  if (!call) return 'cleared the call at the end of the announcement';
  if (!call.maySpeak) return 'disabled the members, by MAINT with OPER 111';
  if (await isHeard(tester, member, member)) {
    const breach = {
      requirement,
      expected: 'MAINT with OPER 111, or the reply not to be relayed',
      seen: `${member.name} was free to speak, and its tone was relayed`,
    };
    await failForLack(tester, call.gtc.endS, breach, [channelOf(call).heard]);
  }
  // Silence shows nothing, unless the channel still carries the caller.
  if (caller.call) await expectSpeech(tester, caller, caller, requirement);
  return "did not relay the member's speech";
}
