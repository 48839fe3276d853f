import { frameSlots } from '../../../codec/mpt1327';
import { C1 } from '../../monitor/clauses';
import type { Rule } from '../../monitor/rule';
import { SLOT_S, timerRange } from '../../timing';

/** However short the units' timer is, a TSC may leave this long between frames. */
const LEAST_S = 20;

/** Frames need not be contiguous, but a unit that finds none within TC gives its request up (MPT 1327 7.3.8). */
export const framesGoOn: Rule = {
  name: 'a control channel that has marked a frame marks another within TC',
  source: 'MPT 1327 7.2.1 and 7.3.8',
  clause: C1.aloha,
  effect: 'disrupts',
  outlasts: true,
  *judge(scene) {
    const mostS = Math.max(LEAST_S, timerRange(scene.trunking.timers.tcS).leastS);
    for (const channel of scene.site) {
      let last: { startS: number; slots: number } | undefined;
      let hasGoneOn = false;
      for (const heard of scene.forward) {
        if (heard.channel !== channel || heard.onTraffic) continue;
        if (frameSlots(heard.message) > 0) {
          hasGoneOn ||= last !== undefined;
          last = { startS: heard.startS, slots: 0 };
        } else if (last && ++last.slots * SLOT_S > mostS) {
          const seen = `none in the ${last.slots} slots after one`;
          yield { expected: `a frame within ${mostS.toFixed(0)} s`, seen, atS: last.startS };
          return;
        }
      }
      if (hasGoneOn) yield true;
    }
  },
};
