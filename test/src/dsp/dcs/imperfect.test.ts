import { expect, test } from 'vitest';
import { DCS_STANDARD_CODES, dcsWord } from '../../../../src/codec/dcs';
import { modulateDcs } from '../../../../src/dsp/dcs/modulator';
import { DcsReceiver, receiveDcs } from '../../../../src/dsp/dcs/receiver';
import { highPass } from '../../../../src/dsp/filter';
import { tone } from '../../../../src/dsp/oscillator';
import { join, noisy, voice } from '../tone-signals';

const RATE = 8000;
const dcs = (code, durationS) =>
  noisy(modulateDcs(dcsWord(code), RATE, durationS, { amplitude: 0.1 }), 0.005);

test.each([
  [17, 2],
  [30, 2],
  [50, 2],
  [10, 4],
])('reads through a high-pass filter at %i Hz of order %i', (hz, order) => {
  for (const code of DCS_STANDARD_CODES.filter((_, index) => index % 6 === 0))
    expect(
      receiveDcs(highPass(RATE, hz, order).run(dcs(code, 1)), RATE).map((signal) => signal.code),
    ).toEqual([code]);
});

test('takes no CTCSS tone for a word', () => {
  for (const hz of [67, 71.9, 82.5, 94.8, 100, 123, 151.4])
    expect(receiveDcs(tone(RATE, hz, 0.1, 1.5), RATE)).toEqual([]);
});

function slipsIn(samples) {
  const starts = [];
  const receiver = new DcsReceiver(
    RATE,
    { ended: ({ startS }) => starts.push(startS) },
    { splitAtSlips: true },
  );
  receiver.push(samples);
  receiver.flush();
  return starts.slice(1);
}

test.each([21, 171, 200, 683])('places a loss of %i samples', (lost) => {
  const whole = dcs('023', 4);
  expect(slipsIn(join(whole.subarray(0, 2 * RATE), whole.subarray(2 * RATE + lost)))).toEqual([
    expect.closeTo(2, 1),
  ]);
});

test('takes neither speech nor a click for a loss', () => {
  const speech = voice(RATE, 4);
  expect(slipsIn(dcs('023', 4).map((value, at) => value + (at > RATE ? speech[at] : 0)))).toEqual([]);
  expect(slipsIn(dcs('023', 4).fill(0.5, 2 * RATE, 2 * RATE + 80))).toEqual([]);
});
