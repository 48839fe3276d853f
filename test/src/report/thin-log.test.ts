import { expect, test } from 'vitest';
import { thinLog } from '../../../src/report/thin-log';

const idle = Array.from({ length: 100 }, (_, slot) => ({
  atS: (slot * 128) / 1200,
  from: 'TSC',
  channel: 'CHAN 1',
  label: 'ALH',
  routine: true,
}));
const request = { atS: 3.25, from: 'A', to: 'TSC', channel: 'CHAN 1', label: 'RQS' };
const alarm = { atS: 8, from: 'TSC', label: 'breach', alarm: true };

test('keeps idle signalling near a message or an alarm, and counts the rest', () => {
  const thinned = thinLog([...idle, request, alarm], true);
  expect(thinned.reduce((sum, { count = 1 }) => sum + count, 0)).toBe(102);
  expect(thinned.filter(({ count }) => count).map(({ atS, count }) => [atS, count])).toEqual([
    [1.28, 18],
    [3.413333, 29],
    [9.6, 10],
  ]);
});

test('keeps it all if it is all that there is, or if no capture holds it', () => {
  expect(thinLog(idle, true)).toHaveLength(100);
  expect(thinLog([...idle, request], false)).toHaveLength(101);
});
