import type { Reading } from '../../bench/limit';
import { DCS_BIT_RATE, DCS_WORD_BITS, wordBits } from '../../codec/dcs';
import { mean, median } from '../../dsp/statistics';
import { fitLine } from '../line-fit';
import type { Trace } from '../trace';
import { combine, meanOf, rootMeanSquare, widen } from '../uncertainty';
import { uncoupled } from './coupling';

const TRIES_PER_BIT = 8;
/** The mean word is drawn at this many points a bit, each the mean since the last: a bandwidth of 1.9 kHz. */
export const POINTS_PER_BIT = 32;
/** In noise, the points are averaged over these spans in turn, until it is no more than this share of the level. */
const QUIETING = { points: [1, 3, 5], share: 0.02 };
const MIDDLE_BITS = 0.4;
/** How much of each word's lateness is carried on to the next. */
const TRACKING = 0.5;
const NOISE_PEAK = 3;
/** Speech is peakier than noise. */
const CLEAR_OF_NOISE = 1.5;
/** No word is timed better than this. */
const TIMING_BITS = 0.005;
const ROUND = 0.2;
/** An overshoot that noise hides is allowed for, up to this share of the level. */
const HIDDEN = 0.025;
/** The share of what is put back for AC coupling that may be wrong. */
const RESTORED = 0.15;
const CLEAR_REACH_BITS = 2;
const RIPPLE_BITS = 0.05;
/** As a share of the level. Speech or noise that could spoil a bit is well above this. */
const MAX_RIPPLE = 0.15;

const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

/** The mean of the `points` about each one, in a wave that repeats. */
function averaged(wave: readonly number[], points: number): readonly number[] {
  if (points === 1) return wave;
  return wave.map((_, point) => {
    let sum = 0;
    for (let step = -(points >> 1); step <= points >> 1; step++)
      sum += wave[(point + step + wave.length) % wave.length];
    return sum / points;
  });
}

/** The top of the parabola through the highest point, with what a mean over `points` of them has taken off it. */
function crestOf(wave: readonly number[], points: number): number {
  const top = wave.indexOf(Math.max(...wave));
  const [before, after] = [-points, points].map((step) => wave[(top + step + wave.length) % wave.length]);
  const bend = 2 * wave[top] - before - after;
  // A corner, such as the top of a square bit, is no parabola.
  const isRound = bend > 0 && bend < ROUND * wave[top];
  return wave[top] + (isRound ? (after - before) ** 2 / (8 * bend) + bend / 24 : 0);
}

/** Gives the mean of the audio over any short span, in samples that may be fractional. */
function boxMeans(audio: Float32Array): (centre: number, width: number) => number {
  const sums = new Float64Array(audio.length + 1);
  for (let index = 0; index < audio.length; index++) sums[index + 1] = sums[index] + audio[index];
  const sumTo = (position: number): number => {
    const at = Math.max(0, Math.min(audio.length - 1, position + 0.5));
    return sums[Math.floor(at)] + (at % 1) * audio[Math.floor(at)];
  };
  return (centre, width) => (sumTo(centre + width / 2) - sumTo(centre - width / 2)) / width;
}

/** Measures a trace that holds a known word throughout, for three words or more. */
export class DcsAnalysis {
  /** The sample at which the first whole word starts. */
  readonly firstSample: number;
  readonly bitSamples: number;
  readonly signs: number[];
  private readonly words: number;
  private steadyLevel?: number;
  private folded?: number[][];
  private readonly rateUncertainty: number;
  private readonly box: (centre: number, width: number) => number;

  constructor(
    readonly trace: Trace,
    word: number,
    roughBitRate = DCS_BIT_RATE,
  ) {
    this.box = boxMeans(trace.audio);
    this.signs = wordBits(word).map((bit) => 2 * bit - 1);
    const starts = this.wordStarts(trace.sampleRate / roughBitRate);
    const { slope, intercept, slopeUncertainty } = fitLine([...starts.keys()], starts);
    this.words = starts.length;
    this.firstSample = intercept;
    this.bitSamples = slope / DCS_WORD_BITS;
    this.rateUncertainty = slopeUncertainty / slope + TIMING_BITS / (DCS_WORD_BITS * this.words);
  }

