import type { Plot } from '../bench/evidence';
import type { Reading } from '../bench/limit';
import { rounded } from './plots';
import { fitSuccessCurve, type SuccessCurve, type Tally } from './success-curve';

export interface Search {
  /** Tries once at a level, and tells whether the device responded. */
  attempt: (levelDbuv: number) => Promise<boolean>;
  /** The rate of success that defines the threshold. */
  success: number;
  startDbuv: number;
  ceilingDbuv: number;
  levelUncertaintyDb: number;
  trials?: number;
}

interface Threshold {
  /** Absent if the rate was not reached below the ceiling, or was still reached at the floor. */
  reading?: Reading;
  plot: Plot;
  tallies: Tally[];
}

const COARSE_STEPS_DB = [4, 2, 1];
const FINE_STEP_DB = 0.25;
/** Far below thermal noise: a device that responds here is not responding to us. */
const FLOOR_DBUV = -40;
/** This many misses at the ceiling end the search. */
const MAX_MISSES_AT_CEILING = 12;

/**
 * A staircase that steps up further than it steps down, so that it dwells where the rate of success is the wanted
 * one. A curve is then fitted through every attempt.
 */
export async function findThreshold(search: Search): Promise<Threshold> {
  const { attempt, success, ceilingDbuv, trials = 200 } = search;
  const tallies = new Map<number, Tally>();
  const tallyAt = (level: number): Tally => tallies.get(level) ?? { level, attempts: 0, successes: 0 };
  const missesAtCeiling = (): number => tallyAt(ceilingDbuv).attempts - tallyAt(ceilingDbuv).successes;
  let level = Math.min(search.startDbuv, ceilingDbuv);
  const inRange = (): boolean => level > FLOOR_DBUV && missesAtCeiling() < MAX_MISSES_AT_CEILING;
  const step = async (downDb: number, upDb: number): Promise<boolean> => {
    const succeeded = await attempt(level);
    const { attempts, successes } = tallyAt(level);
    tallies.set(level, { level, attempts: attempts + 1, successes: successes + Number(succeeded) });
    level = Math.min(ceilingDbuv, succeeded ? level - downDb : level + upDb);
    return succeeded;
  };

  for (const stepDb of COARSE_STEPS_DB) {
    const first = await step(stepDb, stepDb);
    while (inRange() && (await step(stepDb, stepDb)) === first);
  }
  const upDb = FINE_STEP_DB * Math.round(success / (1 - success));
  for (let count = 0; count < trials && inRange(); count++) await step(FINE_STEP_DB, upDb);

  const sorted = [...tallies.values()].sort((a, b) => a.level - b.level);
  const curve = inRange() ? fitSuccessCurve(sorted, success) : undefined;
  const reading = curve && {
    ...curve.threshold,
    uncertainty: curve.threshold.uncertainty + search.levelUncertaintyDb,
  };
  return { reading, plot: successPlot(sorted, success, curve), tallies: sorted };
}

function successPlot(tallies: readonly Tally[], success: number, curve?: SuccessCurve): Plot {
  const centre = curve?.threshold.value;
  const shown = tallies.filter(({ level }) => centre === undefined || Math.abs(level - centre) <= 6);
  const attempts = tallies.reduce((sum, tally) => sum + tally.attempts, 0);
  const plot: Plot = {
    title: 'Success against level',
    caption: `${attempts} attempts. Points far from the threshold rest on only one or two.`,
    x: { label: 'Level (dBµV emf)' },
    y: { label: 'Success (%)', min: 0, max: 100 },
    series: [
      {
        label: 'Seen',
        style: 'points',
        x: shown.map(({ level }) => level),
        y: shown.map(({ attempts, successes }) => rounded((100 * successes) / attempts)),
      },
    ],
    marks: [{ axis: 'y', from: 100 * success, label: `${100 * success} %`, kind: 'guide' }],
  };
  if (!curve) return plot;
  const x = Array.from({ length: 101 }, (_, index) => rounded(curve.threshold.value - 6 + index / 10));
  plot.series.push({
    label: 'Fitted',
    style: 'line',
    x,
    y: x.map((level) => rounded(100 * curve.at(level))),
  });
  return plot;
}
