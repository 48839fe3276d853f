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
/** The corners of the AC coupling that is tried: sound cards let a long run of like bits droop. */
const COUPLINGS_HZ = [0, 5, 12, 25];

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
  const [early, firstLate] = [0, shortest].map((from) => {
    const part = samples.subarray(from, from + count);
    return correlate(part, part)[0];
  });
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
  const middle = middleOfBit(waveform);
  for (const couplingHz of COUPLINGS_HZ) {
    const restored = undoCoupling(waveform, (2 * Math.PI * couplingHz * periodSamples) / DCS_RATE / POINTS);
    const slices = [-1, 0, 1].map((shift) => slice(bitsAt(restored, middle + shift)));
    const { word, eye } = slices.reduce((best, next) => (next.eye > best.eye ? next : best));
    if (eye >= MIN_EYE && isGolayWord(word) && nameOfWord(word)) return { word, periodSamples, waveform };
  }
  return undefined;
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

function undoCoupling(waveform: Float64Array, leak: number): Float64Array {
  let integral = 0;
  return waveform.map((value) => value + leak * (integral += value));
}

function bitsAt(waveform: Float64Array, phase: number): number[] {
  return Array.from(
    { length: DCS_WORD_BITS },
    (_, bit) => waveform[(bit * POINTS_PER_BIT + phase + POINTS) % POINTS],
  );
}

/** Where the swing is greatest. The eye will not do: half a bit late, a word of lone ones reads as another word. */
function middleOfBit(waveform: Float64Array): number {
  const swings = Array.from({ length: POINTS_PER_BIT }, (_, phase) => Math.hypot(...bitsAt(waveform, phase)));
  return swings.indexOf(Math.max(...swings));
}

/** Splits the bits into two levels. The threshold is not the mean, since a word may have 7 ones or 16. */
function slice(values: number[]): { word: number; eye: number } {
  const centre = mean(values);
  let [threshold, high, low] = [centre, 0, 0];
  for (let round = 0; round < 3; round++) {
    high = mean(values.filter((value) => value > threshold));
    low = mean(values.filter((value) => value <= threshold));
    threshold = (high + low) / 2;
  }
  const unexplained = mean(values.map((value) => (value - (value > threshold ? high : low)) ** 2));
  return {
    word: values.reduce((word, value, bit) => word | (Number(value > threshold) << bit), 0),
    eye: 1 - unexplained / mean(values.map((value) => (value - centre) ** 2)) || 0,
  };
}
