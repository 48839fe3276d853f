import { matches } from '../../codec/mpt1327';
import { allocations, endOf, type Allocation } from './allocations';
import type { Scene } from './scene';

/** A call's use of a channel that a GTC on its last one moved it to (MPT 1327 9.1.2.4). */
interface Replacement extends Allocation {
  original: Allocation;
}

/** The units keep the idents of the first GTC (9.2.3.4). Use it through `scene.once`. */
export function replacements(scene: Scene): Replacement[] {
  const found: Replacement[] = [];
  for (const gtc of scene.sent({ name: 'GTC' }).filter(({ onTraffic }) => onTraffic)) {
    const isLeft = ({ endS, channel }: Allocation): boolean => channel === gtc.channel && endS === gtc.startS;
    const original = found.find(isLeft)?.original ?? scene.once(allocations).find(isLeft);
    if (!original) continue;
    const channel = scene.channels.find(({ chan }) => chan === gtc.message.fields.CHAN);
    if (channel === gtc.channel) continue;
    const end = channel && endOf(scene, gtc, channel);
    const clear = end && matches(end.message, { name: 'CLEAR' }) ? end : undefined;
    found.push({ gtc, idents: original.idents, channel, clear, endS: end?.startS ?? Infinity, original });
  }
  return found;
}
