import { CarrierFinder } from './carriers';

const WINDOW = 256;
/** The mean square of the power over the square of its mean: 1 for an FM carrier, 1.5 for one tone and 2 for noise. */
const STEADY = 1.1;
const SPACING_HZ = 12_500;

/** Two tracks are like I and Q if they are equally loud and hold one steady carrier, or a spectrum that is lopsided. */
export function looksLikeIq(left: Float32Array, right: Float32Array, sampleRate: number): boolean {
  let [leftEnergy, energy, product, steadyEnergy] = [0, 0, 0, 0];
  for (let from = 0; from + WINDOW <= left.length; from += WINDOW) {
    let [sum, squares] = [0, 0];
    for (let at = from; at < from + WINDOW; at++) {
      const power = left[at] ** 2 + right[at] ** 2;
      sum += power;
      squares += power * power;
      leftEnergy += left[at] ** 2;
      product += left[at] * right[at];
    }
    energy += sum;
    if (WINDOW * squares < STEADY * sum * sum) steadyEnergy += sum;
  }
  if (!(Math.abs(leftEnergy / energy - 0.5) < 0.3 && Math.abs(product) < 0.4 * energy)) return false;
  if (steadyEnergy > energy / 2) return true;
  const finder = new CarrierFinder(sampleRate, SPACING_HZ);
  finder.push(left, right);
  const [strongest, ...others] = finder.carriers;
  if (!strongest || Math.abs(strongest.offsetHz) < SPACING_HZ / 2) return false;
  return !others.some(
    ({ offsetHz, energy }) => Math.abs(offsetHz + strongest.offsetHz) < 1000 && energy > strongest.energy / 2,
  );
}

export const IQ_HINT = 'Its two tracks look like I and Q: give --iq.';
