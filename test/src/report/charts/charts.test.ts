import { XMLValidator } from 'fast-xml-parser';
import { describe, expect, it } from 'vitest';
import { encodeWav } from '../../../../src/dsp/wav-writer';
import { audioExcerpt } from '../../../../src/report/allure/excerpt';
import { foldLog } from '../../../../src/report/charts/fold';
import { drawGauge } from '../../../../src/report/charts/gauge';
import { drawPlot } from '../../../../src/report/charts/plot';
import { drawSequence } from '../../../../src/report/charts/sequence';
import { bitRate, LOG, PLOT } from '../fixture';

function sound({ source }) {
  expect(XMLValidator.validate(source)).toBe(true);
  expect(source).not.toMatch(/NaN|Infinity|undefined|<img/);
  return source;
}

const line = (x, y) => [{ style: 'line', x, y }];

describe('a plot', () => {
  it('puts a point on the limit that it equals', () => {
    const source = sound(drawPlot(PLOT));
    const limitX = /d="M([\d.]+) \d+V\d+" stroke="#c62828"/.exec(source)[1];
    expect(source).toMatch(new RegExp(`M${limitX} [\\d.]+h0`));
  });

  it.each([
    ['no data', { series: [] }],
    ['one point', { series: line([1], [0]), y: { label: 'y' } }],
    ['gaps', { series: line([1, 2, 3, 4], [1, null, 2, 3]) }],
    [
      'zero on a logarithmic axis',
      { x: { label: 'Hz', log: true }, series: line([0, 300, 3000], [1, 2, 3]) },
    ],
    ['a band with no end', { marks: [{ axis: 'y', from: 10, to: null, kind: 'allowed', label: 'band' }] }],
  ])('is drawn with %s', (_, changes) => {
    expect(sound(drawPlot({ ...PLOT, ...changes }))).toContain(PLOT.title);
  });
});

describe('a gauge', () => {
  it.each([
    [1200.02, {}, true],
    [1200.2, {}, false],
    [1100, {}, false],
    [1100, { low: undefined }, true],
    [1100, { high: undefined }, false],
  ])('shows %f against %j as inside: %s', (value, limit, inside) => {
    const source = sound(drawGauge(bitRate(value, limit)));
    const [, from, width] = /<rect x="([\d.]+)" y="5" width="([\d.]+)"[^>]*opacity/.exec(source).map(Number);
    const at = Number(/cx="([\d.]+)"/.exec(source)[1]);
    expect(at > from && at < from + width).toBe(inside);
  });
});

describe('a message sequence chart', () => {
  it('times each message, and folds idle signalling', () => {
    const source = sound(drawSequence(LOG));
    expect(source).toMatch(/4 idle messages \(ALH\).*0\.500.*RQS.*0\.600.*AHY POINT 0/s);
    expect(source).not.toContain('ALH N 4');
  });

  it('shows idle signalling when there is nothing else', () => {
    expect(drawSequence(LOG.slice(0, 4)).source).toContain('ALH N 4');
  });

  it('keeps the alarm in the middle of a long log, with what led up to it', () => {
    const log = Array.from({ length: 5000 }, (_, atS) => ({
      atS,
      from: `R${atS % 40}`,
      to: 'TSC',
      label: `RQS ${atS}`,
      alarm: atS === 2500,
    }));
    const rows = foldLog(log, 90);
    expect(rows.length).toBeLessThan(95);
    expect(rows).toEqual(expect.arrayContaining([log[0], log[2490], log[2500], log[4999]]));
    expect(sound(drawSequence(log))).toContain('others');
  });
});

it('an audio excerpt holds the moment of the alarm, from every track', () => {
  const silence = new Float32Array(20 * 9600);
  const burst = silence.map((_, sample) => (Math.floor(sample / 9600) === 11 ? 0.1 * Math.sin(sample) : 0));
  const { wav, fromS, toS } = audioExcerpt(Buffer.from(encodeWav([silence, burst], 9600)), [
    { atS: 12, alarm: true },
  ]);
  const peakAt = (atS) => Math.max(...wav.subarray(44 + (atS - fromS) * 8000).subarray(0, 400)) - 128;
  expect([fromS, toS]).toEqual([9.5, 12.5]);
  expect(peakAt(10)).toBe(0);
  expect(peakAt(11.5)).toBeGreaterThan(60);
});
