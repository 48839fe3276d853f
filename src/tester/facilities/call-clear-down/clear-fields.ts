import { declaredChans } from '../../../bench/profile/trunking';
import { formatPattern } from '../../../codec/mpt1327';
import { C1 } from '../../monitor/clauses';
import { legsOf } from '../../monitor/judge/follow';
import { type Rule, wrong } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';
import { isCcsc } from '../../monitor/slots';
import { matchesAny } from '../../responses';

/** CONT = 0 leaves the choice to the unit. Where the control channel can move, it may be going to any channel. */
function controlChans(scene: Scene): number[] | undefined {
  const { control, dedicated } = scene.trunking.channels;
  if (control === undefined) return undefined;
  const heard = scene.channels.filter(({ words }) => words.some(isCcsc)).flatMap(({ chan }) => chan ?? []);
  return [...new Set([0, control, ...heard, ...(dedicated ? [] : declaredChans(scene.trunking))])];
}

export const clearFields: Rule = {
  name: 'CLEAR has its own channel in CHAN, a control channel or 0 in CONT, and bit reversals in REVS',
  source: 'MPT 1327 5.5.4.3',
  clause: C1.clearDown,
  effect: 'disrupts',
  *judge(scene) {
    const controls = controlChans(scene);
    for (const heard of scene.sent({ name: 'CLEAR' })) {
      const { channel, startS } = heard;
      // Only a GTC shows that a recording's track is the channel that the profile takes it for.
      const isKnown =
        scene.live || legsOf(scene).some((leg) => leg.channel === channel && leg.gtc.startS < startS);
      const far = scene.trunking.options.twoBaseCalls?.channels;
      const CONT = scene.site.includes(channel)
        ? controls
        : far?.dedicated && far.control !== undefined && far.traffic.includes(channel.chan ?? -1)
          ? [0, far.control]
          : undefined;
      const wanted = {
        name: 'CLEAR',
        fields: { CHAN: isKnown ? channel.chan : undefined, CONT, REVS: 0xaaa },
      } as const;
      yield matchesAny(heard.message, [wanted]) || wrong(heard, formatPattern(wanted));
    }
  },
};
