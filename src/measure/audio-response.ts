import type { Plot } from '../bench/evidence';
import type { Reading } from '../bench/limit';
import { dbOfAmplitude } from '../dsp/decibels';
import { rounded } from './plots';

const REFERENCE_HZ = 1000;
const STEPS_PER_OCTAVE = 4;

/** The departure from an ideal curve at one frequency, in decibels from the departure at 1 kHz. */
type ResponsePoint = Reading & { hz: number };

export interface Sweep {
  lowHz: number;
  highHz: number;
  /** The ideal slope: 1 for a rise of 6 dB an octave, and -1 for a fall. */
  slope: 1 | -1;
  /** The output for an input of constant level. */
  amplitudeAt: (hz: number) => Promise<Reading>;
}

export async function sweepResponse({ lowHz, highHz, slope, amplitudeAt }: Sweep): Promise<ResponsePoint[]> {
  const steps = Math.ceil(STEPS_PER_OCTAVE * Math.log2(highHz / lowHz));
  const spaced = Array.from({ length: steps + 1 }, (_, step) =>
    Math.round(lowHz * (highHz / lowHz) ** (step / steps)),
  );
  const points: ResponsePoint[] = [];
  for (const hz of [...new Set([REFERENCE_HZ, ...spaced])]) {
    const { value, uncertainty } = await amplitudeAt(hz);
    points.push({
      hz,
      value: dbOfAmplitude(value / hz ** slope),
      uncertainty: dbOfAmplitude(1 + uncertainty / value),
    });
  }
  return points
    .map((point) => ({ ...point, value: point.value - points[0].value }))
    .sort((a, b) => a.hz - b.hz);
}

function extremes(points: readonly ResponsePoint[]): [ResponsePoint, ResponsePoint] {
  const sorted = points.toSorted((a, b) => a.value - b.value);
  return [sorted[0], sorted[sorted.length - 1]];
}

/** Half the height of the narrowest mask that holds the response. The standard fixes no level for the mask. */
export function departure(points: readonly ResponsePoint[]): Reading {
  const [lowest, highest] = extremes(points);
  return {
    value: (highest.value - lowest.value) / 2,
    uncertainty: (highest.uncertainty + lowest.uncertainty) / 2,
  };
}

export function responsePlot(
  title: string,
  points: readonly ResponsePoint[],
  toleranceDb: number,
  slope: 1 | -1,
): Plot {
  const [lowest, highest] = extremes(points);
  const x = points.map(({ hz }) => hz);
  const ideal = x.map((hz) => slope * dbOfAmplitude(hz / REFERENCE_HZ));
  const edge = (sign: number): number[] =>
    ideal.map((db) => rounded(db + (highest.value + lowest.value) / 2 + sign * toleranceDb));
  return {
    title,
    caption: `The mask is ${toleranceDb} dB either side of 6 dB an octave, centred on the response.`,
    x: { label: 'Frequency (Hz)', log: true },
    y: { label: 'Response (dB from 1 kHz)' },
    series: [
      {
        label: 'Measured',
        style: 'points',
        x,
        y: points.map(({ value }, index) => rounded(value + ideal[index])),
        error: points.map(({ uncertainty }) => rounded(uncertainty)),
      },
      { label: 'Mask', style: 'line', x: [...x, x[0], ...x], y: [...edge(1), null, ...edge(-1)] },
    ],
  };
}
