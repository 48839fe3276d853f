import { expect, test } from 'vitest';
import { Pace } from '../../../devices/link/pace';
import { Random } from '../../../src/dsp/random';

/** A minute of buffers of 17 ms, most of which come up to 8 ms late. `arrivalOf` may hold one up further. */
function paceOf(arrivalOf) {
  const [pace, random] = [new Pace(0.001), new Random(1)];
  for (let streamS = 0, nowS = 0; streamS < 60; streamS += 0.017) {
    const lateS = 0.008 * (random.uint32() / 2 ** 32) ** 2;
    nowS = Math.max(nowS + 0.002, arrivalOf(streamS) + lateS);
    pace.arrived(streamS, nowS);
  }
  return pace;
}

test.each([
  ['a crystal that is 150 ppm slow', (streamS) => streamS * (1 + 150e-6)],
  ['a crystal that is 150 ppm fast', (streamS) => streamS * (1 - 150e-6)],
  ['a pause of 0.5 s', (streamS) => (streamS > 20 ? Math.max(streamS, 20.5) : streamS)],
  [
    'a pause of 25 s, whose backlog takes seconds to clear',
    (streamS) => (streamS > 9 ? Math.max(streamS, 34) : streamS),
  ],
])('%s is no loss', (_, arrivalOf) => {
  const { loss, soundS } = paceOf(arrivalOf);
  expect([loss, soundS > 59]).toEqual([undefined, true]);
});

test.each([0.003, 0.017, 1.5])('a loss of %f s is found, however long the stream goes on', (lostS) => {
  expect(paceOf((streamS) => streamS + (streamS > 5 ? lostS : 0)).loss).toMatch(/behind the clock/);
});

test('nothing after a late loss is vouched for', () => {
  expect(paceOf((streamS) => streamS + (streamS > 59 ? 0.017 : 0)).soundS).toBeLessThan(59);
});

test('losses that come again and again are found', () => {
  expect(paceOf((streamS) => streamS + 1.1 * Math.floor(streamS)).loss).toMatch(/behind the clock/);
});
