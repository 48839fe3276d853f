// A true ± peak meter. Its bandwidth is all that the lane carries, with no filter to round a corner or ring on an edge.
// Noise is kept out by averaging like cycles, as a sampling oscilloscope would.
import type { Reading } from '../bench/limit';
import { envelope } from '../dsp/am';
import { demodulatorFor } from '../dsp/modulation';
import { mean, median } from '../dsp/statistics';
import { fitSine } from './sine-fit';
import { SUB_AUDIO_EDGE_S, subAudioOf } from './sub-audio';
import { excerpt, peakOf, type Trace } from './trace';
import { combine, rootMeanSquare } from './uncertainty';

const BINS_PER_CYCLE = { least: 16, most: 128 };
const SAMPLES_PER_BIN = 6;
/** Bins are joined in pairs while their noise is more than this share of the wave. */
const QUIET = 0.008;
/** The waveform is drawn at this many points a cycle. */
const POINTS = 256;
const SINES = Float64Array.from({ length: POINTS }, (_, point) => Math.sin((2 * Math.PI * point) / POINTS));
/** The greatest of many noisy points is out by this many standard deviations. */
const NOISE_PEAK = 3;
/** Of the fall from a sharp crest to the next sample, this much may lie unseen above it. */
const UNSEEN_CORNER = 0.3;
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
/** Less than this share moves no reading. */
const FAINT = 0.002;

/** The shape of a wave that is near a sine: what is left of each sample, gathered by the sine's phase. */
export class WaveShape {
  private readonly bins: Record<'count' | 'phase' | 'rest' | 'square', Float64Array>;
  private perCycle: number;

