import { BIT_RATE } from '../../codec/mpt1327';
import { mean } from '../../dsp/statistics';
import { fitLine } from '../line-fit';
import { fitSine, wrap } from '../sine-fit';
import { subAudioOf } from '../sub-audio';
import { rootMeanSquare } from '../uncertainty';

/** Cycles of subcarrier in an element, by bit value (MPT 1317 5.1). */
export const CYCLES = [1.5, 1];
/** The part of an element at each end that is left out, because filters smear the change of tone. */
const GUARD_BITS = 0.12;
const PASSES = 2;
const GROSS_MISFIT = 0.01;
/** About this many bits, spread over the stretch, are enough to find its DC. */
const DC_BITS = 500;
/** Less than this share of the data's amplitude, under it, moves no reading. */
const FAINT = 0.002;
/** It is looked for in this many bits at each end. */
const GLANCE_BITS = 100;
/** Each pass that takes away what is under the data must bring the misfit down to this share. */
const WORTHWHILE = 0.95;
const CLEANING_PASSES = 3;
const PAD_BITS = 12;
const MAX_SEGMENTS = 12;
const MIN_SEGMENT_BITS = 15;

/** Bits that were sent without a pause, and roughly where they lie. */
export interface Stretch {
  /** By their tones: 1 is 1200 Hz. */
  bits: number[];
  startSample: number;
  endSample: number;
  /** The sender meant each tone for the other bit. */
  swapped?: boolean;
}

/** Where the element boundaries lie. */
interface BitClock {
  startSample: number;
  samplesPerBit: number;
  /** Of `samplesPerBit`. */
  uncertainty: number;
}

/** One bit of the signal, fitted with a sine wave of its own tone. */
export interface Element {
  bit: number;
  amplitude: number;
  /** In cycles: how far its start is ahead of where perfect FFSK would have it. */
  phase: number;
  misfit: number;
  /** Elements of one pattern, which takes in their neighbours and polarity, suffer the same distortion. */
  pattern: number;
}

export interface Elements {
  clock: BitClock;
  /** The first and last bits of the stretch are left out, so the clock starts at its second. */
  elements: Element[];
  /** The audio without its DC, or anything else that lies under the data. */
  audio: Float32Array;
}

/**
 * Fits every element, and finds the bit clock from the signal itself: two unlike elements meet in phase only at the
 * true boundary, so an error in timing shows as a step in phase, of one sign from 1 to 0 and the other from 0 to 1.
 */
export function fitElements(samples: Float32Array, stretch: Stretch): Elements {
  let fit = fitTimed(samples, stretch);
  for (let pass = 0; pass < CLEANING_PASSES && hasUndertone(fit); pass++) {
    const cleaner = fitTimed(withoutUndertone(fit), stretch);
    if (misfit(cleaner) > WORTHWHILE * misfit(fit)) break;
    fit = cleaner;
  }
  return fit;
}

const misfit = ({ elements }: Elements): number =>
  mean(elements.map((each) => each.misfit / each.amplitude ** 2));

/** An element's phase at its start, with its polarity put back. */
export const startPhase = ({ phase, pattern }: Element): number => phase + (pattern >> 3) / 2;

/**
 * Takes away CTCSS, hum and a settling carrier. A high-pass filter would also take the low end of FFSK's own spectrum
 * and shift its phase, so only what the elements leave unexplained is filtered.
 */
function withoutUndertone({ audio, clock, elements }: Elements): Float32Array {
  const { startSample, samplesPerBit } = clock;
  const rest = new Float32Array(audio.length);
  elements.forEach((element, index) => {
    const origin = startSample + index * samplesPerBit;
    const [phase, cycles] = [startPhase(element), CYCLES[element.bit] / samplesPerBit];
    for (let at = Math.max(0, Math.ceil(origin)); at < Math.min(audio.length, origin + samplesPerBit); at++)
      rest[at] = audio[at] - element.amplitude * Math.sin(2 * Math.PI * (phase + cycles * (at - origin)));
  });
  // Mirrored about each end, the undertone runs on smoothly for the filter to start on.
  const first = Math.max(0, Math.ceil(startSample));
  const last = Math.min(audio.length, Math.ceil(startSample + elements.length * samplesPerBit)) - 1;
  const pad = Math.min(last - first, Math.round(PAD_BITS * samplesPerBit));
  const padded = new Float32Array(last - first + 1 + 2 * pad);
  padded.set(rest.subarray(first, last + 1), pad);
  for (let step = 1; step <= pad; step++) {
    padded[pad - step] = rest[first + step];
    padded[padded.length - 1 - pad + step] = rest[last - step];
  }
  const under = subAudioOf(padded, samplesPerBit * BIT_RATE);
  return audio.map((value, at) => value - (under[at - first + pad] ?? 0));
}

function hasUndertone({ audio, clock, elements }: Elements): boolean {
  return [0, Math.max(0, elements.length - GLANCE_BITS)].some((first) => {
    const part = elements.slice(first, first + GLANCE_BITS);
    const startSample = clock.startSample + first * clock.samplesPerBit;
    const from = Math.max(0, Math.floor(startSample));
    const samples = audio.subarray(from, startSample + part.length * clock.samplesPerBit);
    const clean = withoutUndertone({
      audio: samples,
      clock: { ...clock, startSample: startSample - from },
      elements: part,
    });
    return (
      rootMeanSquare(clean.map((value, at) => value - samples[at])) >
      FAINT * mean(part.map(({ amplitude }) => amplitude))
    );
  });
}

