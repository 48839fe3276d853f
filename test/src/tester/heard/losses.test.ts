import { expect, test } from 'vitest';
import { encode, toBits } from '../../../../src/codec/mpt1327';
import { modulate } from '../../../../src/dsp/ffsk';
import { Random } from '../../../../src/dsp/random';
import { lossesIn, sendersSlips, slipsOn } from '../../../../src/tester/heard/losses';
import { Reader } from '../../../../src/tester/heard/reader';
import { emptyChannel } from '../../../../src/tester/heard/transcript';
import { join } from '../../dsp/tone-signals';

const RATE = 48_000;
const SLOT = [
  { name: 'CCSC', fields: { SYS: 0x5109 } },
  { name: 'ALH', fields: { N: 1 } },
].flatMap((message) => toBits(encode(message)));
const control = (change = (bits) => bits) =>
  modulate(Array.from({ length: 100 }, (_, slot) => change(SLOT, slot)).flat(), RATE);
const clean = control();

function hear(samples) {
  const channel = emptyChannel(1, false);
  const transcript = { channels: [channel], messages: [], endS: 0 };
  const reader = new Reader(transcript, channel, 'forward', RATE);
  reader.push(samples);
  reader.flush();
  return { losses: lossesIn(transcript), blamed: sendersSlips(slipsOn(channel).slips) };
}

const MISHAPS = {
  loses: (before, count, after) => join(before, after.subarray(count)),
  repeats: (before, count, after) => join(before, before.subarray(-count), after),
  silences: (before, count, after) => join(before, count, after.subarray(count)),
};

test.each([
  ...[128, 480, 960, 1024, 2560, 4096, 4800].map((count) => ['loses', count]),
  ['repeats', 1024],
  ['silences', 1024],
])('a recorder that %s %i samples is never taken for the TSC', (mishap, count) => {
  const random = new Random(1, mishap, count);
  let found = 0;
  for (let round = 0; round < 4; round++) {
    const places = [8, 5, 2].map((second) => second * RATE + random.below(RATE));
    const { losses, blamed } = hear(
      places.reduce((all, at) => MISHAPS[mishap](all.subarray(0, at), count, all.subarray(at)), clean),
    );
    expect(blamed).toEqual([]);
    found += losses.length;
  }
  expect(found).toBeGreaterThanOrEqual(mishap === 'silences' ? 8 : 11);
  expect(found).toBeLessThanOrEqual(12);
});

test.each([
  [
    'adds 8 bits between slots',
    (bits, slot) => (slot % 40 === 20 ? [1, 0, 1, 0, 1, 0, 1, 0, ...bits] : bits),
  ],
  ['adds a bit to every slot', (bits) => [...bits, 1]],
  ['cuts 4 bits from a CCSC', (bits, slot) => (slot % 6 === 5 ? bits.slice(4) : bits)],
])('a TSC that %s is to blame', (_, change) => {
  const { losses, blamed } = hear(control(change));
  expect(losses).toEqual([]);
  expect(blamed.length).toBeGreaterThan(1);
});

test('an interruption is no loss', () => {
  const restart = modulate([1, 0, 1, 0, 1, 0, 1, 0, 1, 0, ...SLOT.slice(32), ...SLOT, ...SLOT], RATE);
  expect(hear(join(clean, 3000, restart))).toEqual({ losses: [], blamed: [] });
});
