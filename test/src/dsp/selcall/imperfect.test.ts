import { expect, test } from 'vitest';
import { TONE_TABLES, tonesOf } from '../../../../src/codec/selcall';
import { Random } from '../../../../src/dsp/random';
import { receiveSelcall } from '../../../../src/dsp/selcall/receiver';
import { inRoom, join, noisy, notes } from '../tone-signals';

const RATE = 8000;
const heardIn = (samples) =>
  receiveSelcall(noisy(join(2000, samples, 4000), 0.001), RATE).map(({ tones }) => tones);

test.each(['zvei', 'ccir', 'eea'])('reads %s calls of uneven levels in a room', (system) => {
  const { tonesHz, toneS } = TONE_TABLES[system];
  const random = new Random(1, system);
  for (let round = 0; round < 6; round++) {
    const tones = tonesOf(Array.from({ length: round % 2 ? 5 : 11 }, () => random.below(10)).join(''));
    const call = notes(
      RATE,
      [...tones].map((tone) => tonesHz[tone]),
      toneS,
      () => 0.5 * 10 ** (-0.7 * random.uniform()),
    );
    expect(heardIn(inRoom(join(call, 3000), RATE, -12, random))).toEqual([tones]);
  }
});

test.each([
  ['a hi-lo alert', [807, 1506, 807, 1506, 807, 1506, 807, 1506], 0.24],
  ['a warble on two ZVEI tones', Array(6).fill([1060, 1400]).flat(), 0.07],
  ['a three-note siren', Array(3).fill([1124, 1358, 1640]).flat(), 0.1],
  ['a chime', [1060, 1270, 1530], 0.25],
  ['a slow tune', [1047, 1175, 1319, 1397, 1568, 1760], 0.25],
])('hears no call in %s', (_, pitches, noteS) => {
  expect(heardIn(notes(RATE, pitches, noteS))).toEqual([]);
});

test('still hears a call of two pitches, when all its tones are 2 % sharp', () => {
  expect(
    heardIn(
      notes(
        RATE,
        [1060, 2600, 1060, 2600, 1060].map((hz) => 1.02 * hz),
        0.07,
      ),
    ),
  ).toEqual(['1E1E1']);
});
