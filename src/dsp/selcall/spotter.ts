import { kernels } from '../kernels';

/** The rate at which tones are sought. */
export const TONE_RATE = 8000;
const FRAME_SAMPLES = 192;
/** A 20 ms tone is the strongest in at least two frames. */
export const HOP_SAMPLES = 72;

const FFT_SIZE = 256;
/** The kernel takes frames in sets of this many, and gives five values for each. */
const FRAMES_AT_ONCE = 8;
const MAX_FRAMES = 32 * FRAMES_AT_ONCE;
const PEAK_VALUES = 5;
const BIN_HZ = TONE_RATE / FFT_SIZE;
const FIRST_BIN = Math.floor(550 / BIN_HZ);
const LAST_BIN = Math.ceil(3150 / BIN_HZ);
const WINDOW = Float32Array.from({ length: FRAME_SAMPLES }, (_, n) =>
  Math.sin((Math.PI * (n + 0.5)) / FRAME_SAMPLES),
);

/** The mean of the peak's power over that of the other bins is about 5 in noise alone. */
const MIN_STRENGTH = 8;
/** A frame shares its transform with another, whose rounding errors are all that it holds if it is silent. */
const SILENT_POWER = 1e-9;
const MAX_WANDER_HZ = 18;
/** A tone whose power has fallen this far has ended, and what goes on is its echo. */
const FADED = 0.06;
const MAX_RUN_FRAMES = 32;

/** Roughly where a tone may be. */
export interface Sighting {
  frequencyHz: number;
  fromSample: number;
  toSample: number;
}

/** The cheap first look: finds runs of frames whose spectra peak at one frequency. */
export class ToneSpotter {
  private readonly run = { firstSample: 0, frames: 0, sumHz: 0, strength: 0, peak: 0 };

  constructor(private readonly sighted: (sighting: Sighting) => void) {}

  /** No later sighting will begin before this. */
  get settledSample(): number {
    return this.run.firstSample;
  }

  /** Looks through samples that start at `firstSample` of the stream, and tells where the next look must start. */
  look(samples: Float32Array, firstSample: number): number {
    let from = 0;
    while (from < samples.length && samples[from] === 0) from++;
    from = HOP_SAMPLES * Math.max(0, Math.floor((from - FRAME_SAMPLES) / HOP_SAMPLES));
    if (from > 0) this.startRun(firstSample + from);
    for (;;) {
      const whole = Math.floor((samples.length - from - FRAME_SAMPLES) / HOP_SAMPLES) + 1;
      const count = Math.min(MAX_FRAMES, whole - (whole % FRAMES_AT_ONCE));
      if (count <= 0) return firstSample + from;
      kernels.input.set(samples.subarray(from, from + (count - 1) * HOP_SAMPLES + FRAME_SAMPLES));
      kernels.taps.set(WINDOW);
      kernels.findPeaks(count, HOP_SAMPLES, FRAME_SAMPLES, FIRST_BIN, LAST_BIN);
      for (let frame = 0; frame < count; frame++, from += HOP_SAMPLES)
        this.takePeak(kernels.output, PEAK_VALUES * frame, firstSample + from);
    }
  }

  private takePeak(peaks: Float32Array, at: number, firstSample: number): void {
    const peakBin = peaks[at];
    const below = peaks[at + 1];
    const peak = peaks[at + 2];
    const above = peaks[at + 3];
    const total = peaks[at + 4];
    const floor = Math.max(total - peak - below - above, 1e-6 * total) / (LAST_BIN - FIRST_BIN - 2);
    if (below >= peak || above >= peak || peak < SILENT_POWER)
      return this.startRun(firstSample + HOP_SAMPLES);
    const offset = (0.5 * Math.log(above / below)) / Math.log((peak * peak) / (below * above));
    this.follow((peakBin + (offset || 0)) * BIN_HZ, peak, peak / floor, firstSample);
  }

  private follow(frequencyHz: number, peak: number, strength: number, firstSample: number): void {
    const { frames, sumHz } = this.run;
    if (
      frames === MAX_RUN_FRAMES ||
      peak < FADED * this.run.peak ||
      Math.abs(frequencyHz * frames - sumHz) > MAX_WANDER_HZ * frames
    ) {
      this.startRun(firstSample);
    }
    this.run.frames++;
    if (peak > this.run.peak) this.run.peak = peak;
    this.run.sumHz += frequencyHz;
    this.run.strength += strength;
  }

  private startRun(nextSample: number): void {
    const { firstSample, frames, sumHz, strength } = this.run;
    this.run.firstSample = nextSample;
    this.run.frames = this.run.sumHz = this.run.strength = this.run.peak = 0;
    // One frame is enough only if it holds little but the tone.
    if (strength < MIN_STRENGTH * (frames === 1 ? 8 : frames) || frames === 0) return;
    const fromSample = firstSample + (FRAME_SAMPLES - HOP_SAMPLES) / 2;
    this.sighted({ frequencyHz: sumHz / frames, fromSample, toSample: fromSample + frames * HOP_SAMPLES });
  }
}
