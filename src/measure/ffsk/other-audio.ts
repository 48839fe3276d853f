// Whatever is transmitted beside FFSK. The data is modelled and taken away, with its harmonics and the smearing of
// filters, which repeat with the bits around each element. What is left is other audio, and noise.
import { highPass, lowPass } from '../../dsp/filter';
import { mean, median } from '../../dsp/statistics';
import { withoutDc } from '../counter';
import { fitSine, wrap } from '../sine-fit';
import { frequencyOfBin, spectrumOf } from '../spectrum';
import { bothWays } from '../sub-audio';
import { smooth } from '../trace';
import type { FfskAnalysis } from './analyser';
import { CYCLES, startPhase } from './elements';

const BAND = { lowHz: 25, highHz: 3400 };
/** The element, its polarity, two bits before it and one after. */
const KINDS = 32;
/** The phase of the data is followed over this many bits, so slowly that no audio is taken for it. */
const FOLLOW_BITS = 128;
/** A part of the spectrum with this many times the usual power is a signal and not noise. */
const ABOVE_NOISE = 6;

/** Powers, as shares of the data's. */
export interface OtherAudio {
  /** What stands clear of the noise. */
  tones: number;
  /** With the noise, which may be the transmitter's or the bench's. */
  all: number;
}

/** The mean of the values that share each one's group. */
function groupMeans(values: ArrayLike<number>, groups: ArrayLike<number>, count: number): Float32Array {
  const [sums, sizes] = [new Float64Array(count), new Float64Array(count)];
  for (let index = 0; index < values.length; index++) {
    sums[groups[index]] += values[index];
    sizes[groups[index]]++;
  }
  const means = new Float32Array(values.length);
  for (let index = 0; index < means.length; index++)
    means[index] = sums[groups[index]] / sizes[groups[index]];
  return means;
}

function withoutData({ trace, fit: { clock, elements } }: FfskAnalysis): Float32Array {
  const { startSample, samplesPerBit } = clock;
  const kinds = elements.map(({ pattern }, index) => 2 * pattern + (elements[index - 2]?.bit ?? 0));
  const steps = elements.map(({ phase }, index) => wrap(phase - (elements[index - 1]?.phase ?? phase)));
  const usualSteps = groupMeans(steps, kinds, KINDS);
  let stray = 0;
  const strays = Float32Array.from(steps, (step, index) => (stray += step - usualSteps[index]));
  const followed = smooth(strays, FOLLOW_BITS);
  const amplitudes = groupMeans(
    elements.map(({ amplitude }) => amplitude),
    kinds,
    KINDS,
  );

  const first = Math.max(0, Math.ceil(startSample));
  const rest = withoutDc(trace.audio.subarray(first, startSample + elements.length * samplesPerBit));
  const bins = 2 * Math.ceil(samplesPerBit);
  const places = new Int32Array(rest.length);
  for (let at = 0; at < rest.length; at++) {
    const bits = (first + at - startSample) / samplesPerBit;
    const index = Math.floor(bits);
    const element = elements[index];
    const phase =
      startPhase(element) - strays[index] + followed[index] + CYCLES[element.bit] * (bits - index);
    rest[at] -= amplitudes[index] * Math.sin(2 * Math.PI * phase);
    places[at] = kinds[index] * bins + Math.floor((bits - index) * bins);
  }
  if (trace.sampleRate > 4 * BAND.highHz) bothWays(rest, () => lowPass(trace.sampleRate, 1.5 * BAND.highHz));
  const usual = groupMeans(rest, places, KINDS * bins);
  return rest.map((value, at) => value - usual[at]);
}

/** Steady tones at `exceptHz` are left out. */
export function otherAudio(analysis: FfskAnalysis, exceptHz: readonly number[] = []): OtherAudio {
  const { sampleRate } = analysis.trace;
  const rest = highPass(sampleRate, BAND.lowHz).run(withoutData(analysis));
  for (const hz of exceptHz) {
    const { amplitude, phase } = fitSine(rest, 0, rest.length, hz / sampleRate);
    for (let at = 0; at < rest.length; at++)
      rest[at] -= amplitude * Math.sin(2 * Math.PI * (phase + (at * hz) / sampleRate));
  }
  const iq = new Float32Array(2 * rest.length);
  rest.forEach((value, at) => (iq[2 * at] = value));
  const spectrum = spectrumOf(iq, sampleRate);
  const band = spectrum.power.filter((_, bin) => Math.abs(frequencyOfBin(spectrum, bin)) <= BAND.highHz);
  const floor = median(band);
  const data = mean(analysis.fit.elements.map(({ amplitude }) => amplitude ** 2 / 2));
  return {
    tones: band.reduce((sum, power) => sum + (power > ABOVE_NOISE * floor ? power - floor : 0), 0) / data,
    all: band.reduce((sum, power) => sum + power, 0) / data,
  };
}
