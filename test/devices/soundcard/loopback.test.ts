import { expect, test } from 'vitest';
import { LEARNING_FRAMES, Loopback } from '../../../devices/soundcard/loopback';
import { findTimingCode, timingCodeFrom } from '../../../devices/soundcard/timing-code';
import { tone } from '../../../src/dsp/oscillator';
import { converters } from './converters';

const FIRST = 10_000;
const BLOCK = 128;
const FILTERS = [31, 63, 127, 255].flatMap((length) => [0.42, 0.47].map((cutOff) => ({ length, cutOff })));

/** Through a coupling capacitor that cuts at 10 Hz, with a gain of -0.5. */
function through(response, sent) {
  let charge = 0;
  return sent.map((_, at) => {
    let sum = 0;
    for (let age = 0; age < response.length && age <= at; age++) sum += response[age] * sent[at - age];
    charge += ((2 * Math.PI * 10) / 48_000) * (sum - charge);
    return -0.5 * (sum - charge);
  });
}

test.each(FILTERS)('minimum-phase converters %j are modelled, and a slip of one frame shows', (filter) => {
  const signalAt = 1024 + LEARNING_FRAMES + 512;
  const signal = tone(48_000, 1800, 0.5, 0.04);
  const sent = timingCodeFrom(FIRST, signalAt + 2560);
  signal.forEach((value, at) => (sent[signalAt + at] += value));
  const heard = through(converters(filter), sent);
  const learnt = heard.subarray(1024, 1024 + LEARNING_FRAMES);
  const found = findTimingCode(learnt, FIRST, FIRST + 2000);
  const loopback = new Loopback(learnt, found);
  loopback.sent(signal, FIRST + signalAt);
  const matchesAt = (at, slip) => loopback.matches(heard.subarray(at, at + BLOCK), found + at - 1024 + slip);
  const blocks = Array.from({ length: 22 }, (_, index) => signalAt - 384 + index * BLOCK);
  expect(blocks.filter((at) => !matchesAt(at, 0))).toEqual([]);
  expect(blocks.filter((at) => matchesAt(at, 1))).toEqual([]);
  expect(loopback.gain).toBeCloseTo(-0.5, 1);
});
