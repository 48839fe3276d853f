import type { History } from './history';

/** The subcarrier, midway between the tones, turns 1.25 times in a bit. */
export const CARRIER_RAD_PER_BIT = 2.5 * Math.PI;
const FRACTIONS = 64;

const tables = new Map<string, Float64Array>();

/** Complex taps for each fraction of a sample, shared by every receiver that runs at one rate. */
function tapsFor(samplesPerBit: number, reachBits: number, length: number): Float64Array {
  const key = `${samplesPerBit}/${reachBits}`;
  const known = tables.get(key);
  if (known) return known;
  const taps = new Float64Array(FRACTIONS * length * 2);
  for (let fraction = 0; fraction < FRACTIONS; fraction++) {
    const row = taps.subarray(fraction * length * 2, (fraction + 1) * length * 2);
    for (let tap = 0; tap < length; tap++) {
      const bits = (tap + 1 - (fraction + 0.5) / FRACTIONS) / samplesPerBit - reachBits;
      const weight = bits < reachBits ? (2 / samplesPerBit) * Math.cos((Math.PI * bits) / 2 / reachBits) : 0;
      row[2 * tap] = weight * Math.cos(CARRIER_RAD_PER_BIT * bits);
      row[2 * tap + 1] = -weight * Math.sin(CARRIER_RAD_PER_BIT * bits);
    }
    rejectOffset(row);
  }
  tables.set(key, taps);
  return taps;
}

/** Makes the taps sum to zero, so that a quiet signal survives a large DC offset. */
function rejectOffset(row: Float64Array): void {
  const sums = [0, 0];
  row.forEach((tap, index) => (sums[index % 2] += tap));
  row.forEach((tap, index) => (row[index] = tap - (2 * sums[index % 2]) / row.length));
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

  private readonly reach: number;
  private readonly length: number;
  private readonly taps: Float64Array;

  constructor(
    readonly history: History,
    reachBits: number,
  ) {
    this.reach = reachBits * history.samplesPerBit;
    this.length = Math.ceil(2 * this.reach);
    this.lookAhead = this.length - this.reach;
    this.taps = tapsFor(history.samplesPerBit, reachBits, this.length);
  }

  /** Leaves the result in `re` and `im`. */
  readAt(time: number): void {
    const { taps, length } = this;
    const { samples } = this.history;
    const position = time - this.reach - this.history.start;
    const whole = position | 0;
    let tap = (((position - whole) * FRACTIONS) | 0) * length * 2;
    let re = 0;
    let im = 0;
    for (let index = whole + 1; index <= whole + length; index++, tap += 2) {
      const sample = samples[index];
      re += sample * taps[tap];
      im += sample * taps[tap + 1];
    }
    this.re = re;
    this.im = im;
  }
}
