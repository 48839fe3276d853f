import { OPER } from '../../codec/mpt1327';
import type { Channel, Heard, Word } from '../heard/transcript';
import type { Scene } from './scene';

/** A traffic channel also repeats what the units send, and we may not have heard the original. */
function cannotBeRelayed({ onTraffic, message: { name, fields } }: Heard): boolean {
  return (
    !onTraffic ||
    name === 'CLEAR' ||
    name === 'GTC' ||
    (name === 'MAINT' && fields.OPER >= OPER.clearUnwanted)
  );
}

/** The forward messages that can only be the TSC's own. Use it through `scene.once`. */
export function surelyFromTsc(scene: Scene): Heard[] {
  return scene.forward.filter(cannotBeRelayed);
}

/** The first codeword of each transmission that the TSC began with a preamble and a message of its own. */
export function openings(scene: Scene): { channel: Channel; word: Word }[] {
  const own = new Set(scene.once(surelyFromTsc).map(({ startS }) => startS));
  // What opens the transcript may have been under way before it.
  const opens = ({ burstStartS = 0, startS }: Word): boolean => burstStartS > 0.02 && own.has(startS);
  return scene.channels.flatMap((channel) => channel.words.filter(opens).map((word) => ({ channel, word })));
}
