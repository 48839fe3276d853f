/* global document */
// Whatever is drawn here goes in as text nodes and numbers, never as markup.

export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children.filter(Boolean));
  return made;
}

function shape(tag, attributes, ...children) {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children.filter(Boolean));
  return made;
}

const text = (x, y, anchor, words, className = '') =>
  shape('text', { x, y, 'text-anchor': anchor, class: className }, words);

const CHART = { width: 520, rows: 16, rowPx: 28, headPx: 26, firstX: 110, lastX: 450, parties: 6 };

/** The latest messages as a sequence chart, with time running down. */
export function drawChart(all) {
  // What we send is known before it goes, and what we hear only afterwards.
  const entries = all.toSorted((one, other) => one.atS - other.atS).slice(-CHART.rows);
  const named = [...new Set(entries.flatMap(({ from, to }) => (to ? [from, to] : [from])))];
  named.sort((one, other) => (other === 'TSC') - (one === 'TSC') || one.localeCompare(other));
  const parties = named.length > CHART.parties ? [...named.slice(0, CHART.parties - 1), 'others'] : named;
  const spacing = (CHART.lastX - CHART.firstX) / Math.max(1, parties.length - 1);
  const xOf = (party) =>
    CHART.firstX + spacing * (parties.includes(party) ? parties.indexOf(party) : parties.length - 1);
  const height = CHART.headPx + CHART.rowPx * entries.length + 6;
  const lifelines = parties.flatMap((party) => [
    shape('path', { d: `M${xOf(party)} 20V${height}`, class: 'rule' }),
    text(xOf(party), 14, 'middle', party, 'party'),
  ]);
  const rows = entries.map(({ atS, from, to, channel, label, routine, alarm }, index) => {
    const y = CHART.headPx + CHART.rowPx * (index + 1) - 6;
    const [start, end] = [xOf(from), xOf(to ?? from)];
    const back = end > start ? -8 : 8;
    const where = channel && shape('tspan', { class: 'faint' }, ` on ${channel}`);
    const isOnTheRight = Math.min(start, end) > CHART.width / 2;
    const x = isOnTheRight ? Math.max(start, end) - 10 : Math.min(start, end) + 10;
    return shape(
      'g',
      { class: alarm ? 'alarm' : routine ? 'faint' : '' },
      text(58, y, 'end', atS.toFixed(3), 'faint'),
      start === end
        ? shape('circle', { cx: start, cy: y - 4, r: 3 })
        : shape('path', { d: `M${start} ${y}H${end}m${back} -4L${end} ${y}l${back} 4` }),
      shape(
        'text',
        { x, y: start === end ? y : y - 5, 'text-anchor': isOnTheRight ? 'end' : 'start' },
        label,
        where,
      ),
    );
  });
  const frame = {
    viewBox: `0 0 ${CHART.width} ${height}`,
    role: 'img',
    'aria-label': 'Message sequence chart',
  };
  return shape('svg', frame, text(58, 14, 'end', 'Time (s)', 'faint'), ...lifelines, ...rows);
}

const PLOT = { left: 34, right: 296, top: 6, bottom: 66, rangeDb: 100 };

/** A lane's level and, unless it is silent, its spectrum. */
export function drawLane({ label, levelDb, fromHz, toHz, spectrumDb }) {
  const level = levelDb === undefined || levelDb === null ? 'silent' : `${levelDb.toFixed(1)} dBFS`;
  const meter = Object.assign(element('meter'), {
    min: -80,
    max: 0,
    high: -1,
    optimum: -20,
    value: levelDb ?? -80,
  });
  meter.ariaLabel = `Level of ${label}`;
  const caption = element('figcaption', '', element('span', '', label), element('span', '', level));
  if (spectrumDb.length === 0) return element('figure', '', caption, meter);
  const { left, right, top, bottom, rangeDb } = PLOT;
  const yOf = (decibels) => top + (bottom - top) * Math.max(0, Math.min(1, -decibels / rangeDb));
  const points = spectrumDb.map(
    (decibels, index) =>
      `${(left + ((right - left) * index) / (spectrumDb.length - 1)).toFixed(1)} ${yOf(decibels)}`,
  );
  const middle = (left + right) / 2;
  const kilohertz = (hertz) => String(Number((hertz / 1000).toFixed(1)));
  const plot = shape(
    'svg',
    { viewBox: '0 0 300 84', role: 'img', 'aria-label': `Spectrum of ${label}` },
    shape('path', {
      d: `M${left} ${top}H${right}V${bottom}H${left}ZM${middle} ${top}V${bottom}M${left} ${yOf(-rangeDb / 2)}H${right}`,
      class: 'rule',
    }),
    shape('path', { d: `M${points.join('L')}`, class: 'trace' }),
    ...[0, -rangeDb / 2, -rangeDb].map((decibels) =>
      text(left - 4, yOf(decibels) + 4, 'end', String(decibels), 'faint'),
    ),
    text(left, 82, 'start', kilohertz(fromHz), 'faint'),
    text(middle, 82, 'middle', kilohertz((fromHz + toHz) / 2), 'faint'),
    text(right, 82, 'end', `${kilohertz(toHz)} kHz`, 'faint'),
  );
  return element('figure', '', caption, meter, plot);
}
