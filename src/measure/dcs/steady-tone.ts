// CTCSS or hum lies in the same band as DCS, so no filter can part them. A steady tone can be found in what the word
// leaves unexplained, and taken away.
import { mean } from '../../dsp/statistics';
import { withoutDc } from '../counter';
import { fitSine } from '../sine-fit';
import type { Trace } from '../trace';
import { rootMeanSquare } from '../uncertainty';
import { POINTS_PER_BIT, type DcsAnalysis } from './analyser';

const BAND = { lowHz: 45, highHz: 260 };
/** The search takes the mean of this many points of the word as one sample. */
const POINTS = 4;
/** A tone must be this share of the code's level, and this share of what is unexplained, to be taken away. */
const LEAST = { ofLevel: 0.03, ofRest: 0.6 };
const REFINEMENTS = 3;

/** Takes the tone out of any trace of the same transmission. It gives nothing if there is no such tone. */
export function toneRemover(analysis: DcsAnalysis): ((trace: Trace) => Trace) | undefined {
  const points = analysis.unexplained();
  const rest = withoutDc(
    Float32Array.from({ length: points.length / POINTS }, (_, index) =>
      mean(points.slice(index * POINTS, (index + 1) * POINTS)),
    ),
  );
  const most = Math.SQRT2 * rootMeanSquare(rest);
  if (most < LEAST.ofLevel * analysis.level().value) return undefined;
  const rate = POINTS_PER_BIT / POINTS / (analysis.timeOf(1) - analysis.timeOf(0));
  const sizeAt = (hz: number): number => fitSine(rest, 0, rest.length, hz / rate).amplitude;
  const best = (fromHz: number, toHz: number, stepHz: number): number => {
    const sizes = Array.from({ length: Math.ceil((toHz - fromHz) / stepHz) + 1 }, (_, step) =>
      sizeAt(fromHz + step * stepHz),
    );
    return fromHz + sizes.indexOf(Math.max(...sizes)) * stepHz;
  };
  let stepHz = rate / rest.length / 2;
  let hz = best(BAND.lowHz, BAND.highHz, stepHz);
  for (let pass = 0; pass < REFINEMENTS; pass++) hz = best(hz - stepHz, hz + stepHz, (stepHz /= 5));
  if (sizeAt(hz) < LEAST.ofRest * most) return undefined;

  const { amplitude, phase } = fitSine(rest, 0, rest.length, hz / rate);
  const originS = analysis.timeOf((POINTS - 1) / 2 / POINTS_PER_BIT);
  // The mean of the points has taken a little from it.
  const size = (amplitude * (Math.PI * hz)) / rate / Math.sin((Math.PI * hz) / rate);
  return (trace) => ({
    ...trace,
    audio: trace.audio.map((value, index) => {
      const atS = trace.startS + index / trace.sampleRate - originS;
      return value === 0 ? 0 : value - size * Math.sin(2 * Math.PI * (phase + hz * atS));
    }),
  });
}
