import { scaleLinear, scaleLog } from 'd3-scale';
import type { Axis, Plot } from '../../bench/evidence';

export interface Scale {
  /** The position in pixels. */
  at(value: number): number;
  /** False for a value that has no place on the axis, as zero has none on a logarithmic one. */
  holds(value: number | null | undefined): value is number;
  ticks: { value: number; label: string }[];
}

/** Everything that the axis must take in: the data, its error bars and the marks. */
function valuesOn(name: 'x' | 'y', { series, marks = [] }: Plot): (number | null | undefined)[] {
  const data = series.flatMap(({ x, y, error }) => {
    if (name === 'x') return x;
    return error
      ? y.flatMap((at, index) => (at === null ? [] : [at - error[index], at + error[index], at]))
      : y;
  });
  return [...data, ...marks.filter(({ axis }) => axis === name).flatMap(({ from, to }) => [from, to])];
}

function domain({ min, max, log }: Axis, values: number[], roomShare: number): [number, number] {
  if (values.length === 0) return [min ?? 1, max ?? (min ?? 1) + 9];
  const [toLinear, back] = log ? [Math.log, Math.exp] : [Number, Number];
  const low = toLinear(values.reduce((least, value) => Math.min(least, value), min ?? Infinity));
  const high = toLinear(values.reduce((most, value) => Math.max(most, value), max ?? -Infinity));
  const room = high > low ? (high - low) * roomShare : Math.abs(low) * 0.05 || 1;
  return [min ?? back(low - room), max ?? back(high + room)];
}

/** The ticks crowd towards the end of each decade, so only some are labelled. */
function logLabel(value: number): string {
  return /^[12357]/.test(value.toExponential(0)) ? String(value) : '';
}

export function fitScale(name: 'x' | 'y', plot: Plot, range: [number, number]): Scale {
  const axis = plot[name];
  const holds = (value: number | null | undefined): value is number =>
    typeof value === 'number' && Number.isFinite(value) && (!axis.log || value > 0);
  const roomy = name === 'y' || plot.series.some(({ style }) => style === 'points');
  const extent = domain(axis, valuesOn(name, plot).filter(holds), roomy ? 0.09 : 0);
  const scale = axis.log ? scaleLog(extent, range) : scaleLinear(extent, range);
  const count = name === 'x' ? 8 : 6;
  const format = axis.log ? logLabel : scale.tickFormat(count, 'f');
  const ticks = scale.ticks(count).map((value) => ({ value, label: format(value) }));
  return { at: (value) => scale(value), holds, ticks };
}
