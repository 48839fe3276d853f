import type { Plot } from '../../bench/evidence';
import { rounded } from '../plots';
import type { FfskAnalysis } from './analyser';

const WAVEFORM_BITS = 24;
const EYE_TRACES = 31;
const POINTS_PER_BIT = 32;
const PHASE_POINTS = 500;
const SINC_REACH = 6;

/** The band-limited signal between its samples. */
function valueAt(audio: Float32Array, position: number): number {
  const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));
  let sum = 0;
  for (let index = Math.ceil(position - SINC_REACH); index < position + SINC_REACH; index++) {
    sum += (audio[index] ?? 0) * sinc(position - index) * sinc((position - index) / SINC_REACH);
  }
  return sum;
}

/** The signal from element `first`, for `bits` bits, as a percentage of its amplitude. */
function excerpt(analysis: FfskAnalysis, first: number, bits: number): { x: number[]; y: number[] } {
  const { audio, clock, elements } = analysis.fit;
  const x = Array.from({ length: bits * POINTS_PER_BIT + 1 }, (_, index) => index / POINTS_PER_BIT);
  const scale = 100 / elements[0].amplitude;
  const at = (bit: number): number => valueAt(audio, clock.startSample + (first + bit) * clock.samplesPerBit);
  return { x, y: x.map((bit) => Math.round(scale * at(bit))) };
}

export function ffskWaveformPlot(analysis: FfskAnalysis): Plot {
  const bits = analysis.fit.elements.slice(0, WAVEFORM_BITS).map(({ bit }) => bit);
  return {
    title: 'FFSK waveform',
    caption: `The bits are ${bits.join('')}. A 1 is one cycle, and a 0 is one and a half.`,
    x: { label: 'Time (bits)' },
    y: { label: 'Amplitude (%)' },
    series: [
      { label: 'Signal', style: 'line', ...excerpt(analysis, 0, WAVEFORM_BITS) },
      {
        label: 'Element boundaries',
        style: 'points',
        x: [...bits.keys()],
        y: bits.map((_, bit) => excerpt(analysis, bit, 0).y[0]),
      },
    ],
  };
}

export function eyePlot(analysis: FfskAnalysis): Plot {
  const spacing = (analysis.fit.elements.length - 2) / EYE_TRACES;
  const traces = Array.from({ length: EYE_TRACES }, (_, index) =>
    excerpt(analysis, Math.floor(index * spacing), 2),
  );
  return {
    title: 'Eye',
    caption: 'Pairs of elements from the whole record. Each trace should cross zero at the boundary.',
    x: { label: 'Time from the boundary (bits)', min: -1, max: 1 },
    y: { label: 'Amplitude (%)' },
    series: [
      {
        style: 'traces',
        x: traces.flatMap(({ x }) => [...x.map((bit) => bit - 1), 1]),
        y: traces.flatMap(({ y }) => [...y, null]),
      },
    ],
    marks: [{ axis: 'x', from: 0, label: 'Boundary', kind: 'guide' }],
  };
}

export function boundaryPhasePlot(analysis: FfskAnalysis, toleranceDegrees: number): Plot {
  const { clock, elements } = analysis.fit;
  const phases = analysis.boundaryPhases();
  const shown = [...elements.keys()].filter(
    (index) => index % Math.ceil(elements.length / PHASE_POINTS) === 0,
  );
  const seriesOf = (bit: number): Plot['series'][number] => {
    const own = shown.filter((index) => elements[index].bit === bit);
    return {
      label: `Binary ${bit}`,
      style: 'points',
      x: own.map((index) => rounded((index * clock.samplesPerBit) / analysis.trace.sampleRate)),
      y: own.map((index) => Number(phases[index].toFixed(2))),
    };
  };
  return {
    title: 'Phase at element boundaries',
    x: { label: 'Time (s)' },
    y: { label: 'Departure from 0° or 180° (degrees)' },
    series: [seriesOf(1), seriesOf(0)],
    marks: [{ axis: 'y', from: -toleranceDegrees, to: toleranceDegrees, label: 'Allowed', kind: 'allowed' }],
  };
}
