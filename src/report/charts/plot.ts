import { line } from 'd3-shape';
import type { Mark, Plot, Series } from '../../bench/evidence';
import { markup, type Markup } from '../markup';
import { fitScale, type Scale } from './axes';
import { ALARM, ALLOWED, CHARACTER_PX, FAINT, GRID, LINE_PX, paragraph, px, svg, wrap } from './svg';

const WIDTH = 640;
const LEFT = 68;
const RIGHT = WIDTH - 18;
const TOP = 34;
const BOTTOM = 274;
/** The frame as x, y, width and height, with room for a whole point at 0 or 100 %. */
const CLIP = [LEFT, TOP - 4, RIGHT - LEFT, BOTTOM - TOP + 8];

/** Told apart with the common kinds of colour blindness, and none like the red of a limit. */
const SERIES_COLOURS = ['#0b62a4', '#e08a00', '#00876c', '#9a4fb0', '#56a9dc', '#6b5b3e'];
const MARK_COLOURS: Record<Mark['kind'], string> = { limit: ALARM, allowed: ALLOWED, guide: FAINT };

interface Frame {
  x: Scale;
  y: Scale;
}

export function drawPlot(plot: Plot): Markup {
  const frame = { x: fitScale('x', plot, [LEFT, RIGHT]), y: fitScale('y', plot, [BOTTOM, TOP]) };
  const marks = (plot.marks ?? []).filter((mark) => frame[mark.axis].holds(mark.from));
  const legend = drawLegend(plot.series, BOTTOM + 56);
  const caption = wrap(plot.caption ?? '', RIGHT - 8);
  return svg(
    WIDTH,
    legend.nextY + caption.length * LINE_PX - 6,
    plot.title,
    markup`<text x="${LEFT}" y="20" font-size="14" font-weight="bold">${plot.title}</text>${drawAxes(plot, frame)}
      <svg x="${CLIP[0]}" y="${CLIP[1]}" width="${CLIP[2]}" height="${CLIP[3]}" viewBox="${CLIP.join(' ')}">
      ${marks.map((mark) => drawMark(mark, frame))}
      ${plot.series.map((series, index) => drawSeries(series, colourOf(index), frame))}
      ${labelMarks(marks, frame)}</svg>${legend.keys}<g fill="${FAINT}">${paragraph(caption, 12, legend.nextY)}</g>`,
  );
}

function colourOf(index: number): string {
  return SERIES_COLOURS[index % SERIES_COLOURS.length];
}

function drawAxes(plot: Plot, { x, y }: Frame): Markup {
  const grid = [
    ...x.ticks.map(({ value }) => `M${px(x.at(value))} ${TOP}V${BOTTOM}`),
    ...y.ticks.map(({ value }) => `M${LEFT} ${px(y.at(value))}H${RIGHT}`),
  ];
  return markup`<path d="${grid}" stroke="${GRID}"/>
    <rect x="${LEFT}" y="${TOP}" width="${RIGHT - LEFT}" height="${BOTTOM - TOP}" fill="none" stroke="${FAINT}"/>
    <g font-size="11" text-anchor="end">${y.ticks.map(({ value, label }) => markup`<text x="${LEFT - 6}" y="${px(y.at(value) + 4)}">${label}</text>`)}</g>
    <g text-anchor="middle"><g font-size="11">${x.ticks.map(({ value, label }) => markup`<text x="${px(x.at(value))}" y="${BOTTOM + 16}">${label}</text>`)}</g>
    <text x="${(LEFT + RIGHT) / 2}" y="${BOTTOM + 35}">${plot.x.label}</text>
    <text transform="translate(15 ${(TOP + BOTTOM) / 2})rotate(-90)">${plot.y.label}</text></g>`;
}

