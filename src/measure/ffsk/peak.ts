import type { Reading } from '../../bench/limit';
import { mean } from '../../dsp/statistics';
import { isAlone, unfiltered, WaveShape } from '../peak-meter';
import { fitSine } from '../sine-fit';
import type { Trace } from '../trace';
import { meanOf } from '../uncertainty';
import { CYCLES, windowOf, type Elements } from './elements';

/** More elements than this add nothing to the shape. */
const MOST_ELEMENTS = 800;
const LEAST_ELEMENTS = 4;
/** One element shows its own phase to within about this much of a cycle. */
const PHASE_BLUR = 0.02;
/** An element may start a quarter of a cycle to either side of its zero, and lasts up to one and a half. */
const SPAN_CYCLES = 3;

/**
 * The true peak of each tone, by bit value. Elements are averaged only with those that have the same polarity and
 * follow the same bit, so that overshoot at a change of tone counts in full.
 */
export function elementPeaks(trace: Trace, { audio, clock, elements }: Elements): Reading[] {
  const count = Math.min(MOST_ELEMENTS, elements.length);
  const end = Math.min(audio.length, Math.ceil(clock.startSample + (count + 1) * clock.samplesPerBit));
  const wide = unfiltered({
    ...trace,
    audio: trace.audio.subarray(0, end),
    iq: trace.iq?.subarray(0, 2 * end),
  });
  const fitsOf = (samples: Float32Array) =>
    elements.slice(0, count).map(({ bit, pattern }, index) => {
      const window = windowOf(index, clock, end);
      const cyclesPerSample = CYCLES[bit] / clock.samplesPerBit;
      const sine = fitSine(samples, window.from, window.to, cyclesPerSample, window.origin);
      const halves = Math.round(2 * sine.phase);
      return { ...window, ...sine, bit, cyclesPerSample, halves, kind: (pattern & 6) | (halves & 1) };
    });
  let samples: Float32Array = wide.map((value, index) => value - (trace.audio[index] - audio[index]));
  let fits = fitsOf(samples);
  const levelOf = (all: readonly { amplitude: number }[]): number =>
    mean(all.map(({ amplitude }) => amplitude));
  if (!isAlone(levelOf(elements.slice(0, count)), levelOf(fits))) fits = fitsOf((samples = audio));

  const peakOf = (like: typeof fits): Reading => {
    const [{ cyclesPerSample, bit }] = like;
    const shape = new WaveShape(
      (like.length * clock.samplesPerBit * SPAN_CYCLES) / CYCLES[bit],
      SPAN_CYCLES,
      Math.max(PHASE_BLUR, trace.iq ? cyclesPerSample : 0),
    );
    for (const { from, to, origin, phase, amplitude, halves } of like) {
      for (let at = from; at < to; at++) {
        const turn = 1 + phase - halves / 2 + (at - origin) * cyclesPerSample;
        shape.add(turn, (halves & 1 ? -samples[at] : samples[at]) - amplitude * Math.sin(2 * Math.PI * turn));
      }
    }
    const level = meanOf(like.map(({ amplitude }) => amplitude));
    const { value, uncertainty } = shape.peak(level.value);
    return { value, uncertainty: uncertainty + level.uncertainty };
  };
  return [0, 1].map((bit) => {
    const own = fits.filter((fit) => fit.bit === bit);
    const kinds = [...new Set(own.map(({ kind }) => kind))].map((kind) =>
      own.filter((fit) => fit.kind === kind),
    );
    const peaks = kinds.filter((like) => like.length >= LEAST_ELEMENTS).map(peakOf);
    if (peaks.length === 0) return own.length > 1 ? peakOf(own) : { value: NaN, uncertainty: NaN };
    // The best attested, so that a rare and noisy kind of element does not win by chance.
    return peaks.reduce((most, each) =>
      each.value - each.uncertainty > most.value - most.uncertainty ? each : most,
    );
  });
}
