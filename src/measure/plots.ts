import type { Capture, Plot } from '../bench/evidence';
import type { Trace } from './trace';

const MAX_WAVEFORM_POINTS = 1200;
/** As IQ, 400 kB. */
const MAX_CAPTURE_SAMPLES = 50_000;

/** Keeps a plot's data short in the record. */
export const rounded = (value: number): number => Number(value.toPrecision(5));

/** The start of a trace, sample by sample. `scale` turns its values into the unit that `label` names. */
export function waveformPlot(title: string, trace: Trace, label: string, scale = 1, durationS = 0.02): Plot {
  const shown = trace.audio.subarray(
    0,
    Math.min(MAX_WAVEFORM_POINTS, Math.round(durationS * trace.sampleRate)),
  );
  return {
    title,
    x: { label: 'Time (ms)' },
    y: { label },
    series: [
      {
        style: 'line',
        x: Array.from(shown, (_, index) => rounded((1000 * index) / trace.sampleRate)),
        y: Array.from(shown, (value) => rounded(scale * value)),
      },
    ],
  };
}

/** The start of a trace, as IQ if it came that way. */
export function traceCapture(title: string, { sampleRate, audio, iq }: Trace): Capture {
  const samples = iq?.slice(0, 2 * MAX_CAPTURE_SAMPLES) ?? audio.slice(0, MAX_CAPTURE_SAMPLES);
  return { title, signal: iq ? 'iq' : 'audio', sampleRate, tracks: [{ label: title, samples }] };
}

/** A trace as the audio that was judged. An audio lane needs none, since the air capture holds it. */
export function demodulatedCapture(title: string, { iq, ...trace }: Trace): Capture[] {
  return iq ? [traceCapture(title, trace)] : [];
}
