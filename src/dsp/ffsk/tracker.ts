import { kernels } from '../kernels';
import type { PulseFilter } from './pulse-filter';

/** Its neighbours leak into a pulse, so one between unlike bits reads this much larger than one between like bits. */
export const TRANSITION_SIZE = Math.hypot(1, 2 / Math.PI);
/** No bit is longer than this many periods, however hard the loops pull. */
const LONGEST_BIT = 1.3;
/** Places in the state, which assembly/tracker.ts lays out. The first six are those of a lock. */
const [TIME, PERIOD, PHASE, AMPLITUDE] = [0, 1, 2, 3];
const [FORKED_VALUES, FADED_BITS] = [7, 12];
/** A tracker gives these for each bit: its sign, its pulse's size in phase, and the residual of the pulse before. */
export const BIT_VALUES = 3;

let loadedTaps: Float32Array | undefined;

/** A signal's timing and carrier at one bit boundary. */
export interface Lock {
  time: number;
  /** Of a bit, in samples. */
  period: number;
  /** Of the cosine wave at that boundary. */
  phaseRad: number;
  amplitude: number;
  /** Noise variance over the square of the amplitude. */
  noise: number;
  /** How many bits the estimate rests on. */
  ageBits: number;
}

/** The coherent detector. It steps from boundary to boundary, forwards or backwards in time. */
export class Tracker {
  private constructor(
    readonly filter: PulseFilter,
    readonly direction: 1 | -1,
    private readonly state: number[],
  ) {}

  /** A tracker that goes forwards from a lock. */
  static from(filter: PulseFilter, { time, period, phaseRad, amplitude, noise, ageBits }: Lock): Tracker {
    return new Tracker(filter, 1, [time, period, phaseRad, amplitude, noise, ageBits, 0, 0, 0, 0, 0, 0, 0]);
  }

  get time(): number {
    return this.state[TIME];
  }

  get period(): number {
    return this.state[PERIOD];
  }

  get phaseRad(): number {
    return this.state[PHASE];
  }

  get amplitude(): number {
    return this.state[AMPLITUDE];
  }

  /** How many pulses in a row have had almost no power. */
  get fadedBits(): number {
    return this.state[FADED_BITS];
  }

  /** An independent tracker that starts from here. */
  fork(direction: 1 | -1): Tracker {
    const state = this.state.slice();
    for (let at = FORKED_VALUES; at < state.length; at++) state[at] = 0;
    return new Tracker(this.filter, direction, state);
  }

  /** Moves to the next boundary and returns the bit that it crossed. */
  step(): number {
    this.cross(1, Infinity, Infinity);
    return kernels.output[0] > 0 ? 1 : 0;
  }

  /**
   * Crosses up to `count` bits, and tells how many: fewer if the samples run out, or once `maxFaded` in a row have faded.
   * Their values are in the kernels' output.
   */
  run(count: number, maxFaded: number): number {
    const limit = this.direction > 0 ? this.filter.history.end - this.filter.lookAhead : Infinity;
    return this.time + this.period < limit ? this.cross(count, limit, maxFaded) : 0;
  }

  private cross(count: number, limit: number, maxFaded: number): number {
    const { state, direction, time, period } = this;
    const { history, taps, tapCount, reach } = this.filter;
    const farthest = Math.min(limit, time + direction * count * period * LONGEST_BIT);
    const first = Math.max(0, Math.floor(Math.min(time, farthest) - reach - history.start));
    const end = Math.ceil(Math.max(time, farthest) - reach - history.start) + tapCount + 1;
    kernels.input.set(history.samples.subarray(first, end));
    if (taps !== loadedTaps) kernels.pulses.set((loadedTaps = taps));
    const shared = kernels.tracker;
    for (let at = 0; at < shared.length; at++) shared[at] = state[at];
    const origin = history.start + first + reach;
    const done = kernels.track(count, direction, origin, limit, maxFaded, history.samplesPerBit, tapCount);
    for (let at = 0; at < shared.length; at++) state[at] = shared[at];
    return done;
  }
}
