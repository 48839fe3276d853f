import { scaleLinear } from 'd3-scale';
import { describeLimit, describeReading, type Measurement } from '../../bench/limit';
import { markup, type Markup } from '../markup';
import { VERDICT_COLOURS } from '../wording';
import { ALLOWED, FAINT, GRID, px, svg } from './svg';

const WIDTH = 220;
const HEIGHT = 36;
const EDGE = 4;
/** Room for the two limits' figures side by side. */
const LABELS_PX = 56;

/** The value with its error bar, on a scale that shades what the limits allow. */
export function drawGauge(measurement: Measurement): Markup {
  const { value, uncertainty, low, high, verdict } = measurement;
  const limits = [low, high].filter((limit) => limit !== undefined);
  const from = Math.min(value - uncertainty, ...limits);
  const to = Math.max(value + uncertainty, ...limits);
  const room = (to - from || Math.abs(to) || 1) * 0.25;
  const scale = scaleLinear([from - room, to + room], [EDGE, WIDTH - EDGE]);
  const x = (at: number): number => px(scale(at));
  const left = low === undefined ? EDGE : x(low);
  const right = high === undefined ? WIDTH - EDGE : x(high);
  const crowded = right - left < LABELS_PX && limits.length === 2 && low !== high;
  const figures = limits.map((limit, index) => {
    const anchor = crowded ? ['end', 'start'][index] : 'middle';
    return markup`<path d="M${x(limit)} 2v20" stroke="${FAINT}"/>
      <text x="${x(limit)}" y="33" font-size="12" fill="${FAINT}" text-anchor="${anchor}">${Number(limit.toPrecision(7))}</text>`;
  });
  const [barFrom, barTo] = [x(value - uncertainty), x(value + uncertainty)];
  const colour = VERDICT_COLOURS[verdict];
  return svg(
    WIDTH,
    HEIGHT,
    `${describeReading(measurement)} against ${describeLimit(measurement)}`,
    markup`<rect x="${EDGE}" y="5" width="${WIDTH - 2 * EDGE}" height="14" fill="${GRID}"/>
      <rect x="${left}" y="5" width="${px(right - left)}" height="14" fill="${ALLOWED}" opacity=".3"/>${figures}
      <path d="M${barFrom} 7v10m0-5H${barTo}m0-5v10" stroke="${colour}" stroke-width="1.5" fill="none"/>
      <circle cx="${x(value)}" cy="12" r="3.2" fill="${colour}"/>`,
  );
}
