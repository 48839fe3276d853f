import FFT from 'fft.js';
import type { IqFile } from './open';

const MAX_BIN_HZ = 250;
/** Each look is the mean of a few spectra, and the looks come often enough to see one burst of FFSK. */
const LOOK = { frames: 4, everyS: 0.05 };
/** Wider than the space between the sidebands of any tone, so that a signal is one smooth hump. */
const SMOOTHING_HZ = 4000;
/** A hump must stand this far above the noise, and above the dip between it and any greater one. */
const ABOVE_NOISE = 3.5;
const PROMINENCE = 4;
/** Nothing this far below the strongest is taken for a signal. */
const RANGE = 1e-7;
/** A receiver's own image of a signal lies opposite to it, and is weaker than this. */
const IMAGE = { share: 0.004, withinHz: 300 };
/** Four-term Blackman-Harris. */
const WINDOW = [0.35875, -0.48829, 0.14128, -0.01168];
/** Under that window, nearly all of a steady tone lies this near to its peak. */
const LINE_BINS = 2;

/** A transmitter that was on the air at some time. */
export interface Carrier {
  /** Its mean frequency, from the centre of the span. */
  offsetHz: number;
  /** Summed over the whole recording. */
  energy: number;
  /** In its strongest look. */
  peak: number;
  /** The part of its energy that lies outside its strongest line. */
  sidebands: number;
}

/** Finds the transmitters in a span, one look at a time. */
export class CarrierFinder {
  private readonly found: Carrier[] = [];
  private readonly fft: FFT;
  private readonly window: Float64Array;
  private readonly frame: Float64Array;
  private readonly bins: Float64Array;
  /** From the lowest frequency to the highest. */
  private readonly power: Float64Array;
  private readonly binHz: number;
  private readonly lookSamples: number;
  /** How far the next sample is into the time of a look. */
  private position = 0;

  constructor(
    sampleRate: number,
    private readonly spacingHz: number,
  ) {
    const size = 2 ** Math.ceil(Math.log2(sampleRate / MAX_BIN_HZ));
    this.fft = new FFT(size);
    this.window = new Float64Array(size).map((_, at) =>
      WINDOW.reduce((sum, term, order) => sum + term * Math.cos((2 * Math.PI * order * at) / size), 0),
    );
    [this.frame, this.bins, this.power] = [2 * size, 2 * size, size].map(
      (length) => new Float64Array(length),
    );
    this.binHz = sampleRate / size;
    this.lookSamples = Math.round(LOOK.everyS * sampleRate);
  }

  /** The most energetic first. */
  get carriers(): Carrier[] {
    const isImage = ({ offsetHz, energy }: Carrier): boolean =>
      this.found.some(
        (other) =>
          Math.abs(other.offsetHz + offsetHz) < IMAGE.withinHz && energy < IMAGE.share * other.energy,
      );
    return this.found.filter((carrier) => !isImage(carrier)).sort((one, other) => other.energy - one.energy);
  }

  push(i: Float32Array, q: Float32Array, bias = 0): void {
    const { frame, window } = this;
    const size = window.length;
    for (let from = 0; from < i.length;) {
      const [wanted, filled] = [this.position < LOOK.frames * size, this.position % size];
      const count = Math.min(i.length - from, wanted ? size - filled : this.lookSamples - this.position);
      for (let at = 0; wanted && at < count; at++) {
        frame[2 * (filled + at)] = window[filled + at] * (i[from + at] + bias);
        frame[2 * (filled + at) + 1] = window[filled + at] * (q[from + at] + bias);
      }
      from += count;
      this.position += count;
      if (wanted && filled + count === size) this.addFrame();
      if (wanted && this.position === LOOK.frames * size) this.look();
      this.position %= this.lookSamples;
    }
  }

  private addFrame(): void {
    const { bins, power } = this;
    this.fft.transform(bins, this.frame);
    for (let bin = 0; bin < power.length; bin++)
      power[bin ^ (power.length >> 1)] +=
        bins[2 * bin] * bins[2 * bin] + bins[2 * bin + 1] * bins[2 * bin + 1];
  }

