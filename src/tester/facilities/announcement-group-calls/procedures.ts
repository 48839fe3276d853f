import { experienced } from '../../monitor/rule';
import { rowOf } from '../../plans/facilities';
import { channelOf } from '../../procedures/calls';
import { failRule } from '../../procedures/failing';
import { expectSpeech, isHeard } from '../../procedures/speech';
import type { Radio } from '../../radio/radio';
import type { Tester } from '../../tester';

/** Time for the TSC to act on the end of the caller's item. */
const AFTER_ITEM_S = 0.6;

export const membersCannotReply = experienced({
  name: 'the members of a group cannot reply to an announcement',
  source: 'MPT 1327 5.5.3.1.1 and 9.1.2.3',
  clause: rowOf('announcementGroupCalls'),
  effect: 'symptom',
});

/** How the TSC keeps a member from replying to an announcement, which is its own choice (9.1.2.3, 9.1.2.6). */
export async function expectNoReply(tester: Tester, member: Radio, caller: Radio): Promise<string> {
  await tester.wait(AFTER_ITEM_S);
  const { call } = member;
  const isSilenced = !call?.maySpeak;
  if (call && !isSilenced && (await isHeard(tester, member, member))) {
    const expected = 'MAINT with OPER 111, or the reply not to be relayed';
    const seen = `${member.name} was free to speak, and its tone was relayed`;
    await failRule(
      tester,
      membersCannotReply,
      { sent: `speech from ${member.name}`, expected, seen, fromS: call.gtc.endS },
      [channelOf(call).heard],
    );
  }
  // Silence shows nothing, unless the channel still carries the caller.
  if (!isSilenced && caller.call) await expectSpeech(tester, caller, caller);
  tester.experience(membersCannotReply, true);
  if (!call) return 'cleared the call at the end of the announcement';
  return isSilenced ? 'disabled the members, by MAINT with OPER 111' : "did not relay the member's speech";
}
