import type { Reading } from '../bench/limit';
import { mean } from '../dsp/statistics';

/** Independent uncertainties, added in quadrature. */
export function combine(...uncertainties: number[]): number {
  return Math.hypot(...uncertainties);
}

/** Student's factor for 99 %, which leaves room for errors that are not quite Gaussian or independent. */
export function coverageFactor(degreesOfFreedom: number): number {
  if (degreesOfFreedom < 1) return Infinity;
  return [63.7, 9.93, 5.85][degreesOfFreedom - 1] ?? 2.58 + 6.1 / (degreesOfFreedom - 1);
}

export function rootMeanSquare(values: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index] * values[index];
  return Math.sqrt(sum / values.length);
}

/** The mean of repeated readings, with the uncertainty that their scatter shows. */
export function meanOf(values: readonly number[]): Reading {
  const value = mean(values);
  const spread = rootMeanSquare(values.map((each) => each - value));
  const freedom = values.length - 1;
  return {
    value,
    uncertainty: freedom < 1 ? Infinity : (coverageFactor(freedom) * spread) / Math.sqrt(freedom),
  };
}

/** The same reading in another unit. */
export function times({ value, uncertainty }: Reading, factor: number): Reading {
  return { value: value * factor, uncertainty: uncertainty * Math.abs(factor) };
}

/**
 * Widens a reading by a calibration's uncertainty, which is a fraction of the value. A calibration is a bound and
 * not a scatter, so the two add directly.
 */
export function widen({ value, uncertainty }: Reading, fraction: number): Reading {
  return { value, uncertainty: uncertainty + Math.abs(value) * fraction };
}

/** The ratio of two amplitudes in decibels. */
export function ratioDb(over: Reading, under: Reading): Reading {
  const fraction = combine(over.uncertainty / over.value, under.uncertainty / under.value);
  return { value: 20 * Math.log10(over.value / under.value), uncertainty: 20 * Math.log10(1 + fraction) };
}
