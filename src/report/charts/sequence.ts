import type { LogEntry } from '../../bench/evidence';
import { markup, type Markup } from '../markup';
import { distinct } from '../wording';
import { foldLog, isBrief, isFold, type Row } from './fold';
import { ALARM, FAINT, GRID, INK, LINE_PX, paragraph, px, svg, wrap } from './svg';

const MOST_MESSAGES = 90;
/** Parties beyond these, as in a load test, share the last lifeline. */
const MOST_PARTIES = 7;
const OTHERS = 'others';
const TIME_PX = 62;
const FIRST_X = 130;
const HEAD_PX = 40;
const LEAST_WIDTH = 640;
const CHANNEL_COLOURS = [INK, '#0b62a4', '#00876c', '#9a4fb0', '#a85f00'];

interface Layout {
  width: number;
  xOf(party: string): number;
  colourOf(entry: LogEntry): string;
}

/** A message sequence chart. Time runs down the page, and each row has its time by the sample clock. */
export function drawSequence(log: readonly LogEntry[]): Markup {
  const rows = foldLog(log, MOST_MESSAGES).filter((row) => !(isFold(row) && isBrief(row)));
  const entries = rows.filter((row): row is LogEntry => !isFold(row));
  const parties = arrange(entries);
  const spacing = parties.length > 3 ? 140 : 190;
  const width = Math.max(LEAST_WIDTH, FIRST_X + (parties.length - 1) * spacing + 110);
  const channels = distinct(entries.flatMap(({ channel }) => channel ?? []));
  const channelColour = (channel = ''): string =>
    CHANNEL_COLOURS[Math.max(0, channels.indexOf(channel)) % CHANNEL_COLOURS.length];
  const layout: Layout = {
    width,
    xOf: (party) =>
      FIRST_X + spacing * (parties.includes(party) ? parties.indexOf(party) : parties.length - 1),
    colourOf: ({ alarm, channel }) => (alarm ? ALARM : channelColour(channel)),
  };
  let y = HEAD_PX;
  const drawn = rows.map((row) => {
    const { picture, height } = drawRow(row, y, layout);
    y += height;
    return picture;
  });
  const lifelines = parties.map((party) => {
    const x = layout.xOf(party);
    return markup`<path d="M${x} 30V${y + 6}" stroke="#b4bcc5"/><rect x="${x - 52}" y="6" width="104" height="24" rx="4" fill="${GRID}"/>
      <text x="${x}" y="22" text-anchor="middle" font-weight="bold">${party}</text>`;
  });
  const key = channels.map(
    (channel) => markup`<tspan dx="14" fill="${channelColour(channel)}">■ ${channel}</tspan>`,
  );
  return svg(
    width,
    y + (key.length > 0 ? 32 : 12),
    'Message sequence chart',
    markup`<text x="${TIME_PX}" y="22" text-anchor="end" fill="${FAINT}">Time (s)</text>${lifelines}${drawn}
      ${key.length > 0 && markup`<text x="12" y="${y + 24}" fill="${FAINT}">Channel:${key}</text>`}`,
  );
}

/** In order of appearance, but with the busiest party second, so that a caller and the called flank the TSC. */
function arrange(entries: readonly LogEntry[]): string[] {
  const named = entries.flatMap(({ from, to }) => (to ? [from, to] : [from]));
  const turns = (party: string): number => named.filter((name) => name === party).length;
  const all = distinct(named);
  const hub = all.includes('TSC') ? 'TSC' : all.toSorted((first, second) => turns(second) - turns(first))[0];
  const parties =
    all.length > 2 || hub === 'TSC' ? all.filter((party) => party !== hub).toSpliced(1, 0, hub) : all;
  return parties.length > MOST_PARTIES ? [...parties.slice(0, MOST_PARTIES - 1), OTHERS] : parties;
}

function drawRow(row: Row, top: number, layout: Layout): { picture: Markup; height: number } {
  if (isFold(row)) {
    const picture = markup`<text class="halo" x="${TIME_PX - 24}" y="${top + 13}" font-size="10" fill="${FAINT}">⋮ ${row.summary}</text>`;
    return { picture, height: 16 };
  }
  const from = layout.xOf(row.from);
  const to = row.to ? layout.xOf(row.to) : from;
  const left = Math.min(from, to) + 10;
  const lines = wrap(row.label, from === to ? layout.width - left : Math.abs(to - from) + 10);
  const height = Math.max(1, lines.length) * LINE_PX + 11;
  const y = top + height - 5;
  const head = to > from ? 'm0 0l-8-3.5v7z' : 'm0 0l8-3.5v7z';
  const colour = layout.colourOf(row);
  const shape =
    from === to
      ? markup`<circle cx="${from}" cy="${top + 12}" r="4"/>`
      : markup`<path d="M${from} ${y}H${to}${head}" stroke="${colour}"/>`;
  const picture = markup`${row.alarm && markup`<rect y="${top + 1}" width="${layout.width}" height="${height - 1}" fill="${ALARM}" opacity=".09"/>`}
    <text x="${TIME_PX}" y="${top + 16}" text-anchor="end" fill="${FAINT}">${row.atS.toFixed(3)}</text>
    <g fill="${colour}">${paragraph(lines, px(left), top + 16)}${shape}</g>`;
  return { picture, height };
}
