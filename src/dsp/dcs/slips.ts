import { WORD_SAMPLES } from './word-search';

/** A word to compare with, one in step, one with the slip in it, one in step again, and room to move. */
export const SLIP_SAMPLES = Math.round(5.25 * WORD_SAMPLES);
/** As shares of the signal's energy. */
const MAX_IN_STEP = 0.05;
const MIN_OUT_OF_STEP = 0.02;
/** How much worse the word after a slip must be than those on each side. */
const CONTRAST = 6;
/** The filters spread a change over this many samples. */
const SPREAD = 28;

/**
 * Where the bits jump in time, if they do. The samples then differ from those a word earlier for just one word. A click
 * or a syllable makes them differ twice: when it comes, and a word later.
 */
export function findSlip(samples: Float32Array, periodSamples: number): number | undefined {
  const period = Math.floor(periodSamples);
  const fraction = periodSamples - period;
  const changes = new Float64Array(samples.length + 1);
  let energy = 0;
  for (let at = period + 1; at < samples.length; at++) {
    const earlier = samples[at - period] + fraction * (samples[at - period - 1] - samples[at - period]);
    changes[at + 1] = changes[at] + (samples[at] - earlier) ** 2;
    energy += samples[at] ** 2;
  }
  const wordEnergy = (energy * period) / (samples.length - period);
  const misfit = (from: number, count: number): number =>
    (changes[from + count] - changes[from]) / (2 * wordEnergy);
  let best: { at: number; size: number } | undefined;
  for (let at = 2 * period + 1; at + 2 * period + SPREAD <= samples.length; at++) {
    const size = misfit(at, period + SPREAD);
    const around = Math.max(misfit(at - period, period), misfit(at + period + SPREAD, period));
    // A click leaves the middle of the word as it was.
    const middle = misfit(at + 2 * SPREAD, period - 3 * SPREAD);
    const isSlip =
      around < MAX_IN_STEP && size > Math.max(MIN_OUT_OF_STEP, CONTRAST * around) && middle > 0.15 * size;
    if (isSlip && size > (best?.size ?? 0)) best = { at, size };
  }
  if (!best) return undefined;
  let { at } = best;
  while (misfit(best.at, at - best.at) < 0.02 * best.size) at++;
  return at;
}