  bitRate(clockPpm: number): Reading {
    const value = this.trace.sampleRate / this.bitSamples;
    return widen({ value, uncertainty: value * this.rateUncertainty }, clockPpm / 1e6);
  }

  /** Half the step between the middles of the ones and those of the zeros. */
  level(): Reading {
    return meanOf(range(this.words).map((word) => this.levels(this.middles(word)).swing));
  }

  /** The modulation's zero, which is the carrier's offset. */
  centre(): number {
    return mean(range(this.words).map((word) => this.levels(this.middles(word)).centre));
  }

  /**
   * Half of peak to peak. It is above the level only by an overshoot that stands clear of the noise. `undoCoupling`
   * takes any droop to be the bench's, and reads the word as it was before.
   */
  peak(undoCoupling = false): Reading {
    const heard = this.waveform();
    const word = undoCoupling ? uncoupled(heard, this.signs).word : heard;
    const [level, swing] = [this.level(), this.levelOf(word)];
    const levelUncertainty =
      (level.uncertainty * swing) / level.value + RESTORED * Math.abs(swing - this.levelOf(heard));
    const noiseOver = (points: number): number => {
      const errors = this.eachWord().map((each) =>
        averaged(
          each.map((value, point) => value - heard[point]),
          points,
        ),
      );
      // The points on an edge scatter with the slightest error in timing.
      const middles = errors.flatMap((each) =>
        each.filter((_, point) => Math.abs((point % POINTS_PER_BIT) / POINTS_PER_BIT - 0.6) < 0.15),
      );
      return (NOISE_PEAK * rootMeanSquare(middles)) / Math.sqrt(this.words - 1);
    };
    const points =
      QUIETING.points.find((each) => noiseOver(each) < QUIETING.share * swing) ??
      Math.max(...QUIETING.points);
    const [noise, values] = [noiseOver(points), averaged(word, points)];
    const highest =
      (crestOf(values, points) +
        crestOf(
          values.map((value) => -value),
          points,
        )) /
      2;
    if (highest - CLEAR_OF_NOISE * noise <= swing)
      return {
        value: swing,
        uncertainty: levelUncertainty + Math.max(0, Math.min(highest - noise / 2 - swing, HIDDEN * swing)),
      };
    return { value: highest - noise / 2, uncertainty: combine(levelUncertainty, noise) };
  }

  /** The share of its level by which the word droops in each bit. */
  droop(): number {
    return uncoupled(this.waveform(), this.signs).droop;
  }

  /** One word, as the mean of them all, about the carrier. */
  waveform(): number[] {
    const words = this.eachWord();
    return words[0].map((_, point) => words.reduce((sum, word) => sum + word[point], 0) / words.length);
  }

  /** Every point of every word, less what is usual there for a bit with the same neighbours. */
  unexplained(): number[] {
    const { signs } = this;
    const word = this.waveform();
    const kinds = signs.map((sign, bit) =>
      [signs.at(bit - 1), sign, signs[(bit + 1) % DCS_WORD_BITS]].map((each) => each === sign).join(),
    );
    const usual = range(DCS_WORD_BITS).flatMap((bit) => {
      const like = range(DCS_WORD_BITS).filter((other) => kinds[other] === kinds[bit]);
      return range(POINTS_PER_BIT).map(
        (point) =>
          signs[bit] * mean(like.map((other) => signs[other] * word[other * POINTS_PER_BIT + point])),
      );
    });
    return this.eachWord().flatMap((each) => each.map((value, point) => value - usual[point]));
  }

  /** Half the step between the ones and the zeros of a word that `waveform` gave. */
  levelOf(word: readonly number[]): number {
    const middleOf = (bit: number): number =>
      mean(
        word.slice(
          (bit + 0.5 - MIDDLE_BITS / 2) * POINTS_PER_BIT + 1,
          (bit + 0.5 + MIDDLE_BITS / 2) * POINTS_PER_BIT + 1,
        ),
      );
    return this.levels(range(DCS_WORD_BITS).map(middleOf)).swing;
  }

