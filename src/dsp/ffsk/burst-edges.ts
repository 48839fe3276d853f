import type { Tracker } from './tracker';

const BASELINE_BITS = 8;
/** A bit is present if what its tone leaves unexplained is within this share of its power, noise apart. */
const MAX_MISFIT = 0.3;
const MISS_PENALTY = 2;
const GIVE_UP_SCORE = 5;
const SILENT_POWER = 0.1;

/**
 * The power, about its mean and relative to the signal's, left in the tracker's next bit once a tone is
 * taken away. The matched filter will not do here: it reaches into whatever lies outside the burst.
 */
function misfit(tracker: Tracker, cyclesPerBit: number, toneAmplitude = tracker.amplitude): number {
  const { time, period, direction, phaseRad, amplitude } = tracker;
  const { samples, start } = tracker.filter.history;
  const first = Math.ceil(Math.min(time, time + direction * period) + 0.25);
  const last = Math.floor(Math.max(time, time + direction * period) - 0.25);
  let sum = 0;
  let sumOfSquares = 0;
  for (let at = first; at <= last; at++) {
    const tone = Math.cos(phaseRad + (2 * Math.PI * cyclesPerBit * (at - time)) / period);
    const left = samples[at - start] - toneAmplitude * tone;
    sum += left;
    sumOfSquares += left * left;
  }
  const count = last - first + 1;
  return (sumOfSquares / count - (sum / count) ** 2) / ((amplitude * amplitude) / 2);
}

function powerOfNextBit(tracker: Tracker): number {
  return misfit(tracker, 0, 0);
}

/** The misfit that noise and distortion give to bits known to be there. */
function baselineMisfit(edge: Tracker): number {
  const inside = edge.fork(edge.direction > 0 ? -1 : 1);
  let sum = 0;
  for (let bit = 0; bit < BASELINE_BITS; bit++, inside.step()) {
    sum += Math.min(misfit(inside, 1), misfit(inside, 1.5));
  }
  return sum / BASELINE_BITS;
}

interface Extent {
  /** The further bits, nearest first. */
  bits: number[];
  /** Where they stop. */
  time: number;
  silentBeyond: boolean;
}

/** Follows the signal outwards from a tracker, which it does not disturb, for at most `limitBits`. */
export function followSignal(edge: Tracker, limitBits: number): Extent {
  const allowed = MAX_MISFIT + 3 * baselineMisfit(edge);
  const tracker = edge.fork(edge.direction);
  const bits: number[] = [];
  const powers: number[] = [];
  let best = { score: 0, count: 0, time: edge.time, lastBit: 0 };
  for (let score = 0; bits.length < limitBits && score > best.score - GIVE_UP_SCORE;) {
    const [asOne, asZero, power] = [misfit(tracker, 1), misfit(tracker, 1.5), powerOfNextBit(tracker)];
    const time = tracker.time + tracker.direction * tracker.period;
    score += Math.min(asOne, asZero) < Math.min(allowed, power) ? 1 : -MISS_PENALTY;
    bits.push(tracker.step());
    powers.push(power);
    if (score > best.score) best = { score, count: bits.length, time, lastBit: asOne < asZero ? 1 : 0 };
  }
  // The tracker's view of the outermost bit is spoilt by what lies beyond it.
  if (best.count > 0) bits[best.count - 1] = best.lastBit;
  const beyond = powers.slice(best.count + 1);
  return {
    bits: bits.slice(0, best.count),
    time: best.time,
    silentBeyond: beyond.length > 0 && beyond.every((power) => power < SILENT_POWER),
  };
}
