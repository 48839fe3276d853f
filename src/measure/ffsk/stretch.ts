import {
  BIT_RATE,
  CODEWORD_BITS,
  FRENCH_SYNC,
  FRENCH_SYNT,
  isAddressCodeword,
  SYNC,
  SYNC_BITS,
  SYNT,
  toBits,
} from '../../codec/mpt1327';
import { reversals } from '../../codec/mpt1327/burst';
import type { ReceivedCodeword } from '../../dsp/ffsk';
import type { Trace } from '../trace';
import type { Stretch } from './elements';
import { clearBits, slicedStretch } from './slicer';

/** Further than this from a whole number of bits, two words are not on one bit clock. */
const MAX_SLIP_BITS = 0.3;
/** Room for the words that one break spoils, and for the modem to find the next sync word. */
const MAX_GAP_BITS = 5 * CODEWORD_BITS;
const WHOLE_SHARE = 0.9;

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

/** The bits from the end of a stretch to a word, if FFSK ran on between them. A break in phase there spoils words. */
function bitsBetween(trace: Trace, { endSample }: Stretch, word: ReceivedCodeword): number[] | undefined {
  const gapBits = ((word.startSample - endSample) * BIT_RATE) / trace.sampleRate;
  const whole = Math.round(gapBits);
  if (whole < 0 || whole > MAX_GAP_BITS || Math.abs(gapBits - whole) > MAX_SLIP_BITS) return undefined;
  const lead = leadIn(word);
  if (whole <= lead.length) return lead.slice(lead.length - whole);
  return clearBits(trace, endSample, word.startSample, whole);
}

/** With the tones swapped, SYNC reads as SYNT, and an address codeword as a valid data codeword. */
function looksSwapped(words: readonly ReceivedCodeword[]): boolean {
  const firsts = words.filter(({ sync }) => sync);
  const swapped = firsts.filter(({ sync, value }) => sync === 'SYNT' && !isAddressCodeword(value));
  return 2 * swapped.length > firsts.length;
}

function decodedStretches(trace: Trace, words: readonly ReceivedCodeword[]): Stretch[] {
  const valid = words.filter(({ status }) => status === 'valid');
  const swapped = looksSwapped(valid);
  const stretches: Stretch[] = [];
  for (const word of valid) {
    const last = stretches.at(-1);
    const between = last && bitsBetween(trace, last, word);
    if (last && between) {
      last.bits.push(...between, ...toBits(word.value));
      last.endSample = word.endSample;
    } else {
      // A preamble may still be rising, so a stretch starts at the sync word.
      const sync = leadIn(word).slice(-SYNC_BITS);
      const { endSample } = word;
      const startSample = word.startSample - (sync.length * (endSample - word.startSample)) / CODEWORD_BITS;
      stretches.push({ bits: [...sync, ...toBits(word.value)], startSample, endSample, swapped });
    }
  }
  return stretches;
}

/**
 * Every run of FFSK in a trace, the longest first. A sender whose phase keeps breaking defeats the modem, and would go
 * unmeasured but for the slicer. That is slow, so it is used only if `maySlice` agrees.
 */
export function stretchesIn(
  trace: Trace,
  words: readonly ReceivedCodeword[],
  maySlice = () => true,
): Stretch[] {
  const stretches = decodedStretches(trace, words);
  const decodedSamples = stretches.reduce(
    (sum, { startSample, endSample }) => sum + endSample - startSample,
    0,
  );
  const sliced = decodedSamples < WHOLE_SHARE * trace.audio.length && maySlice() && slicedStretch(trace);
  const covers = ({ bits, startSample, endSample }: Stretch, other: Stretch): boolean =>
    startSample < other.endSample &&
    endSample > other.startSample &&
    bits.length + CODEWORD_BITS >= other.bits.length;
  if (sliced && !stretches.some((stretch) => covers(stretch, sliced))) stretches.push(sliced);
  return stretches.sort((a, b) => b.bits.length - a.bits.length);
}
