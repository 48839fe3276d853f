import { mean } from '../dsp/statistics';
import { coverageFactor } from './uncertainty';

export interface Line {
  slope: number;
  intercept: number;
  /** From the scatter of the points, taken as independent. Infinite with fewer than three. */
  slopeUncertainty: number;
}

/** The straight line of least squares. */
export function fitLine(x: ArrayLike<number>, y: ArrayLike<number>): Line {
  const [meanX, meanY] = [mean(x), mean(y)];
  let spread = 0;
  let together = 0;
  for (let index = 0; index < x.length; index++) {
    spread += (x[index] - meanX) ** 2;
    together += (x[index] - meanX) * (y[index] - meanY);
  }
  const slope = together / spread;
  const intercept = meanY - slope * meanX;
  let misfit = 0;
  for (let index = 0; index < x.length; index++) misfit += (y[index] - intercept - slope * x[index]) ** 2;
  const freedom = x.length - 2;
  const slopeUncertainty =
    freedom < 1 ? Infinity : coverageFactor(freedom) * Math.sqrt(misfit / freedom / spread);
  return { slope, intercept, slopeUncertainty };
}
