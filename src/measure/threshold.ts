import type { Plot } from '../bench/evidence';
import type { Reading } from '../bench/limit';
import { rounded } from './plots';
import { fitSuccessCurve, type SuccessCurve, type Tally } from './success-curve';

export interface Search {
  /** Tries once at a level, and tells whether the device responded. */
  attempt: (levelDbuv: number) => Promise<boolean>;
  /** Tries once at each level, and counts the responses. Given where each question costs a prompt. */
  batch?: (levelsDbuv: readonly number[]) => Promise<number>;
  /** Where the last search in batches ended, under other conditions perhaps. The next starts there. */
  last?: { dbuv?: number };
  /** The rate of success that defines the threshold. */
  success: number;
  startDbuv: number;
  ceilingDbuv: number;
  levelUncertaintyDb: number;
  trials?: number;
  /** A threshold that is far from this limit needs fewer trials. */
  limitDbuv?: number;
}

export type Attempts = Pick<Search, 'attempt' | 'batch' | 'last'>;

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

/** A staircase may end from this many trials on, if it is this many times its own uncertainty from the limit. */
const EARLY = { trials: 30, every: 10, clear: 3 };
/** A search has enough once the reading's whole uncertainty is within this, or its own part is small. */
const ENOUGH_DB = { whole: 1.6, own: 0.6 };
const BATCH = { attempts: 50, most: 12, rampDb: 30, aboveStartDb: 6, poor: 0.55 };

/** The attempts at each level, and whether the wanted rate of success lies among them. */
interface Tried {
  tallies: Tally[];
  found: boolean;
}

const byLevel = (tallies: Map<number, Tally>): Tally[] =>
  [...tallies.values()].sort((a, b) => a.level - b.level);

/** Finds the level for a rate of success, by a curve that is fitted through the attempts. */
export async function findThreshold(search: Search): Promise<Threshold> {
  const { tallies, found } = await (search.batch ? inBatches(search, search.batch) : staircase(search));
  const curve = found ? fitSuccessCurve(tallies, search.success) : undefined;
  const reading = curve && {
    ...curve.threshold,
    uncertainty: curve.threshold.uncertainty + search.levelUncertaintyDb,
  };
  return { reading, plot: successPlot(tallies, search.success, curve), tallies };
}

/** The count for one falling ramp of levels says where the device gave up. Batches then go on each side of there. */
async function inBatches(
  { success, startDbuv, ceilingDbuv, levelUncertaintyDb, last = {} }: Search,
  batch: NonNullable<Search['batch']>,
): Promise<Tried> {
  const top = Math.min(ceilingDbuv, startDbuv + BATCH.aboveStartDb);
  last.dbuv ??= top + 1 - (await batch(Array.from({ length: BATCH.rampDb }, (_, step) => top - step)));
  const tallies = new Map<number, Tally>();
  const isEnough = ({ attempts, successes }: Tally): boolean => successes >= success * attempts;
  let level = Math.min(ceilingDbuv, Math.round(4 * last.dbuv) / 4);
  let found = false;
  for (let count = 0; count < BATCH.most && level > FLOOR_DBUV; count++) {
    const successes = await batch(new Array<number>(BATCH.attempts).fill(level));
    const before = tallies.get(level) ?? { attempts: 0, successes: 0 };
    const tally = {
      level,
      attempts: before.attempts + BATCH.attempts,
      successes: before.successes + successes,
    };
    const all = byLevel(tallies.set(level, tally));
    found = all.some(isEnough) && !all.every(isEnough);
    const fit = found ? fitSuccessCurve(all, success).threshold : undefined;
    last.dbuv = fit?.value;
    if (
      fit
        ? fit.uncertainty <= Math.max(ENOUGH_DB.own, ENOUGH_DB.whole - levelUncertaintyDb)
        : level === ceilingDbuv && !isEnough(tally)
    )
      break;
    // The doubt is greatest on the side where the rate has yet to be seen well away from the wanted one.
    const hasPoor = all.some(({ attempts, successes }) => successes < BATCH.poor * attempts);
    const aside = hasPoor ? [0.75, 0, -0.5][count % 3] : -1.5;
    const stride = (successes === 0 ? 2.5 : isEnough(tally) ? -1.5 : 1.25) * 1.3 ** count;
    const next = fit ? fit.value + aside : level + stride;
    level = Math.min(ceilingDbuv, Math.round(4 * next) / 4);
  }
  return { tallies: byLevel(tallies), found };
}

/** Steps up further than it steps down, so that it dwells where the rate of success is the wanted one. */
async function staircase(search: Search): Promise<Tried> {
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
  const isSettled = (count: number): boolean => {
    if (search.limitDbuv === undefined || count < EARLY.trials || count % EARLY.every !== 0) return false;
    const { value, uncertainty } = fitSuccessCurve(byLevel(tallies), success).threshold;
    const whole = uncertainty + search.levelUncertaintyDb;
    return whole <= ENOUGH_DB.whole && Math.abs(value - search.limitDbuv) > EARLY.clear * whole;
  };
  for (let count = 0; count < trials && inRange() && !isSettled(count); count++)
    await step(FINE_STEP_DB, upDb);

  return { tallies: byLevel(tallies), found: inRange() };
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
