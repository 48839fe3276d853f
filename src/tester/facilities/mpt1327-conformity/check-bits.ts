import { informationOf, toHex, withCheckBits, type Codeword } from '../../../codec/mpt1327';
import { C1 } from '../../monitor/clauses';
import type { Rule } from '../../monitor/rule';

const CONVINCING_WORDS = 3;

/** On a traffic channel the TSC may be relaying a unit's damaged message, and a recorder may have dropped a few bits. */
export const checkBits: Rule = {
  name: 'every codeword on the control channel has the right check bits',
  source: 'MPT 1327 3.2.3',
  clause: C1.conformity,
  effect: 'garbles',
  *judge({ channels }) {
    for (const { words } of channels) {
      const bad = new Map<Codeword, number>();
      for (const { status, sync, value, startS, clean } of words) {
        if (sync !== 'SYNC') continue;
        if (status === 'valid') yield true;
        if (status !== 'bad-check-bits' || !clean) continue;
        bad.set(value, (bad.get(value) ?? 0) + 1);
        if (bad.get(value) !== CONVINCING_WORDS) continue;
        yield {
          expected: toHex(withCheckBits(informationOf(value))),
          seen: `${toHex(value)}, ${CONVINCING_WORDS} times`,
          atS: startS,
        };
      }
    }
  },
};
