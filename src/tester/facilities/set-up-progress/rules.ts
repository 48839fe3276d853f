import { HOOK_STATUS, TSCI } from '../../../codec/mpt1327';
import type { CallIdents } from '../../addressing';
import type { HeardAs } from '../../heard/transcript';
import { judgeAnswers } from '../../monitor/answers';
import { heardAllOf, type Attempt } from '../../monitor/attempts';
import { wrong } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';
import { basicRules, callsOf, optionRule, SETTLED_S, type CallKind } from '../../monitor/option-rule';

const RINGING_CALL: CallKind = {
  option: 'setUpProgress',
  noun: 'a ringing call',
  includes: ({ request, replies }) =>
    request.message.name === 'RQS' && replies.some(({ message }) => message.name === 'ACKI'),
};

const hookIdents = ({ idents: { PFIX, IDENT1 } }: Attempt): CallIdents => ({
  PFIX,
  IDENT1: TSCI,
  IDENT2: IDENT1,
});

function hookSignals(scene: Scene, attempt: Attempt, STATUS: number | number[]): HeardAs<'RQQ'>[] {
  const untilS = (attempt.gtc ?? attempt.conclusion ?? attempt.later.at(0))?.startS;
  return scene.received(
    { name: 'RQQ', fields: { ...hookIdents(attempt), STATUS } },
    attempt.replies[0].startS,
    untilS,
  );
}

/** Why the called user cannot be taken to be ready at a time. On-hook counts once the TSC has acknowledged it. */
function unreadiness(scene: Scene, attempt: Attempt, atS: number): string | undefined {
  const [onHook] = hookSignals(scene, attempt, HOOK_STATUS.onHook);
  const fields = { ...hookIdents(attempt), QUAL: 0 };
  if (onHook && scene.sent({ name: 'ACK', fields }, onHook.endS, atS).length > 0)
    return 'after the called user went on-hook';
  const isReady =
    attempt.replies.some(({ message }) => message.name === 'ACK') ||
    hookSignals(scene, attempt, HOOK_STATUS.offHook).length > 0;
  return isReady ? undefined : 'before the called user answered';
}

/** MPT 1327 lets any TSC allocate a channel to a unit that is only in radio contact, so the breach rests on the claim. */
const waitsForUser = optionRule('setUpProgress', {
  name: 'a ringing call gets a channel only while the called user is ready',
  source: 'MPT 1327 9.1.1.5 and MPT 1347 C.2',
  *judge(scene) {
    for (const attempt of callsOf(scene, RINGING_CALL).filter(({ isCrossed }) => !isCrossed)) {
      const { gtc, conclusion, replies } = attempt;
      const why = gtc && unreadiness(scene, attempt, gtc.startS);
      if (gtc && why) {
        if (scene.declared && heardAllOf(scene, attempt, gtc.startS)) yield wrong(gtc, 'no GTC', why);
      } else if (gtc || heardAllOf(scene, attempt, (conclusion ?? replies[0]).endS + SETTLED_S, []))
        yield true;
    }
  },
});

const hookAnswered = optionRule('setUpProgress', {
  name: 'off-hook and on-hook RQQ from a ringing unit get a valid response in time',
  source: 'MPT 1327 9.1.1.5 and 13.1.1.1',
  *judge(scene) {
    for (const attempt of callsOf(scene, RINGING_CALL)) {
      yield* judgeAnswers(scene, hookSignals(scene, attempt, Object.values(HOOK_STATUS)));
    }
  },
});

export const SET_UP_PROGRESS_RULES = [waitsForUser, hookAnswered, ...basicRules(RINGING_CALL)];
