import { mean } from '../statistics';
import { TONE_RATE, type Sighting } from './spotter';

/** A steady tone, as it was heard. */
export interface Tone {
  frequencyHz: number;
  startS: number;
  endS: number;
  amplitude: number;
  /** Its energy over the density of whatever else lies near its frequency. */
  energyToNoise: number;
  /** Its share of all the power while it lasts. */
  purity: number;
}

/** The tone is mixed down to 0 Hz and summed in slices of 1 ms. */
const SLICE_SAMPLES = 8;
const SLICE_RATE = TONE_RATE / SLICE_SAMPLES;
/** How far a tone may reach beyond its sighting. */
export const REACH_SAMPLES = 100 * SLICE_SAMPLES;
/** A tone has ended once it has been missing for this many slices. */
const MISSING_SLICES = 12;

interface Slices {
  re: Float64Array;
  im: Float64Array;
}

interface Span {
  from: number;
  to: number;
}

/** Fits one sinusoid, with a start and an end, to `samples`, which reach `REACH_SAMPLES` either side of the sighting. */
export function fitTone(samples: Float32Array, sighting: Sighting): Tone {
  const slices = mixDown(samples, sighting.frequencyHz);
  const reach = REACH_SAMPLES / SLICE_SAMPLES;
  let span = { from: reach - 2, to: slices.re.length - reach + 2 };
  let { frequencyHz } = sighting;
  for (const rangeHz of [16, 10, 5]) {
    const offsetHz = strongestOffsetHz(slices, inner(span), rangeHz);
    shift(slices, offsetHz);
    frequencyHz += offsetHz;
    span = coherentSpan(slices, span);
  }
  const [re, im] = meanOf(slices, span);
  const amplitude = (2 * Math.hypot(re, im)) / SLICE_SAMPLES;
  const originS = (sighting.fromSample - REACH_SAMPLES) / TONE_RATE;
  return {
    frequencyHz,
    startS: originS + span.from / SLICE_RATE,
    endS: originS + span.to / SLICE_RATE,
    amplitude,
    energyToNoise: ((span.to - span.from) * (re * re + im * im)) / noisePerSlice(slices, span, re, im),
    purity:
      amplitude ** 2 / 2 / variance(samples.subarray(span.from * SLICE_SAMPLES, span.to * SLICE_SAMPLES)),
  };
}

/** The ends of a span may hold some of the neighbouring tones, which would pull the frequency. */
function inner({ from, to }: Span): Span {
  const guard = Math.min(4, Math.floor((to - from) / 5));
  return { from: from + guard, to: to - guard };
}

function mixDown(samples: Float32Array, frequencyHz: number): Slices {
  const count = Math.floor(samples.length / SLICE_SAMPLES);
  const slices = { re: new Float64Array(count), im: new Float64Array(count) };
  const turn = (2 * Math.PI * frequencyHz) / TONE_RATE;
  const offset = mean(samples);
  for (let n = 0; n < SLICE_SAMPLES; n++) {
    const cosine = Math.cos(turn * n);
    const sine = Math.sin(turn * n);
    for (let slice = 0; slice < count; slice++) {
      const value = samples[slice * SLICE_SAMPLES + n] - offset;
      slices.re[slice] += value * cosine;
      slices.im[slice] -= value * sine;
    }
  }
  shift(slices, frequencyHz);
  return slices;
}

/** Moves the slices down in frequency. */
function shift({ re, im }: Slices, byHz: number): void {
  const turn = (-2 * Math.PI * byHz) / SLICE_RATE;
  const stepRe = Math.cos(turn);
  const stepIm = Math.sin(turn);
  for (let slice = 0, x = 1, y = 0; slice < re.length; slice++) {
    const real = re[slice] * x - im[slice] * y;
    im[slice] = re[slice] * y + im[slice] * x;
    re[slice] = real;
    const nextX = x * stepRe - y * stepIm;
    y = x * stepIm + y * stepRe;
    x = nextX;
  }
}

function magnitudeAt({ re, im }: Slices, { from, to }: Span, offsetHz: number): number {
  const turn = (2 * Math.PI * offsetHz) / SLICE_RATE;
  const stepRe = Math.cos(turn);
  const stepIm = Math.sin(turn);
  let x = 0;
  let y = 0;
  for (let slice = from; slice < to; slice++) {
    const nextX = x * stepRe - y * stepIm + re[slice];
    y = x * stepIm + y * stepRe + im[slice];
    x = nextX;
  }
  return Math.sqrt(x * x + y * y);
}

function strongestOffsetHz(slices: Slices, span: Span, rangeHz: number): number {
  const stepHz = SLICE_RATE / (span.to - span.from) / 3;
  const steps = Math.ceil(rangeHz / stepHz) + 1;
  const magnitudes: number[] = [];
  for (let step = -steps; step <= steps; step++) magnitudes.push(magnitudeAt(slices, span, step * stepHz));
  let best = 1;
  for (let index = 2; index < 2 * steps; index++) if (magnitudes[index] > magnitudes[best]) best = index;
  const [below, peak, above] = magnitudes.slice(best - 1, best + 2);
  const between = peak > Math.max(below, above) ? (above - below) / (2 * (2 * peak - below - above)) : 0;
  return (best - steps + between) * stepHz;
}

function meanOf({ re, im }: Slices, { from, to }: Span): [number, number] {
  let x = 0;
  let y = 0;
  for (let slice = from; slice < to; slice++) {
    x += re[slice];
    y += im[slice];
  }
  return [x / (to - from), y / (to - from)];
}

/** The likeliest start and end: a slice belongs if it holds more than half of the tone, in the tone's phase. */
function coherentSpan(slices: Slices, span: Span): Span {
  const [x, y] = meanOf(slices, span);
  const middle = (span.from + span.to) >> 1;
  const edge = (direction: number): number => {
    let sum = 0;
    let best = 0;
    let last = middle;
    for (let slice = middle + direction; slice >= 0 && slice < slices.re.length; slice += direction) {
      sum += (slices.re[slice] * x + slices.im[slice] * y) / (x * x + y * y) - 0.5;
      if (sum < best - MISSING_SLICES / 2) break;
      if (!(sum > best)) continue;
      best = sum;
      last = slice;
    }
    return last;
  };
  return { from: edge(-1), to: edge(1) + 1 };
}

/** Taking slices in pairs narrows the band, so that it is the noise near the tone that counts. */
function noisePerSlice(slices: Slices, { from, to }: Span, re: number, im: number): number {
  const count = to - from - 1;
  let energy = 0;
  for (let slice = from; slice < to - 1; slice++) {
    const x = (slices.re[slice] + slices.re[slice + 1]) / 2 - re;
    const y = (slices.im[slice] + slices.im[slice + 1]) / 2 - im;
    energy += x * x + y * y;
  }
  return (2 * energy) / (count - 2);
}

function variance(samples: Float32Array): number {
  let sum = 0;
  let squares = 0;
  for (let n = 0; n < samples.length; n++) {
    sum += samples[n];
    squares += samples[n] * samples[n];
  }
  return squares / samples.length - (sum / samples.length) ** 2;
}
