import { mean } from '../statistics';
import type { History } from './history';

/** The subcarrier, midway between the tones, turns 1.25 times in a bit. */
export const CARRIER_RAD_PER_BIT = 2.5 * Math.PI;
const FRACTIONS = 64;

const tables = new Map<string, Float32Array>();

/**
 * For each fraction of a sample, a row of real taps and one of imaginary taps, each made up with zeros to `tapCount`.
 * Every receiver that runs at one rate shares them.
 */
function tapsFor(samplesPerBit: number, reachBits: number, length: number, tapCount: number): Float32Array {
  const key = `${samplesPerBit}/${reachBits}`;
  const known = tables.get(key);
  if (known) return known;
  const taps = new Float32Array(FRACTIONS * 2 * tapCount);
  for (let row = 0; row < 2 * FRACTIONS; row++) {
    const values = Array.from({ length }, (_, tap) => {
      const bits = (tap + 1 - ((row >> 1) + 0.5) / FRACTIONS) / samplesPerBit - reachBits;
      const weight = bits < reachBits ? (2 / samplesPerBit) * Math.cos((Math.PI * bits) / 2 / reachBits) : 0;
      return weight * Math.cos(CARRIER_RAD_PER_BIT * bits + ((row & 1) * Math.PI) / 2);
    });
    // Taps that sum to zero let a quiet signal survive a large DC offset.
    const offset = mean(values);
    taps.set(
      values.map((tap) => tap - offset),
      row * tapCount,
    );
  }
  tables.set(key, taps);
  return taps;
}

/**
 * MSK is a train of half-cosine pulses, two bits long, one on each bit boundary. With a reach of one bit
 * this is their matched filter: at a boundary it reads the signal's amplitude and phase, and the phase
 * keeps its sign across a 1 and changes it across a 0.
 */
export class PulseFilter {
  re = 0;
  im = 0;
  /** How far beyond a given time the history must extend. */
  readonly lookAhead: number;
  readonly reach: number;
  /** A multiple of four. */
  readonly tapCount: number;
  readonly taps: Float32Array;

  constructor(
    readonly history: History,
    reachBits: number,
  ) {
    this.reach = reachBits * history.samplesPerBit;
    const length = Math.ceil(2 * this.reach);
    this.tapCount = 4 * Math.ceil(length / 4);
    this.lookAhead = length - this.reach;
    this.taps = tapsFor(history.samplesPerBit, reachBits, length, this.tapCount);
  }

  /** Leaves the result in `re` and `im`. */
  readAt(time: number): void {
    const { taps, tapCount } = this;
    const { samples } = this.history;
    const position = time - this.reach - this.history.start;
    const whole = position | 0;
    let tap = (((position - whole) * FRACTIONS) | 0) * tapCount * 2;
    let re = 0;
    let im = 0;
    for (let index = whole + 1; index <= whole + tapCount; index += 2, tap += 2) {
      re += samples[index] * taps[tap] + samples[index + 1] * taps[tap + 1];
      im += samples[index] * taps[tap + tapCount] + samples[index + 1] * taps[tap + tapCount + 1];
    }
    this.re = re;
    this.im = im;
  }
}
