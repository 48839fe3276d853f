import { callerIn } from '../../addressing';
import { callsOf, KINDS } from '../../monitor/call-kinds';
import { judgeInvalidDisconnects } from '../../monitor/disconnects';
import type { Rule } from '../../monitor/rule';

export const memberDisconnect: Rule = {
  name: "a member's Disconnect does not end a conversational group call",
  source: 'MPT 1327 9.1.2.6 a',
  clauses: [KINDS.conversational.clause],
  judge: (scene) =>
    judgeInvalidDisconnects(
      scene,
      callsOf(scene, KINDS.conversational).filter(({ idents }) => scene.isTestUnit(callerIn(idents))),
    ),
};
