import { OPER } from '../../codec/mpt1327';
import type { Channel, Heard, Word } from '../heard/transcript';
import type { Scene } from './scene';
import { isCcsc } from './slots';

/** A transmission that we hear this early may have been under way before we began to listen. */
const UNDER_WAY_S = 0.06;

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
  return scene.channels.flatMap((channel) =>
    channel.words.flatMap((first, index) => {
      const { burstStartS = 0 } = first;
      // A CCSC at the very start is link establishment time, then the preamble and SYNC.
      const word = isCcsc(first) ? channel.words[index + 1] : first;
      return burstStartS > (scene.transcript.startS ?? 0) + UNDER_WAY_S && own.has(word?.startS)
        ? [{ channel, word: { ...word, burstStartS } }]
        : [];
    }),
  );
}
