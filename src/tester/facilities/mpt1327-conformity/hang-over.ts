import { during, indexAt } from '../../heard/spans';
import { C1 } from '../../monitor/clauses';
import { wrong, type Rule } from '../../monitor/rule';
import { isCcsc } from '../../monitor/slots';

/** A recording's last block is made up with silence, which the device did not send. */
const PADDING_S = 0.025;

/** Noise or speech after the last codeword would hide the bit, so only silence shows that it is missing. */
export const hangOver: Rule = {
  name: 'each transmission ends with a hang-over bit',
  source: 'MPT 1327 3.1.4',
  clause: C1.conformity,
  *judge(scene) {
    for (const channel of scene.channels) {
      for (const { startS, endS, trailingBits, followedBy } of channel.bursts) {
        const last = channel.words[indexAt(channel.words, endS) - 1];
        const isRelay =
          during(channel.sound.return, startS - 0.5, startS).length > 0 && last?.message?.name !== 'CLEAR';
        if (!last?.message || last.startS < startS || isCcsc(last) || isRelay) continue;
        const fellSilent = followedBy === 'silence' && endS < scene.endS - PADDING_S;
        if (trailingBits > 0) yield true;
        else if (fellSilent && last.clean && (scene.live || channel.hasReturn)) {
          yield wrong(
            { message: last.message, startS: last.startS },
            'one more bit after the last codeword',
            'then silence',
          );
        }
      }
    }
  },
};
