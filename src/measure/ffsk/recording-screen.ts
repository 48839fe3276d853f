import { BIT_RATE, CODEWORD_BITS } from '../../codec/mpt1327';
import type { ReceivedCodeword } from '../../dsp/ffsk';
import { mean } from '../../dsp/statistics';
import type { Trace } from '../trace';

/** Takes are compared only with those of about the same length and quality. */
const CLASS_DB = 6;
/** A prime, so that it keeps step with no tone. */
const STRIDE = 7;

type Take = { words: readonly ReceivedCodeword[]; trace: Trace };

const each = ({ words }: Take, read: (word: ReceivedCodeword) => number): number[] => words.map(read);
const levels = (take: Take): number[] => each(take, ({ amplitude }) => Math.log(amplitude));
const qualities = (take: Take): number[] => each(take, ({ ebN0Db }) => ebN0Db);

function offsetOf({ trace: { audio } }: Take): number {
  let sum = 0;
  for (let at = 0; at < audio.length; at += STRIDE) sum += audio[at];
  return (sum * STRIDE) / audio.length;
}

/** What the modem knows for nothing, and the change in each that is worth a measurement. */
const SIGNS: { read: (take: Take) => number; margin: number }[] = [
  {
    read: (take) =>
      (mean(each(take, (word) => word.endSample - word.startSample)) * BIT_RATE) /
      CODEWORD_BITS /
      take.trace.sampleRate,
    margin: 10e-6,
  },
  { read: (take) => mean(levels(take)), margin: 0.005 },
  { read: (take) => Math.max(...levels(take)), margin: 0.03 },
  { read: (take) => Math.min(...levels(take)), margin: 0.03 },
  // Unequal tones, a tone off frequency and a break in phase all count as distortion.
  { read: (take) => mean(qualities(take)), margin: 0.4 },
  { read: (take) => Math.min(...qualities(take)), margin: 1 },
  { read: (take) => mean(each(take, ({ phaseRad }) => Math.cos(2 * phaseRad))), margin: 0.06 },
  { read: (take) => mean(each(take, ({ phaseRad }) => Math.sin(2 * phaseRad))), margin: 0.06 },
  { read: offsetOf, margin: 0.01 },
];

/**
 * Measuring FFSK costs a hundred times more than decoding it, and only the worst reading counts. This tells the takes that
 * could hold a new worst: those in which some sign lies beyond its range in all that were measured.
 */
export class Screen {
  private readonly ranges = new Map<string, { low: number; high: number }[]>();

  /** With `anyway`, the take is to be measured whatever it shows. */
  admits(take: Take, anyway: boolean): boolean {
    const signs = SIGNS.map(({ read }) => read(take));
    const key = [Math.log2(take.words.length), mean(qualities(take)) / CLASS_DB].map(Math.round).join();
    const ranges = this.ranges.get(key) ?? signs.map(() => ({ low: Infinity, high: -Infinity }));
    const isKnown = signs.every(
      (sign, index) =>
        sign > ranges[index].low - SIGNS[index].margin && sign < ranges[index].high + SIGNS[index].margin,
    );
    if (isKnown && !anyway) return false;
    this.ranges.set(
      key,
      ranges.map(({ low, high }, index) => ({
        low: Math.min(low, signs[index]),
        high: Math.max(high, signs[index]),
      })),
    );
    return true;
  }
}
