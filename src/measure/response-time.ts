import type { Plot } from '../bench/evidence';
import type { Reading } from '../bench/limit';
import { mean } from '../dsp/statistics';
import type { Moment } from './keying';
import { rounded } from './plots';
import { peakOf, type Trace } from './trace';
import { rootMeanSquare } from './uncertainty';

const PLOT_POINTS = 600;
/** A steady state whose peaks scatter by more than this is noise, or has not settled. */
const MAX_SCATTER = 0.08;

interface Rise {
  /** Of the steady state. */
  fraction: number;
  /** The longest time between two peaks of the steady signal. */
  windowS: number;
  startedAt: Moment;
  /** The steady state, where it is known better than the peaks show it. */
  level?: number;
}

/**
 * The time in milliseconds until the envelope first reaches a fraction of its steady state, which is the last third
 * of the trace. It gives nothing if there is no steady signal. A click that dies away again does not count.
 */
export function responseTime(
  trace: Trace,
  { fraction, windowS, startedAt, level: known }: Rise,
): { reading: Reading; plot: Plot } | undefined {
  const { audio, sampleRate } = trace;
  const window = Math.max(1, Math.ceil(windowS * sampleRate));
  const peaks = Array.from({ length: Math.floor(audio.length / window) }, (_, index) =>
    peakOf(audio.subarray(index * window, (index + 1) * window)),
  );
  const tail = peaks.slice(Math.floor((2 * peaks.length) / 3));
  const steady = known ?? mean(tail);
  const scatter = rootMeanSquare(tail.map((peak) => peak / mean(tail) - 1));
  if (!(steady > 0) || !(scatter < MAX_SCATTER)) return undefined;

  const risen = peaks.findIndex((_, index) =>
    peaks.slice(index, index + 3).every((peak) => peak > steady / 2),
  );
  const crossingMs = (level: number): number => {
    let index = Math.max(0, risen - 1) * window;
    while (index < audio.length - 1 && Math.abs(audio[index]) < level * steady) index++;
    return 1000 * (trace.startS + index / sampleRate - startedAt.atS);
  };
  const value = crossingMs(fraction);
  // Noise moves the crossing either way. The envelope may also pass it between two peaks, unseen.
  const early = value - crossingMs(fraction - 3 * scatter);
  const late = crossingMs(Math.min(fraction + 3 * scatter, (1 + fraction) / 2)) - value;
  const slow = value - crossingMs(fraction / 2) > 2000 / sampleRate;
  const unseenMs = 1000 * (slow ? Math.min(windowS, (value - crossingMs(fraction / 2)) / 1000) : 0);
  const uncertainty = Math.max(early + unseenMs, late) + 1000 * (startedAt.uncertaintyS + 2 / sampleRate);
  return {
    reading: { value, uncertainty },
    plot: risePlot(trace, steady, { fraction, windowS, startedAt }, value),
  };
}

export function risePlot(
  { audio, sampleRate, startS }: Trace,
  steady: number,
  rise: Rise,
  reachedMs: number,
): Plot {
  const step = Math.ceil(Math.max(audio.length / PLOT_POINTS, rise.windowS * sampleRate));
  const starts = Array.from({ length: Math.floor(audio.length / step) }, (_, index) => index * step);
  const percent = 100 * rise.fraction;
  return {
    title: 'Response',
    x: { label: 'Time (ms)' },
    y: { label: 'Envelope (% of steady state)', min: 0 },
    series: [
      {
        style: 'line',
        x: starts.map((start) =>
          rounded(1000 * (startS + (start + step / 2) / sampleRate - rise.startedAt.atS)),
        ),
        y: starts.map((start) => rounded((100 * peakOf(audio.subarray(start, start + step))) / steady)),
      },
    ],
    marks: [
      { axis: 'y', from: percent, label: `${percent} %`, kind: 'guide' },
      { axis: 'x', from: reachedMs, label: `${reachedMs.toFixed(1)} ms`, kind: 'guide' },
    ],
  };
}
