import { callerIn } from '../../addressing';
import { allocations } from '../../monitor/allocations';
import { C1 } from '../../monitor/clauses';
import { wrong, type Rule } from '../../monitor/rule';

const NEAR_S = 1;

export const twoClears: Rule = {
  name: 'a call is cleared with at least two CLEAR messages',
  source: 'MPT 1327 9.1.2.6',
  clauses: [C1.clearDown],
  *judge(scene) {
    for (const heard of scene.sent({ name: 'CLEAR' })) {
      const { channel, startS, endS } = heard;
      const [fromS, toS] = [startS - NEAR_S, endS + NEAR_S];
      const near = scene.sent({ name: 'CLEAR' }, fromS, toS).filter((other) => other.channel === channel);
      if (near[0] !== heard) continue;
      // A squelch that closes in a fade leaves no trace of the rest, unless the bench is the tester's own.
      const isOurs = scene
        .once(allocations)
        .some((call) => call.clear === heard && scene.isTestUnit(callerIn(call.idents)));
      if (near.length > 1) yield true;
      else if (isOurs && scene.heardAllOn(channel, fromS, toS))
        yield wrong(heard, 'two or more', 'only once');
    }
  },
};