  /** Phases lie from 0 to `cycles`. A wave of exactly one cycle joins up with itself. `blur` is the span
   * in cycles that each sample is the mean of. */
  constructor(
    samples: number,
    private readonly cycles: number,
    private readonly blur: number,
  ) {
    const { least, most } = BINS_PER_CYCLE;
    this.perCycle = Math.max(
      least,
      Math.min(most, 2 ** Math.floor(Math.log2(samples / SAMPLES_PER_BIN / cycles))),
    );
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

  /** What is usually left at a phase that has been added. */
  restAt(phase: number): number {
    const bin = Math.floor(phase * this.perCycle);
    return this.bins.rest[bin] / this.bins.count[bin];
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
    if (noise > QUIET * amplitude && this.perCycle > BINS_PER_CYCLE.least)
      return this.coarser().peak(amplitude);
    // Only what stands clear of the noise is shape. Without this, noise would always read high.
    const shapePower = mean(points.map(({ rest }) => rest ** 2));
    const share = shapePower > 2 * noise ** 2 ? 1 - noise ** 2 / shapePower : 0;
    const [first, last] = [points[0], points[points.length - 1]];
    const spacing = (last.phase - first.phase) / (points.length - 1);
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
    const reach = Math.ceil(POINTS * Math.max(this.blur, spacing));
    const beside = [top - reach, top + reach].map((index) => (index in shape ? shape[index] : shape[top]));
    const corner =
      UNSEEN_CORNER *
      Math.max(0, Math.min(...beside.map((each) => Math.sign(wave[top]) * (shape[top] - each))));
    return {
      value: Math.abs(wave[top]) - share * noise,
      uncertainty: (1 + (NOISE_PEAK - 1) * share) * noise + corner,
    };
  }

  private coarser(): this {
    this.perCycle /= 2;
    for (const sums of Object.values(this.bins))
      sums.set(sums.map((_, bin) => (sums[2 * bin] ?? 0) + (sums[2 * bin + 1] ?? 0)));
    return this;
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

interface Folded {
  peak: Reading;
  /** What is left of each sample when the sine is taken away, and when the whole of the tone's shape is. */
  beyondSine: Float32Array;
  beyondShape: Float32Array;
}

function fold(audio: Float32Array, cyclesPerSample: number, stepSamples: number, blur: number): Folded {
  const steps = Math.max(1, Math.round(audio.length / stepSamples));
  const shape = new WaveShape(audio.length, 1, blur);
  const [phases, beyondSine] = [new Float64Array(audio.length), new Float32Array(audio.length)];
  const amplitudes = Array.from({ length: steps }, (_, step) => {
    const [from, to] = [step, step + 1].map((each) => Math.floor((each * audio.length) / steps));
    const { amplitude, phase } = fitSine(
      audio,
      from,
      from + wholeCycles(to - from, cyclesPerSample),
      cyclesPerSample,
    );
    for (let index = from; index < to; index++) {
      const at = (phases[index] = (1 + phase + (index - from) * cyclesPerSample) % 1);
      shape.add(at, (beyondSine[index] = audio[index] - amplitude * Math.sin(2 * Math.PI * at)));
    }
    return amplitude;
  });
  const beyondShape = beyondSine.map((rest, index) => rest - shape.restAt(phases[index]));
  const amplitude = mean(amplitudes);
  const { value, uncertainty } = shape.peak(amplitude);
  const steady = {
    value,
    uncertainty: combine(uncertainty, rootMeanSquare(amplitudes.map((each) => each - amplitude))),
  };
  // A second tone, or ripple, averages away as noise does, but is bounded as noise is not. Its peaks are real.
  const spread = rootMeanSquare(beyondShape);
  const isBounded =
    rootMeanSquare(beyondShape.map((rest) => rest * rest)) ** 2 < BOUNDED_KURTOSIS * spread ** 4;
  const highest = peakOf(audio);
  const isHigher = isBounded && highest > value + steady.uncertainty;
  return {
    peak: isHigher ? { value: highest - spread / 4, uncertainty: spread / 2 } : steady,
    beyondSine,
    beyondShape,
  };
}

/** Harmonics cancel only over whole cycles. */
function wholeCycles(samples: number, cyclesPerSample: number): number {
  return Math.min(samples, Math.round(Math.max(1, Math.floor(samples * cyclesPerSample)) / cyclesPerSample));
}

/** The peak of a tone in one gate, and apart from it that of whatever lies under the speech band. */
function gatePeak(trace: Trace, hz: number): { tone: Reading; under: number } {
  const { sampleRate } = trace;
  const cyclesPerSample = hz / sampleRate;
  const level = (samples: Float32Array): number =>
    fitSine(samples, 0, samples.length, cyclesPerSample).amplitude;
  const wide = unfiltered(trace);
  const heard = isAlone(level(trace.audio), level(wide)) ? wide : trace.audio;
  const carrier = mean(heard.subarray(0, wholeCycles(heard.length, cyclesPerSample)));
  const whole = heard.map((value) => value - carrier);
  const foldOf = (audio: Float32Array): Folded =>
    fold(audio, cyclesPerSample, STEP_S * sampleRate, trace.iq ? cyclesPerSample : 0);
  const { peak, beyondSine, beyondShape } = foldOf(whole);
  const edge = Math.min(whole.length >> 2, Math.round(SUB_AUDIO_EDGE_S * sampleRate));
  // Sampling may fold a high harmonic down among the CTCSS tones. To take that away, or to leave CTCSS in, would each
  // add a ripple that is not the tone's, so the lowest reading is the true one.
  let best = { tone: peak, under: 0 };
  for (const rest of [beyondSine, beyondShape]) {
    const under = subAudioOf(rest, sampleRate).subarray(edge, whole.length - edge);
    if (peakOf(under) < FAINT * peak.value) break;
    const audio = under.map((value, at) => whole[at + edge] - value);
    const shift = mean(audio.subarray(0, wholeCycles(audio.length, cyclesPerSample)));
    const tone = foldOf(audio.map((value) => value - shift)).peak;
    const isLower = tone.value + tone.uncertainty < best.tone.value + best.tone.uncertainty;
    best = { tone: isLower ? tone : best.tone, under: peakOf(under) };
  }
  return best;
}

/** The peak of a steady tone where it is weakest, and where it is loudest. `hzAt` a sample follows any drift. */
export function tonePeaks(trace: Trace, hzAt: (sample: number) => number): [Reading, Reading] {
  const { audio, sampleRate, startS } = trace;
  const gate = Math.round(GATE_S * sampleRate);
  const step = Math.round(STEP_S * sampleRate);
  const levels = Array.from({ length: Math.max(1, Math.floor(audio.length / gate)) }, (_, index) => {
    const from = index * gate + step;
    return audio.length < gate ? 0 : fitSine(audio, from, from + step, hzAt(from) / sampleRate).amplitude;
  });
  const meter = (index: number): Reading => {
    const fromS = startS + (index * gate) / sampleRate;
    return gatePeak(
      excerpt(trace, fromS, fromS + (levels.length > 1 ? GATE_S : 2 * GATE_S)),
      hzAt(index * gate),
    ).tone;
  };
  const [weakest, loudest] = [Math.min(...levels), Math.max(...levels)].map((level) =>
    Math.max(0, levels.indexOf(level)),
  );
  const most = meter(loudest);
  return [weakest === loudest ? most : meter(weakest), most];
}

/** The peak of a steady tone together with whatever lies under the speech band, which adds to it. */
export function totalPeak(trace: Trace, hz: number): Reading {
  const { tone, under } = gatePeak(trace, hz);
  return {
    value: tone.value + under,
    uncertainty: tone.uncertainty + Math.min(under, UNDERTONE * tone.value),
  };
}
