import type { Reading } from '../bench/limit';

/** The attempts made at one level. */
export interface Tally {
  level: number;
  attempts: number;
  successes: number;
}

export interface SuccessCurve {
  /** The level that gives the wanted rate of success. */
  threshold: Reading;
  at(level: number): number;
}

/** Even a strong signal is missed now and then, and one such miss must not flatten the curve. */
const LAPSE = 0.005;
/** Half of chi-squared at 98.5 %, which covers 95 % although the curve's true shape is not known. */
const LIKELIHOOD_DROP = 2.95;
const WIDTHS = [0.05, 0.1, 0.2, 0.3, 0.4, 0.55, 0.7, 0.9, 1.2, 1.6, 2.2, 3, 5];
const GRID_STEP = 0.05;
const GRID_REACH = 4;

/** Fits a logistic curve by maximum likelihood. The interval holds every threshold that is nearly as likely. */
export function fitSuccessCurve(tallies: readonly Tally[], success: number): SuccessCurve {
  const shift = Math.log(success / (1 - LAPSE - success));
  const rate = (level: number, threshold: number, width: number): number =>
    (1 - LAPSE) / (1 + Math.exp(-(level - threshold) / width - shift));
  const likelihood = (threshold: number, width: number): number =>
    tallies.reduce((sum, { level, attempts, successes }) => {
      const chance = Math.max(1e-9, rate(level, threshold, width));
      return sum + successes * Math.log(chance) + (attempts - successes) * Math.log(1 - chance);
    }, 0);

  const weight = ({ attempts, successes }: Tally): number =>
    attempts - Math.abs(successes / attempts - success);
  const busiest = tallies.reduce((most, tally) => (weight(tally) > weight(most) ? tally : most));
  const fits = Array.from({ length: (2 * GRID_REACH) / GRID_STEP + 1 }, (_, index) => {
    const threshold = busiest.level - GRID_REACH + index * GRID_STEP;
    const scores = WIDTHS.map((width) => likelihood(threshold, width));
    const score = Math.max(...scores);
    return { threshold, score, width: WIDTHS[scores.indexOf(score)] };
  });
  const best = fits.reduce((most, fit) => (fit.score > most.score ? fit : most));
  const likely = fits.filter(({ score }) => score > best.score - LIKELIHOOD_DROP);
  const reach = Math.max(...likely.map(({ threshold }) => Math.abs(threshold - best.threshold)));
  return {
    threshold: { value: best.threshold, uncertainty: reach + GRID_STEP },
    at: (level) => rate(level, best.threshold, best.width),
  };
}
