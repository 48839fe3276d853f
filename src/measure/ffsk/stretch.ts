import {
  BIT_RATE,
  CODEWORD_BITS,
  FRENCH_SYNC,
  FRENCH_SYNT,
  SYNC,
  SYNC_BITS,
  SYNT,
  toBits,
} from '../../codec/mpt1327';
import { reversals } from '../../codec/mpt1327/burst';
import type { ReceivedCodeword } from '../../dsp/ffsk';

/** Bits that were sent without a break, and roughly where they lie. */
export interface Stretch {
  bits: number[];
  startSample: number;
  endSample: number;
}

/** Further than this from a whole number of bits, two words are not on one bit clock. */
const MAX_SLIP_BITS = 0.3;

export function syncValue({ sync, french }: ReceivedCodeword): number | undefined {
  if (!sync) return undefined;
  if (french) return sync === 'SYNC' ? FRENCH_SYNC : FRENCH_SYNT;
  return sync === 'SYNC' ? SYNC : SYNT;
}

/** The known bits that lead up to a word. */
function leadIn(word: ReceivedCodeword): number[] {
  const sync = syncValue(word);
  return sync === undefined ? [] : [...reversals(word.preambleBits), ...toBits(sync, SYNC_BITS)];
}

/** The longest run of valid codewords whose every bit is known. */
export function longestStretch(words: readonly ReceivedCodeword[], sampleRate: number): Stretch | undefined {
  const stretches: Stretch[] = [];
  for (const word of words.filter(({ status }) => status === 'valid')) {
    const last = stretches.at(-1);
    const lead = leadIn(word);
    const gapBits = last ? ((word.startSample - last.endSample) * BIT_RATE) / sampleRate : Infinity;
    const whole = Math.round(gapBits);
    if (last && whole >= 0 && whole <= lead.length && Math.abs(gapBits - whole) < MAX_SLIP_BITS) {
      last.bits.push(...lead.slice(lead.length - whole), ...toBits(word.value));
      last.endSample = word.endSample;
    } else {
      // A preamble may still be rising, so a stretch starts at the sync word.
      const sync = lead.slice(-SYNC_BITS);
      const startSample =
        word.startSample - (sync.length * (word.endSample - word.startSample)) / CODEWORD_BITS;
      stretches.push({ bits: [...sync, ...toBits(word.value)], startSample, endSample: word.endSample });
    }
  }
  return stretches.sort((a, b) => b.bits.length - a.bits.length)[0];
}