  private look(): void {
    const { power, binHz, spacingHz } = this;
    const level = smoothed(power, Math.round(SMOOTHING_HZ / 2 / binHz));
    const some = level.filter((_, bin) => bin % 4 === 0).sort();
    // A narrow span may be mostly signal, and a wide one has quiet edges.
    const noise = some[Math.floor(some.length * (power.length * binHz > 4 * spacingHz ? 0.4 : 0.1))];
    const least = Math.max(ABOVE_NOISE * noise, RANGE * some[some.length - 1]);
    const reach = Math.round(spacingHz / binHz);
    for (let bin = 0; bin < level.length; bin++) {
      if (level[bin] > least && standsOut(level, bin, -1, reach) && standsOut(level, bin, 1, reach))
        this.note(bin, noise);
    }
    power.fill(0);
  }

  /** The centre of power of an FM signal is its mean frequency. */
  private note(peakBin: number, noise: number): void {
    const { power, binHz, spacingHz } = this;
    const reach = Math.round((0.36 * spacingHz) / binHz);
    let [centre, energy] = [peakBin, 0];
    for (let round = 0; round < 2; round++) {
      const [first, last] = [
        Math.max(0, Math.round(centre) - reach),
        Math.min(power.length - 1, Math.round(centre) + reach),
      ];
      let moment = (energy = 0);
      for (let bin = first; bin <= last; bin++) {
        energy += power[bin] - noise;
        moment += bin * (power[bin] - noise);
      }
      if (!(energy > 0)) return;
      centre = moment / energy;
    }
    // A far stronger neighbour would draw the centre to itself.
    const offsetHz =
      ((Math.abs(centre - peakBin) < 0.7 * reach ? centre : peakBin) - power.length / 2) * binHz;
    const known = this.found.find((carrier) => Math.abs(carrier.offsetHz - offsetHz) < 0.45 * spacingHz);
    const near = power.subarray(Math.max(0, peakBin - reach), peakBin + reach + 1);
    const line = near.indexOf(Math.max(...near));
    const sidebands = near.reduce(
      (sum, each, bin) => sum + (Math.abs(bin - line) > LINE_BINS ? each - noise : 0),
      0,
    );
    if (!known) return void this.found.push({ offsetHz, energy, peak: energy, sidebands });
    known.peak = Math.max(known.peak, energy);
    known.sidebands += sidebands;
    known.energy += energy;
    known.offsetHz += ((offsetHz - known.offsetHz) * energy) / known.energy;
  }
}

/** Not a running sum, whose rounding errors beside a strong signal would swamp a weak one. */
function smoothed(power: Float64Array, reach: number): Float64Array {
  const level = new Float64Array(power.length);
  for (let bin = 0; bin < power.length; bin++) {
    const [first, end] = [Math.max(0, bin - reach), Math.min(power.length, bin + reach + 1)];
    for (let near = first; near < end; near++) level[bin] += power[near];
    level[bin] /= end - first;
  }
  return level;
}

/** True if the level on one side of a bin falls well below it, before it rises above it or a channel's width has gone by. */
function standsOut(level: Float64Array, bin: number, side: 1 | -1, reach: number): boolean {
  for (let away = 1; away <= reach; away++) {
    const other = level[bin + side * away];
    if (other === undefined || PROMINENCE * other < level[bin]) return true;
    if (other > level[bin] || (other === level[bin] && side < 0)) return false;
  }
  return false;
}

/** Reads a file to its end. */
export async function findCarriers(file: IqFile, spacingHz: number): Promise<Carrier[]> {
  const finder = new CarrierFinder(file.sampleRate, spacingHz);
  try {
    for await (const [i, q] of file.blocks) finder.push(i, q, file.bias);
  } finally {
    await file.close();
  }
  return finder.carriers;
}
