import type { Limit, Reading } from '../bench/limit';
import { Inconclusive, NotTested } from '../bench/verdict';

const Z = 1.96;

/** The 95 % interval for the mean of a Poisson count, by Wilson and Hilferty's approximation. */
export function countInterval(count: number): { low: number; high: number } {
  const bound = (events: number, z: number): number =>
    events * (1 - 1 / (9 * events) + z / (3 * Math.sqrt(events))) ** 3;
  return { low: count === 0 ? 0 : bound(count, -Z), high: bound(count + 1, Z) };
}

interface RareEvents {
  /** Gives so many more chances for an event, and counts those that came. */
  chances: (count: number) => Promise<number>;
  /** The rate, in the limit's unit, if every chance gave one event. */
  unitRate: number;
  /** Chances in the shortest test, and in the longest. */
  least: number;
  most: number;
}

/** A count can show no rate to within 5 %, so the limit permits whatever interval `countEvents` needs to decide. */
export function rateLimit(
  limit: Limit & { high: number },
  { unitRate, least }: Omit<RareEvents, 'chances'>,
): Limit {
  return { ...limit, maxUncertainty: limit.high || (1.001 * countInterval(0).high * unitRate) / least };
}

/**
 * Doubles the length of the test until the whole confidence interval is on one side of the limit. A limit of 0 is
 * met by seeing none in the shortest test.
 */
export async function countEvents(
  { chances: give, unitRate, least, most }: RareEvents,
  limit: number,
): Promise<Reading> {
  let count = 0;
  let chances = 0;
  for (let goal = least; goal <= most; goal *= 2) {
    count += await give(goal - chances);
    chances = goal;
    const { low, high } = countInterval(count);
    const [value, lowRate, highRate] = [count, low, high].map((events) => (events * unitRate) / chances);
    if (lowRate > limit) return { value, uncertainty: value - lowRate };
    if (highRate <= limit || limit === 0) return { value, uncertainty: highRate - value };
    if ((countInterval(0).high * unitRate) / most > limit) {
      throw new NotTested(
        `The agreed limit is too low to show by test: ${count} seen, which allows up to ${highRate.toPrecision(2)}.`,
      );
    }
  }
  const rate = ((count * unitRate) / chances).toPrecision(3);
  throw new Inconclusive(
    `${count} were seen, a rate of ${rate}, which is too near the limit of ${limit} to decide.`,
  );
}
