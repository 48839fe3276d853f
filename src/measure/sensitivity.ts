import type { Limit, Reading } from '../bench/limit';
import type { Trial } from '../bench/trial';
import { Failure, Inconclusive } from '../bench/verdict';
import { findThreshold, type Search } from './threshold';

/** The search goes this far above the limit, if the bench can. */
const HEADROOM_DB = 30;

/** The level for a rate of success, searched for from just above a limit. The plot goes into the findings. */
export async function readSensitivity(
  trial: Trial,
  limit: Limit & { high: number },
  search: Pick<Search, 'attempt' | 'batch' | 'last' | 'success' | 'trials'> & { maxLevelDbuv: number },
): Promise<Reading> {
  const ceilingDbuv = Math.min(search.maxLevelDbuv, limit.high + HEADROOM_DB);
  const { levelUncertaintyDb } = trial.profile.calibration;
  const { reading, plot, tallies } = await findThreshold({
    ...search,
    startDbuv: limit.high + 4,
    limitDbuv: limit.high,
    ceilingDbuv,
    levelUncertaintyDb,
  });
  plot.marks?.push({ axis: 'x', from: limit.high, label: 'Limit', kind: 'limit' });
  trial.findings.plots.push(plot);
  if (reading) return reading;
  const top = tallies[tallies.length - 1];
  if (top.level < ceilingDbuv)
    throw new Inconclusive('The device responds far below thermal noise, so it cannot be responding to us.');
  const seen = `${top.successes} of ${top.attempts} at ${top.level} dBµV emf`;
  const neverHeard = tallies.every(({ successes }) => successes === 0);
  if (neverHeard || limit.provisional || ceilingDbuv < limit.high + levelUncertaintyDb) {
    throw new Inconclusive(`No level gave ${100 * search.success} % success: ${seen}.`);
  }
  throw new Failure({
    requirement: `${limit.source}: ${limit.name}`,
    expected: `${100 * search.success} % success at ${limit.high} dBµV emf`,
    seen,
  });
}
