// A true ± peak meter. Its bandwidth is all that the lane carries, with no filter to round a corner or ring on an edge.
// Noise is kept out by averaging like cycles, as a sampling oscilloscope would.
import type { Reading } from '../bench/limit';
import { envelope } from '../dsp/am';
import { demodulatorFor } from '../dsp/modulation';
import { mean, median } from '../dsp/statistics';
import { withoutDc } from './counter';
import { fitSine } from './sine-fit';
import { SUB_AUDIO_EDGE_S, subAudioOf, withoutSubAudio } from './sub-audio';
import { excerpt, peakOf, type Trace } from './trace';
import { combine, rootMeanSquare } from './uncertainty';

const BINS_PER_CYCLE = { least: 8, most: 128 };
const SAMPLES_PER_BIN = 10;
/** The waveform is drawn at this many points a cycle. */
const POINTS = 256;
const SINES = Float64Array.from({ length: POINTS }, (_, point) => Math.sin((2 * Math.PI * point) / POINTS));
/** The greatest of many noisy points is out by this many standard deviations. */
const NOISE_PEAK = 3;
/** Of the fall from a sharp crest to the next sample, this much may lie unseen above it. */
const UNSEEN_CORNER = 0.5;
/** Noise has a kurtosis of 3, a steady tone 1.5, and ripple on the level 2.25. */
const BOUNDED_KURTOSIS = 2.4;
/** A long tone is metered at its loudest and its weakest, in gates of this length. */
const GATE_S = 0.06;
/** The phase of a tone is followed in steps of this length. */
const STEP_S = 0.02;
/** If the unfiltered signal reads this differently, there is something else on the lane. */
const CROWDED = 0.05;
/** Up to this share of a tone, what seems to lie under it may be noise. */
const UNDERTONE = 0.01;

/** The shape of a wave that is near a sine: what is left of each sample, gathered by the sine's phase. */
export class WaveShape {
  private readonly bins: Record<'count' | 'phase' | 'rest' | 'square', Float64Array>;
  private readonly perCycle: number;

  /** Phases lie from 0 to `cycles`. A wave of exactly one cycle joins up with itself. */
  constructor(
    samples: number,
    private readonly cycles: number,
    private readonly cyclesPerSample: number,
  ) {
    const { least, most } = BINS_PER_CYCLE;
    this.perCycle = Math.max(least, Math.min(most, Math.floor(samples / SAMPLES_PER_BIN / cycles)));
    const bins = (): Float64Array => new Float64Array(Math.ceil(cycles * this.perCycle) + 1);
    this.bins = { count: bins(), phase: bins(), rest: bins(), square: bins() };
  }

  add(phase: number, rest: number): void {
    const bin = Math.floor(phase * this.perCycle);
    this.bins.count[bin]++;
    this.bins.phase[bin] += phase;
    this.bins.rest[bin] += rest;
    this.bins.square[bin] += rest * rest;
  }

  /** The greater of the wave's two peaks. The uncertainty is that of the shape, and not of the sine's `amplitude`. */
  peak(amplitude: number): Reading {
    const { count, phase, rest, square } = this.bins;
    const usual = median(count.filter((each) => each > 0));
    const used = [...count.keys()].filter((bin) => count[bin] >= Math.max(2, usual / 2));
    if (used.length < 2) return { value: amplitude, uncertainty: 0 };
    const points = used.map((bin) => ({ phase: phase[bin] / count[bin], rest: rest[bin] / count[bin] }));
    // The median, because the bins at a steep edge scatter with no help from noise.
    const variance = median(
      used.map((bin) => (square[bin] - rest[bin] ** 2 / count[bin]) / (count[bin] - 1)),
    );
    const noise = Math.sqrt(Math.max(0, variance) / usual);
    // Only what stands clear of the noise is shape. Without this, noise would always read high.
    const shapePower = mean(points.map(({ rest }) => rest ** 2));
    const share = shapePower > 2 * noise ** 2 ? 1 - noise ** 2 / shapePower : 0;
    const [first, last] = [points[0], points[points.length - 1]];
    if (this.cycles === 1) {
      points.unshift({ ...last, phase: last.phase - 1 });
      points.push({ ...first, phase: first.phase + 1 });
    }
    const from = Math.ceil(points[0].phase * POINTS);
    const shape: number[] = [];
    for (let point = from, next = 1; point <= points[points.length - 1].phase * POINTS; point++) {
      while (next < points.length - 1 && points[next].phase * POINTS < point) next++;
      const [before, after] = [points[next - 1], points[next]];
      const along = (point / POINTS - before.phase) / (after.phase - before.phase);
      shape.push(share * (before.rest + along * (after.rest - before.rest)));
    }
    const wave = shape.map((each, index) => each + amplitude * SINES[(from + index) & (POINTS - 1)]);
    const top = wave.reduce((most, each, index) => (Math.abs(each) > Math.abs(wave[most]) ? index : most), 0);
    const reach = Math.ceil(POINTS * Math.max(this.cyclesPerSample, 1 / this.perCycle));
    const beside = [top - reach, top + reach].map((index) => (index in shape ? shape[index] : shape[top]));
    const corner =
      UNSEEN_CORNER *
      Math.max(0, Math.min(...beside.map((each) => Math.sign(wave[top]) * (shape[top] - each))));
    return {
      value: Math.abs(wave[top]) - share * noise,
      uncertainty: (NOISE_PEAK - 1 + share) * noise + corner,
    };
  }
}