  /** The times of the bits that are missing or wrong, which differ from the same bit of the other words. */
  breaksS(): number[] {
    const middles = range(this.words).map((word) => this.middles(word));
    // The median, so that a break does not count as a drift of the carrier.
    const roughly = range(DCS_WORD_BITS).map((bit) => mean(middles.map((word) => word[bit])));
    const words = middles.map((word) => {
      const drift = median(word.map((value, bit) => value - roughly[bit]));
      return word.map((value) => value - drift);
    });
    const usual = range(DCS_WORD_BITS).map((bit) => mean(words.map((middles) => middles[bit])));
    const most = 0.6 * this.level().value;
    return words
      .flat()
      .flatMap((value, bit) =>
        Math.abs(value - usual[bit % DCS_WORD_BITS]) > most ? [this.timeOf(bit)] : [],
      );
  }

  /** True if the bit that starts at a time, and those on each side, are free of speech and noise. */
  isClearAt(atS: number): boolean {
    const bit = (atS - this.timeOf(0)) / (this.timeOf(1) - this.timeOf(0));
    const ripples = range(2 * CLEAR_REACH_BITS + 1).flatMap((index) => {
      const middle = bit + index - CLEAR_REACH_BITS + 0.5;
      const level = this.at(middle, MIDDLE_BITS);
      return range(9).map((point) => this.at(middle + (point / 8 - 0.5) * MIDDLE_BITS, RIPPLE_BITS) - level);
    });
    return rootMeanSquare(ripples) < MAX_RIPPLE * (this.steadyLevel ??= this.level().value);
  }

  /** The time at which a bit starts, counting from the first whole word. */
  timeOf(bit: number): number {
    return this.trace.startS + (this.firstSample + bit * this.bitSamples) / this.trace.sampleRate;
  }

  private at(bit: number, widthBits: number): number {
    return this.box(this.firstSample + bit * this.bitSamples, widthBits * this.bitSamples);
  }

  /** The mean over one word is the same wherever it starts, so taking it away leaves no drift of the carrier. */
  private eachWord(): number[][] {
    const lastBit = (this.words - 0.5) * DCS_WORD_BITS;
    const imbalance = mean(this.signs) * this.level().value;
    return (this.folded ??= range(this.words).map((word) =>
      range(DCS_WORD_BITS * POINTS_PER_BIT).map((point) => {
        const bit = word * DCS_WORD_BITS + point / POINTS_PER_BIT;
        const drift = this.at(Math.max(DCS_WORD_BITS / 2, Math.min(lastBit, bit)), DCS_WORD_BITS);
        return this.at(bit, 1 / POINTS_PER_BIT) - drift + imbalance;
      }),
    ));
  }

  private middles(word: number): number[] {
    return range(DCS_WORD_BITS).map((bit) => this.at(word * DCS_WORD_BITS + bit + 0.5, MIDDLE_BITS));
  }

  private levels(bits: number[]): { swing: number; centre: number } {
    const [high, low] = [1, -1].map((sign) => mean(bits.filter((_, bit) => this.signs[bit] === sign)));
    return { swing: (high - low) / 2, centre: (high + low) / 2 };
  }

  /** A mean over one bit, centred on an edge, is zero if the edge is on time and grows as it is late. */
  private wordStarts(bitSamples: number): number[] {
    const { box, signs } = this;
    const wordSamples = DCS_WORD_BITS * bitSamples;
    const swingAt = (start: number): number =>
      mean(
        [0, 1].map(
          (word) =>
            this.levels(
              signs.map((_, bit) => box(start + word * wordSamples + (bit + 0.5) * bitSamples, bitSamples)),
            ).swing,
        ),
      );
    const tries = range(DCS_WORD_BITS * TRIES_PER_BIT).map(
      (point) => (0.5 + point / TRIES_PER_BIT) * bitSamples,
    );
    const swings = tries.map(swingAt);
    const swing = Math.max(...swings);
    const edges = range(DCS_WORD_BITS).filter((bit) => signs[bit] !== signs.at(bit - 1));
    const lateness = (start: number): number =>
      (-bitSamples * mean(edges.map((bit) => signs[bit] * box(start + bit * bitSamples, bitSamples)))) /
      (2 * swing);
    const starts: number[] = [];
    for (
      let due = tries[swings.indexOf(swing)];
      due + wordSamples < this.trace.audio.length;
      due += wordSamples
    ) {
      const nearer = due + lateness(due);
      const start = nearer + lateness(nearer);
      starts.push(start);
      due += TRACKING * (start - due);
    }
    return starts;
  }
}
