import { ALOHAS, type Message } from '../../../codec/mpt1327';
import type { Word } from '../../heard/transcript';
import { C1 } from '../../monitor/clauses';
import { wrong, type Rule } from '../../monitor/rule';

/** Other messages may be sent on either kind of channel. */
function expectedSync({ name }: Message): Word['sync'] {
  if (name === 'CLEAR' || name === 'MAINT') return 'SYNT';
  const onControlOnly = [...ALOHAS, 'MARK', 'MOVE', 'BCAST'].includes(name);
  return onControlOnly ? 'SYNC' : undefined;
}

export const syncSequences: Rule = {
  name: 'messages follow SYNC on a control channel, and SYNT on a traffic channel',
  source: 'MPT 1327 3.2.1',
  clause: C1.conformity,
  effect: 'garbles',
  *judge(scene) {
    for (const word of scene.channels.flatMap(({ words }) => words)) {
      const { message, sync, french, startS } = word;
      const expected = message && sync && expectedSync(message);
      if (!expected) continue;
      const seen = french ? `the French form of ${sync}` : sync;
      yield seen === expected || wrong({ message, startS }, expected, `after ${seen}`);
    }
  },
};