/** A trace's audio, demodulated afresh with no channel filter if it came from IQ. */
export function unfiltered({ audio, iq, channel, sampleRate }: Trace): Float32Array {
  if (!iq || !channel || iq.length < 4) return audio;
  const wide = new Float32Array(iq.length / 2);
  if (channel.modulation === 'am') {
    const carrier = mean(envelope(iq, wide));
    return wide.map((each) => each / carrier - 1);
  }
  demodulatorFor(channel, sampleRate).demodulate(iq, wide);
  wide[0] = wide[1];
  return wide;
}

/** True if two fits are of one signal, the first through the channel filter and the second not. */
export const isAlone = (filtered: number, wide: number): boolean => Math.abs(wide / filtered - 1) < CROWDED;

/** The peak of a tone in one gate, from which whatever is under the speech band has been taken. */
export function tonePeak(audio: Float32Array, sampleRate: number, hz: number): Reading {
  const cyclesPerSample = hz / sampleRate;
  const steps = Math.max(1, Math.round(audio.length / sampleRate / STEP_S));
  const shape = new WaveShape(audio.length, 1, cyclesPerSample);
  const rests = new Float32Array(audio.length);
  const amplitudes = Array.from({ length: steps }, (_, step) => {
    const from = Math.floor((step * audio.length) / steps);
    // Harmonics cancel only over whole cycles.
    const cycles = Math.max(1, Math.floor((audio.length / steps) * cyclesPerSample));
    const to = Math.min(audio.length, from + Math.round(cycles / cyclesPerSample));
    const { amplitude, phase } = fitSine(audio, from, to, cyclesPerSample);
    for (let index = from; index < to; index++) {
      const at = (1 + phase + (index - from) * cyclesPerSample) % 1;
      shape.add(at, (rests[index] = audio[index] - amplitude * Math.sin(2 * Math.PI * at)));
    }
    return amplitude;
  });
  const { value, uncertainty } = shape.peak(mean(amplitudes));
  const reading = {
    value,
    uncertainty: combine(uncertainty, rootMeanSquare(amplitudes.map((each) => each - mean(amplitudes)))),
  };
  // A second tone, or ripple, averages away as noise does, but is bounded as noise is not. Its peaks are real.
  const power = rootMeanSquare(rests) ** 2;
  const isBounded = rootMeanSquare(rests.map((rest) => rest * rest)) ** 2 < BOUNDED_KURTOSIS * power ** 2;
  const highest = peakOf(audio);
  if (!isBounded || highest <= value + reading.uncertainty) return reading;
  return {
    value: highest - Math.sqrt(power) / 4,
    uncertainty: Math.min(Math.sqrt(power) / 2, highest - value),
  };
}

/** The peak of a steady tone where it is weakest, and where it is loudest. `hzAt` a sample follows any drift. */
export function tonePeaks(trace: Trace, hzAt: (sample: number) => number): [Reading, Reading] {
  const { audio, sampleRate, startS } = trace;
  const gate = Math.round(GATE_S * sampleRate);
  // Power about the mean, which a tone's drift in frequency does not touch.
  const levels = Array.from({ length: Math.max(1, Math.floor(audio.length / gate)) }, (_, index) => {
    const part = audio.subarray(index * gate, (index + 1) * gate);
    return rootMeanSquare(part) ** 2 - mean(part) ** 2;
  });
  const meter = (index: number): Reading => {
    const hz = hzAt(index * gate);
    const fromS = startS + (index * gate) / sampleRate;
    const part = excerpt(trace, fromS, fromS + (levels.length > 1 ? GATE_S : 2 * GATE_S));
    const wide = unfiltered(part);
    const level = (samples: Float32Array): number =>
      fitSine(samples, 0, samples.length, hz / sampleRate).amplitude;
    const clean = withoutSubAudio(isAlone(level(part.audio), level(wide)) ? wide : part.audio, sampleRate);
    const edge = Math.min(clean.length >> 2, Math.round(SUB_AUDIO_EDGE_S * sampleRate));
    return tonePeak(clean.subarray(edge, clean.length - edge), sampleRate, hz);
  };
  const [weakest, loudest] = [Math.min(...levels), Math.max(...levels)].map((level) =>
    Math.max(0, levels.indexOf(level)),
  );
  const most = meter(loudest);
  return [weakest === loudest ? most : meter(weakest), most];
}

/** The peak of a steady tone together with whatever lies under the speech band, which adds to it. */
export function totalPeak(trace: Trace, hz: number): Reading {
  const { audio, sampleRate } = trace;
  const wide = unfiltered(trace);
  const level = (samples: Float32Array): number =>
    fitSine(samples, 0, samples.length, hz / sampleRate).amplitude;
  const whole = withoutDc(isAlone(level(audio), level(wide)) ? wide : audio);
  const cycles = Math.floor((whole.length * hz) / sampleRate);
  const carrier = mean(whole.subarray(0, Math.round((cycles * sampleRate) / hz)));
  const { amplitude, phase } = fitSine(whole, 0, whole.length, hz / sampleRate);
  const rest = whole.map(
    (value, at) => value - amplitude * Math.sin(2 * Math.PI * (phase + (at * hz) / sampleRate)),
  );
  const edge = Math.round(SUB_AUDIO_EDGE_S * sampleRate);
  const under = subAudioOf(rest, sampleRate).subarray(edge, -edge);
  const tone = tonePeak(
    whole.subarray(edge, -edge).map((value, at) => value - under[at]),
    sampleRate,
    hz,
  );
  const swing = peakOf(under.map((value) => value - carrier));
  return {
    value: tone.value + swing,
    uncertainty: tone.uncertainty + Math.min(swing, UNDERTONE * tone.value),
  };
}
