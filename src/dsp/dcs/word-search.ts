import { DCS_BIT_RATE, DCS_WORD_BITS, nameOfWord, isGolayWord } from '../../codec/dcs';
import { correlate } from '../fir';
import { mean } from '../statistics';

/** The rate at which words are sought. */
export const DCS_RATE = 1000;
export const WORD_SAMPLES = (DCS_RATE * DCS_WORD_BITS) / DCS_BIT_RATE;

/** Three times the tolerance, so that an encoder that is off rate is measured and not missed. */
const MAX_RATE_ERROR = 0.06;
const POINTS_PER_BIT = 8;
const POINTS = POINTS_PER_BIT * DCS_WORD_BITS;
/** The share of the bits' variance that two levels must explain. */
const MIN_EYE = 0.82;
/** Where there are more ways to try, more is asked. */
const MIN_COUPLED_EYE = 0.88;
/** The denominators of high-pass filters: two stages, and Butterworth filters of the second, third and fourth order. */
const STEEP_FILTERS = [
  [2, 1],
  [Math.SQRT2, 1],
  [2, 2, 1],
  [2.613, 3.414, 2.613, 1],
];
/** The AC coupling that is tried, since it lets a long run of like bits droop. Each is the weights of the integrals that undo it. */
const COUPLINGS = [
  [],
  ...[5, 12, 25, 45].map((hz) => [hz]),
  ...[6, 10, 13, 16, 20, 25, 31, 39, 48, 60].flatMap((hz) =>
    STEEP_FILTERS.map((terms) => terms.map((term, order) => term * hz ** (order + 1))),
  ),
];
/** A heavy coupling, wrongly undone, can look like another word. Its two levels are then less clear. */
const SURE_EYE = 0.95;

/** A word that repeats throughout a stretch of samples. */
export interface RepeatedWord {
  /** From any starting bit. */
  word: number;
  periodSamples: number;
  /** One period of the mean waveform, less its offset, starting with the first sample. */
  waveform: Float64Array;
}

/** The length of a word, if the samples repeat at about that interval with at least this correlation. */
export function findPeriod(samples: Float32Array, minCorrelation: number): number | undefined {
  const shortest = Math.floor(WORD_SAMPLES / (1 + MAX_RATE_ERROR)) - 1;
  const longest = Math.ceil(WORD_SAMPLES / (1 - MAX_RATE_ERROR)) + 1;
  const count = samples.length - longest;
  const correlations = correlate(samples.subarray(shortest), samples.subarray(0, count)).slice();
  const [first, shifted] = [samples.subarray(0, count), samples.subarray(shortest, shortest + count)];
  const [early, firstLate] = [correlate(first, first)[0], correlate(shifted, shifted)[0]];
  let best = 0;
  for (let index = 0, late = firstLate; index < correlations.length; index++) {
    correlations[index] *= 2 / (early + late);
    if (correlations[index] > correlations[best]) best = index;
    if (shortest + index < longest)
      late += samples[shortest + index + count] ** 2 - samples[shortest + index] ** 2;
  }
  const peak = correlations[best];
  if (!(peak >= minCorrelation) || best === 0 || best === correlations.length - 1) return undefined;
  const [below, above] = [correlations[best - 1], correlations[best + 1]];
  return shortest + best + (above - below) / (2 * (2 * peak - below - above));
}

/** Lays the periods over one another, and reads the word from their mean. */
export function findWord(samples: Float32Array, periodSamples: number): RepeatedWord | undefined {
  const waveform = fold(samples, periodSamples);
  const offset = mean(waveform);
  for (let point = 0; point < POINTS; point++) waveform[point] -= offset;
  const integrals = [waveform];
  const restored = new Float64Array(POINTS);
  let best = { word: 0, eye: 0 };
  for (const weights of COUPLINGS) {
    restored.set(waveform);
    weights.forEach((weight, order) => {
      const term = (integrals[order + 1] ??= integral(
        integrals[order],
        (2 * Math.PI * periodSamples) / DCS_RATE,
      ));
      for (let point = 0; point < POINTS; point++) restored[point] += weight * term[point];
    });
    const middle = middleOfBit(restored);
    const { word, eye } = [-1, 0, 1]
      .map((shift) => slice(restored, middle + shift))
      .reduce((clearest, next) => (next.eye > clearest.eye ? next : clearest));
    const clear = eye >= (weights.length > 1 ? MIN_COUPLED_EYE : MIN_EYE);
    if (clear && eye > best.eye && isGolayWord(word) && nameOfWord(word)) best = { word, eye };
    if (best.eye >= SURE_EYE) break;
  }
  return best.eye > 0 ? { word: best.word, periodSamples, waveform } : undefined;
}

/** What the word should be at a sample, counted from the first of the stretch in which it was found. */
export function expectedAt({ waveform, periodSamples }: RepeatedWord, sample: number): number {
  const turns = sample / periodSamples;
  return waveform[Math.round((turns - Math.floor(turns)) * POINTS) % POINTS];
}

function fold(samples: Float32Array, periodSamples: number): Float64Array {
  return Float64Array.from({ length: POINTS }, (_, point) => {
    let sum = 0;
    let count = 0;
    for (let at = (point * periodSamples) / POINTS; at < samples.length - 1; at += periodSamples, count++) {
      const whole = Math.floor(at);
      sum += samples[whole] + (at - whole) * (samples[whole + 1] - samples[whole]);
    }
    return sum / count;
  });
}

/** Over a period of the given length, whose mean is zero. The result's is too. */
function integral(waveform: Float64Array, length: number): Float64Array {
  let sum = 0;
  const sums = waveform.map((value) => (((sum += value) - value / 2) * length) / POINTS);
  const offset = mean(sums);
  return sums.map((value) => value - offset);
}

/** Where the swing is greatest. The eye will not do: half a bit late, a word of lone ones reads as another word. */
function middleOfBit(waveform: Float64Array): number {
  let [middle, greatest] = [0, 0];
  for (let phase = 0; phase < POINTS_PER_BIT; phase++) {
    let swing = 0;
    for (let point = phase; point < POINTS; point += POINTS_PER_BIT) swing += waveform[point] ** 2;
    if (swing > greatest) [middle, greatest] = [phase, swing];
  }
  return middle;
}

/** Splits the bits at one phase into two levels. The threshold is not the mean, since a word may have 7 ones or 16. */
function slice(waveform: Float64Array, phase: number): { word: number; eye: number } {
  const at = (bit: number): number => waveform[(bit * POINTS_PER_BIT + phase + POINTS) % POINTS];
  let [sum, squares] = [0, 0];
  for (let bit = 0; bit < DCS_WORD_BITS; bit++) {
    sum += at(bit);
    squares += at(bit) ** 2;
  }
  const centre = sum / DCS_WORD_BITS;
  let [threshold, word, explained] = [centre, 0, 0];
  for (let round = 0; round < 3; round++) {
    let [ones, highSum] = [0, 0];
    word = 0;
    for (let bit = 0; bit < DCS_WORD_BITS; bit++) {
      if (at(bit) <= threshold) continue;
      word |= 1 << bit;
      ones++;
      highSum += at(bit);
    }
    const [high, low] = [highSum / ones, (sum - highSum) / (DCS_WORD_BITS - ones)];
    threshold = (high + low) / 2;
    explained = ones * (high - centre) ** 2 + (DCS_WORD_BITS - ones) * (low - centre) ** 2;
  }
  return { word, eye: explained / (squares - sum * centre) || 0 };
}