function drawSeries({ style, x, y, error }: Series, colour: string, frame: Frame): Markup {
  const points = x.map((at, index): [number, number] => {
    const level = y[index];
    return frame.x.holds(at) && frame.y.holds(level) ? [frame.x.at(at), frame.y.at(level)] : [NaN, NaN];
  });
  const drawn = ([at]: [number, number]): boolean => !Number.isNaN(at);
  const bars = points.map((point, index) => {
    const [level, half] = [y[index], error?.[index]];
    if (!drawn(point) || level === null || !half) return '';
    const [top, foot] = [level + half, level - half].map((end) =>
      frame.y.holds(end) ? px(frame.y.at(end)) : BOTTOM,
    );
    return `M${px(point[0] - 3)} ${top}h6m-3 0V${foot}m-3 0h6`;
  });
  const dots = (): string[] => points.filter(drawn).map(([across, down]) => `M${px(across)} ${px(down)}h0`);
  const path = style === 'points' ? dots() : (line().defined(drawn).digits(1)(points) ?? '');
  const width = { points: points.length > 100 ? 3 : 7, line: 1.5, traces: 1 }[style];
  return markup`<g fill="none" stroke="${colour}">${error && markup`<path d="${bars}"/>`}
    <path d="${path}" stroke-width="${width}" stroke-linecap="round" stroke-linejoin="round" opacity="${style === 'traces' ? 0.45 : 1}"/></g>`;
}

/** The mark's two edges in pixels, the lesser first. */
function edges({ axis, from, to }: Mark, frame: Frame): [number, number] {
  const scale = frame[axis];
  const ends = [scale.at(from), scale.at(scale.holds(to) ? to : from)].map(px);
  return [Math.min(...ends), Math.max(...ends)];
}

function drawMark(mark: Mark, frame: Frame): Markup {
  const [near, far] = edges(mark, frame);
  const colour = MARK_COLOURS[mark.kind];
  const [along, across] = mark.axis === 'x' ? [`V${BOTTOM}`, 'H'] : [`H${RIGHT}`, 'V'];
  const start = mark.axis === 'x' ? `M${near} ${TOP}` : `M${LEFT} ${near}`;
  if (mark.to === undefined) {
    return markup`<path d="${start}${along}" stroke="${colour}" stroke-dasharray="${mark.kind === 'guide' ? '2 3' : '7 3'}" stroke-width="1.3"/>`;
  }
  const back = mark.axis === 'x' ? `V${TOP}` : `H${LEFT}`;
  return markup`<path d="${start}${along}${across}${far}${back}z" fill="${colour}" fill-opacity=".12" stroke="${colour}" stroke-opacity=".35"/>`;
}

/** Labels each mark inside the frame, moving a label down a line wherever it would cover another. */
function labelMarks(marks: readonly Mark[], frame: Frame): Markup[] {
  const placed: { x: number; y: number; width: number }[] = [];
  return marks.flatMap((mark) => {
    if (!mark.label) return [];
    const [near, far] = edges(mark, frame);
    const width = mark.label.length * CHARACTER_PX;
    const beside = mark.to === undefined ? near + 4 : (near + far - width) / 2;
    const fits = beside + width < RIGHT || mark.to !== undefined;
    const wanted = mark.axis === 'y' ? LEFT : fits ? beside : near - 4 - width;
    const x = Math.max(LEFT + 3, Math.min(wanted, RIGHT - 4 - width));
    let y = Math.max(TOP + 13, mark.axis === 'x' ? 0 : far - near > 30 ? near + 13 : near - 4);
    const covers = (other: (typeof placed)[number]): boolean =>
      Math.abs(other.y - y) < 12 && x < other.x + other.width && other.x < x + width;
    while (placed.some(covers)) y += 13;
    placed.push({ x, y, width });
    return markup`<text class="halo" x="${px(x + width / 2)}" y="${px(y)}" text-anchor="middle" font-size="11" fill="${MARK_COLOURS[mark.kind]}">${mark.label}</text>`;
  });
}

function drawLegend(series: readonly Series[], firstY: number): { keys: Markup[]; nextY: number } {
  let [x, y] = [LEFT, firstY];
  const keys = series.flatMap(({ label, style }, index) => {
    if (!label) return [];
    const width = 36 + label.length * CHARACTER_PX;
    if (x > LEFT && x + width > RIGHT) [x, y] = [LEFT, y + LINE_PX];
    const [shape, weight] = style === 'points' ? ['m9 0h0', 7] : ['h16', 2];
    const key = markup`<path d="M${px(x)} ${y - 4}${shape}" stroke="${colourOf(index)}" stroke-width="${weight}" stroke-linecap="round"/>
      <text x="${px(x + 22)}" y="${y}">${label}</text>`;
    x += width;
    return key;
  });
  return { keys, nextY: keys.length > 0 ? y + LINE_PX + 4 : y };
}
