import FFT from 'fft.js';

/** The rate at which tones are sought. */
export const TONE_RATE = 8000;
export const FRAME_SAMPLES = 192;
/** A 20 ms tone is the strongest in at least two frames. */
export const HOP_SAMPLES = 72;

const FFT_SIZE = 256;
const BIN_HZ = TONE_RATE / FFT_SIZE;
const FIRST_BIN = Math.floor(550 / BIN_HZ);
const LAST_BIN = Math.ceil(3150 / BIN_HZ);
const WINDOW = Float64Array.from({ length: FRAME_SAMPLES }, (_, n) =>
  Math.sin((Math.PI * (n + 0.5)) / FRAME_SAMPLES),
);

/** The mean of the peak's power over that of the other bins is about 5 in noise alone. */
const MIN_STRENGTH = 8;
const MAX_WANDER_HZ = 18;
const MAX_RUN_FRAMES = 32;

/** Roughly where a tone may be. */
export interface Sighting {
  frequencyHz: number;
  fromSample: number;
  toSample: number;
}

/** The cheap first look: finds runs of frames whose spectra peak at one frequency. */
export class ToneSpotter {
  private readonly fft = new FFT(FFT_SIZE);
  private readonly input = new Float64Array(FFT_SIZE);
  private readonly spectrum = new Float64Array(2 * FFT_SIZE);
  private readonly run = { firstSample: 0, frames: 0, sumHz: 0, strength: 0 };

  constructor(private readonly sighted: (sighting: Sighting) => void) {}

  /** No later sighting will begin before this. */
  get settledSample(): number {
    return this.run.firstSample;
  }

  /** Looks at the frame that starts at index `from`, which is sample `firstSample` of the stream. */
  look(samples: Float32Array, from: number, firstSample: number): void {
    const { input } = this;
    for (let n = 0; n < FRAME_SAMPLES; n++) input[n] = samples[from + n] * WINDOW[n];
    this.fft.realTransform(this.spectrum, input);
    let peakBin = FIRST_BIN;
    let peak = 0;
    let total = 0;
    for (let bin = FIRST_BIN; bin <= LAST_BIN; bin++) {
      const power = this.power(bin);
      total += power;
      if (power <= peak) continue;
      peak = power;
      peakBin = bin;
    }
    const below = this.power(peakBin - 1);
    const above = this.power(peakBin + 1);
    const floor = Math.max(total - peak - below - above, 1e-6 * total) / (LAST_BIN - FIRST_BIN - 2);
    if (below >= peak || above >= peak) return this.startRun(firstSample + HOP_SAMPLES);
    const offset = (0.5 * Math.log(above / below)) / Math.log((peak * peak) / (below * above));
    this.follow((peakBin + (offset || 0)) * BIN_HZ, peak / floor, firstSample);
  }

  private power(bin: number): number {
    const re = this.spectrum[2 * bin];
    const im = this.spectrum[2 * bin + 1];
    return re * re + im * im;
  }

  private follow(frequencyHz: number, strength: number, firstSample: number): void {
    const { frames, sumHz } = this.run;
    if (frames === MAX_RUN_FRAMES || Math.abs(frequencyHz * frames - sumHz) > MAX_WANDER_HZ * frames) {
      this.startRun(firstSample);
    }
    this.run.frames++;
    this.run.sumHz += frequencyHz;
    this.run.strength += strength;
  }

  private startRun(nextSample: number): void {
    const { firstSample, frames, sumHz, strength } = this.run;
    this.run.firstSample = nextSample;
    this.run.frames = this.run.sumHz = this.run.strength = 0;
    // One frame is enough only if it holds little but the tone.
    if (strength < MIN_STRENGTH * (frames === 1 ? 8 : frames) || frames === 0) return;
    const fromSample = firstSample + (FRAME_SAMPLES - HOP_SAMPLES) / 2;
    this.sighted({ frequencyHz: sumHz / frames, fromSample, toSample: fromSample + frames * HOP_SAMPLES });
  }
}
