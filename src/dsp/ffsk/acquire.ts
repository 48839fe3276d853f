import { PREAMBLE, SYNC_BITS } from '../../codec/mpt1327/codeword';
import type { Sighting } from './hunter';
import { CARRIER_RAD_PER_BIT, type PulseFilter } from './pulse-filter';
import { Tracker, TRANSITION_SIZE, type Lock } from './tracker';

/** The first bits of a preamble are left out: whatever came before it spills into them. */
const TRAINING_BITS = SYNC_BITS + 14;
const TIME_STEP_BITS = 0.25;
const CLOCK_STEP = 0.005;
const CLOCK_STEPS = 5;
/** A clean signal reaches about 0.8, and noise about 0.2. */
const MIN_COHERENCE = 0.55;
/** How far past a sighting the search reads, the filter's own reach apart. */
export const SEARCH_AHEAD_BITS = 1.25;

const pulsesRe = new Float64Array(TRAINING_BITS + 1);
const pulsesIm = new Float64Array(TRAINING_BITS + 1);

interface Fit {
  /** Of the middle of the known bits. */
  time: number;
  clockError: number;
  amplitude: number;
  phaseRad: number;
  /** The share of the power that the known bits explain. */
  coherence: number;
}

/** Where a parabola through three evenly spaced values peaks, in steps from the middle one. */
function peakOffset(before: number, middle: number, after: number): number {
  const curvature = 2 * middle - before - after;
  return curvature > 0 ? Math.max(-1, Math.min(1, (after - before) / (2 * curvature))) : 0;
}

/** Correlates the signal with bits that it is thought to carry: the last `count` of `pattern`. */
class Correlator {
  private time = 0;
  private clockError = 0;
  private power = 0;

  constructor(
    private readonly filter: PulseFilter,
    private readonly pattern: number,
    private readonly count: number,
  ) {}

  /** Reads the pulses around a time and strips the known bits from them, working back from the last. */
  read(time: number, clockError: number): this {
    const { filter, count } = this;
    const period = filter.history.samplesPerBit / (1 + clockError);
    this.time = time;
    this.clockError = clockError;
    this.power = 0;
    for (let pulse = count, sign = 1; pulse >= 0; pulse--) {
      filter.readAt(time + (pulse - count / 2) * period);
      pulsesRe[pulse] = sign * filter.re;
      pulsesIm[pulse] = sign * filter.im;
      this.power += filter.re * filter.re + filter.im * filter.im;
      if (((this.pattern >>> (count - pulse)) & 1) === 0) sign = -sign;
    }
    return this;
  }

  /** A further clock error shows as a steady turning of the pulses. */
  fit(furtherError: number): Fit {
    const turn = -furtherError * CARRIER_RAD_PER_BIT;
    const cos = Math.cos(turn);
    const sin = Math.sin(turn);
    let re = 0;
    let im = 0;
    for (let pulse = this.count; pulse >= 0; pulse--) {
      const turnedRe = re * cos - im * sin;
      im = re * sin + im * cos + pulsesIm[pulse];
      re = turnedRe + pulsesRe[pulse];
    }
    const energy = (re * re + im * im) / (this.count + 1);
    return {
      time: this.time,
      clockError: this.clockError + furtherError,
      amplitude: Math.sqrt(energy / (this.count + 1)),
      phaseRad: Math.atan2(im, re) - (turn * this.count) / 2,
      coherence: energy / this.power,
    };
  }

  /** The spread of the pulses' sizes, which noise widens and a wandering phase does not. */
  noise(): number {
    const sizes = Array.from({ length: this.count - 1 }, (_, index) => {
      const between = (this.pattern >>> (this.count - 2 - index)) & 3;
      const size = Math.hypot(pulsesRe[index + 1], pulsesIm[index + 1]);
      return between === 0b01 || between === 0b10 ? size / TRANSITION_SIZE : size;
    });
    const mean = sizes.reduce((sum, size) => sum + size) / sizes.length;
    return sizes.reduce((sum, size) => sum + (size / mean - 1) ** 2, 0) / sizes.length;
  }

  coarseFit(time: number): Fit {
    let best = this.read(time, 0).fit(0);
    for (let step = -CLOCK_STEPS; step <= CLOCK_STEPS; step++) {
      const fit = this.fit(step * CLOCK_STEP);
      if (fit.amplitude > best.amplitude) best = fit;
    }
    return best;
  }

  /** Climbs to the peak, first in time and then in clock error. */
  refine({ time, clockError }: Fit): Fit {
    const timeStep = TIME_STEP_BITS * this.filter.history.samplesPerBit;
    const peak = (at: (step: number) => Fit): number =>
      peakOffset(at(-1).amplitude, at(0).amplitude, at(1).amplitude);
    time += timeStep * peak((step) => this.read(time + step * timeStep, clockError).fit(0));
    this.read(time, clockError);
    return this.fit(CLOCK_STEP * peak((step) => this.fit(step * CLOCK_STEP)));
  }
}

/** The lock, at the start of the sync sequence, that best explains the last `count` bits before a sighting. */
function estimateLock(filter: PulseFilter, { sync, time }: Sighting, count: number): Lock | undefined {
  const { samplesPerBit } = filter.history;
  const correlator = new Correlator(filter, (PREAMBLE << SYNC_BITS) | sync.bits, count);
  // The hunter reports the first look that matches, which tends to be early.
  const middle = time - (count / 2 - TIME_STEP_BITS / 2) * samplesPerBit;
  const coarse = correlator.coarseFit(middle);
  if (!(coarse.coherence > MIN_COHERENCE - 0.1)) return undefined;
  const fit = correlator.refine(correlator.refine(coarse));
  if (!(fit.coherence > MIN_COHERENCE)) return undefined;

  const period = samplesPerBit / (1 + fit.clockError);
  const flips = [...sync.bits.toString(2).padStart(SYNC_BITS, '0')].filter((bit) => bit === '0').length;
  return {
    time: fit.time + (count / 2 - SYNC_BITS) * period,
    period,
    phaseRad: fit.phaseRad + (flips % 2) * Math.PI,
    amplitude: fit.amplitude,
    noise: correlator.noise(),
    ageBits: count,
  };
}

/**
 * Checks a sighting coherently. If every bit of the sync sequence is right, gives a tracker that stands
 * at its end, and one that faces backwards from its start.
 */
export function acquire(
  filter: PulseFilter,
  sighting: Sighting,
): { ahead: Tracker; behind: Tracker } | undefined {
  const lock = estimateLock(filter, sighting, TRAINING_BITS) ?? estimateLock(filter, sighting, SYNC_BITS);
  if (!lock) return undefined;
  const ahead = Tracker.from(filter, lock);
  const bitAt = (shift: number): number => (sighting.sync.bits >>> shift) & 1;
  for (let shift = SYNC_BITS - 1; shift >= 0; shift--) if (ahead.step() !== bitAt(shift)) return undefined;
  // The lock took the first bits on trust, so they are proved by reading back once the loops have settled.
  const behind = ahead.fork(-1);
  for (let shift = 0; shift < SYNC_BITS; shift++) if (behind.step() !== bitAt(shift)) return undefined;
  return { ahead, behind };
}
