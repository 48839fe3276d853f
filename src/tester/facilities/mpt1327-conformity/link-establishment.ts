import { SYNC_BITS } from '../../../codec/mpt1327';
import { BIT_S } from '../../timing';
import { C1 } from '../../monitor/clauses';
import { openings } from '../../monitor/origins';
import type { Rule } from '../../monitor/rule';

const LINK_BITS = 6;
const PREAMBLE_BITS = 16;
/** The resolution of the envelope, and the rise time of our channel filter. */
const ALLOWANCE_BITS = 0.5;

/** The modulation in that time is undefined, and audio cannot tell a bare carrier from none: only IQ shows a breach. */
export const linkEstablishment: Rule = {
  name: 'each transmission has at least 6 bits of link establishment time',
  source: 'MPT 1327 3.1.1, 3.3.3.1 and 6.1.2.2',
  clause: C1.conformity,
  needs: 'IQ, which shows when the carrier comes up',
  *judge(scene) {
    for (const { channel, word } of scene.once(openings)) {
      const keyedAtS = channel.envelope ? channel.envelope.keyedAtS(word.startS) : word.burstStartS;
      if (keyedAtS === undefined) continue;
      const bits = (word.startS - keyedAtS) / BIT_S - SYNC_BITS - Math.min(PREAMBLE_BITS, word.preambleBits);
      if (bits >= LINK_BITS - ALLOWANCE_BITS) yield true;
      else if (channel.envelope && word.clean) {
        yield {
          expected: `${LINK_BITS} bits or more`,
          seen: `${Math.max(0, bits).toFixed(1)} bits`,
          atS: keyedAtS,
        };
      }
    }
  },
};
