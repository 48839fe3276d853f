// A high-pass filter makes each run of like bits droop. Adding back the right amount of the signal's integral, and for
// a second stage the integral of that, undoes it exactly.
import { mean } from '../../dsp/statistics';

/** A droop by less than this share of the level in a bit is not worth undoing. It is a corner of about 0.2 Hz. */
const LEAST_PER_BIT = 0.01;
/** One more stage must leave this share, or less, of what was unexplained. */
const BETTER = [0.5, 0.2];

function centred(values: readonly number[]): number[] {
  const centre = mean(values);
  return values.map((value) => value - centre);
}

/** Of a wave that repeats, in bits. */
function integral(wave: readonly number[], pointsPerBit: number): number[] {
  let sum = 0;
  return centred(centred(wave).map((value) => (sum += value / pointsPerBit) - value / pointsPerBit / 2));
}

const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, each, index) => sum + each * b[index], 0);

/**
 * One word as it was before any AC coupling, and the droop in each bit as a share of the level. The first bit of each
 * run is left out of the fit, since rounding and overshoot lie there.
 */
export function uncoupled(
  word: readonly number[],
  signs: readonly number[],
): { word: number[]; droop: number } {
  const pointsPerBit = word.length / signs.length;
  const flat = [...word.keys()].filter((point) => {
    const [bit, along] = [Math.floor(point / pointsPerBit), (point % pointsPerBit) / pointsPerBit];
    return signs[bit] === signs.at(bit - 1) && along > 0.1 && along < 0.65;
  });
  const signAt = (point: number): number => signs[Math.floor(point / pointsPerBit)];
  /** What is left at the flat points when the level of the ones, and that of the zeros, is taken away. */
  const uneven = (wave: readonly number[]): number[] =>
    [1, -1].flatMap((sign) =>
      centred(flat.filter((point) => signAt(point) === sign).map((point) => wave[point])),
    );
  const once = integral(word, pointsPerBit);
  const twice = integral(once, pointsPerBit);
  const [y, p, q] = [word, once, twice].map(uneven);
  const determinant = dot(p, p) * dot(q, q) - dot(p, q) ** 2;
  const fits = [
    [0, 0],
    [-dot(y, p) / dot(p, p), 0],
    [
      (dot(y, q) * dot(p, q) - dot(y, p) * dot(q, q)) / determinant,
      (dot(y, p) * dot(p, q) - dot(y, q) * dot(p, p)) / determinant,
    ],
  ].map(([first, second]) => {
    const left = y.map((value, index) => value + first * p[index] + second * q[index]);
    return { first, second, misfit: dot(left, left) };
  });
  const { first, second } = fits.reduce((best, fit, order) =>
    fit.first > LEAST_PER_BIT && fit.second >= 0 && fit.misfit < BETTER[order - 1] * best.misfit ? fit : best,
  );
  return {
    word: word.map((value, point) => value + first * once[point] + second * twice[point]),
    droop: first,
  };
}