function fitTimed(samples: Float32Array, { bits, startSample, endSample }: Stretch): Elements {
  const samplesPerBit = (endSample - startSample) / bits.length;
  const audio = samples.slice();
  const fitWith = (clock: BitClock): Elements => {
    const offset = dcOffset(audio, bits, clock);
    for (let index = 0; index < audio.length; index++) audio[index] -= offset;
    return { clock, audio, elements: fitAll(audio, bits, clock) };
  };
  const uncertainty = (2 * GUARD_BITS * samplesPerBit) / bits.length;
  const rough = fitWith({ startSample: startSample + samplesPerBit, samplesPerBit, uncertainty });
  let fine = rough;
  for (let pass = 0; pass < PASSES; pass++) fine = fitWith(retime(fine.elements, fine.clock));
  // A gross break that comes one way only would pull the clock off the boundaries.
  return misfit(fine) > 2 * misfit(rough) + GROSS_MISFIT ? rough : fine;
}

function fitAll(audio: Float32Array, bits: readonly number[], clock: BitClock): Element[] {
  let polarity = 0;
  return bits.slice(1, -1).map((bit, index) => {
    const { from, to, origin } = windowOf(index, clock, audio.length);
    const { amplitude, phase, misfit } = fitSine(audio, from, to, CYCLES[bit] / clock.samplesPerBit, origin);
    const pattern = 8 * polarity + 4 * bits[index] + 2 * bit + bits[index + 2];
    const element = { bit, amplitude, misfit, pattern, phase: wrap(phase - polarity / 2) };
    if (bit === 0) polarity ^= 1;
    return element;
  });
}

export function windowOf(
  index: number,
  { startSample, samplesPerBit }: BitClock,
  length: number,
): Record<'from' | 'to' | 'origin', number> {
  const origin = startSample + index * samplesPerBit;
  const from = Math.max(0, Math.ceil(origin + GUARD_BITS * samplesPerBit));
  return { from, to: Math.min(length, Math.ceil(origin + (1 - GUARD_BITS) * samplesPerBit)), origin };
}

/** From the 1s, each of which is a whole cycle. The part of a constant that a sine wave can mimic is allowed for. */
function dcOffset(audio: Float32Array, bits: readonly number[], clock: BitClock): number {
  const constant = new Float32Array(audio.length).fill(1);
  let seen = 0;
  let ofConstant = 0;
  const stride = 2 * Math.floor(bits.length / DC_BITS / 2) + 1;
  for (let index = 0; index < bits.length - 2; index += stride) {
    if (bits[index + 1] === 0) continue;
    const { from, to, origin } = windowOf(index, clock, audio.length);
    const cyclesPerSample = 1 / clock.samplesPerBit;
    const mimic = fitSine(constant, from, to, cyclesPerSample, origin);
    for (let at = from; at < to; at++) {
      const rest =
        1 - mimic.amplitude * Math.sin(2 * Math.PI * (mimic.phase + (at - origin) * cyclesPerSample));
      seen += rest * audio[at];
      ofConstant += rest;
    }
  }
  return ofConstant > 0 ? seen / ofConstant : 0;
}

function retime(elements: readonly Element[], clock: BitClock): BitClock {
  const count = Math.min(MAX_SEGMENTS, Math.floor(elements.length / MIN_SEGMENT_BITS));
  const edge = (segment: number): number => Math.max(1, Math.floor((segment * elements.length) / count));
  const points = Array.from({ length: count }, (_, segment) =>
    lateness(elements, edge(segment), edge(segment + 1)),
  );
  const usable = points.filter(({ lateBits }) => Number.isFinite(lateBits));
  if (usable.length < 2) return clock;
  const { slope, intercept, slopeUncertainty } = fitLine(
    usable.map(({ atBit }) => atBit),
    usable.map(({ lateBits }) => lateBits),
  );
  return {
    startSample: clock.startSample + intercept * clock.samplesPerBit,
    samplesPerBit: clock.samplesPerBit * (1 + slope),
    uncertainty: clock.samplesPerBit * slopeUncertainty,
  };
}

/** A mean that holds for phases on both sides of half a cycle. */
function meanPhase(phases: readonly number[]): number {
  return phases[0] + mean(phases.map((phase) => wrap(phase - phases[0])));
}

/** How late the changes of tone are in one segment. A true break in phase is the same both ways, and cancels. */
function lateness(
  elements: readonly Element[],
  from: number,
  to: number,
): { atBit: number; lateBits: number } {
  const steps: number[][] = [[], []];
  const places: number[][] = [[], []];
  for (let index = from; index < to; index++) {
    const { bit, phase } = elements[index];
    if (bit === elements[index - 1].bit) continue;
    steps[bit].push(wrap(phase - elements[index - 1].phase));
    places[bit].push(index);
  }
  const lateBits = wrap(meanPhase(steps[1]) - meanPhase(steps[0])) / (2 * (CYCLES[0] - CYCLES[1]));
  return { atBit: (mean(places[0]) + mean(places[1])) / 2, lateBits };
}

/** What is left of each value when the mean for its pattern is taken away. */
export function withinPatterns(values: readonly number[], patterns: readonly number[]): number[] {
  const sums = new Float64Array(16);
  const counts = new Float64Array(16);
  values.forEach((value, index) => {
    sums[patterns[index]] += value;
    counts[patterns[index]]++;
  });
  return values.map((value, index) => value - sums[patterns[index]] / counts[patterns[index]]);
}
