import { expect, it } from 'vitest';
import { readConditions, readEntered } from '../../../src/bench/controls/answers';

it.each([
  '-10 C 15.6 V',
  '−10°C, 15,6V',
  '-10 15.6',
  '15600 mV at 14 °F',
  '15.6 volts; 263.15 K',
  '-1.00000E+01 +1.56000E+01',
])('reads the conditions in "%s"', (answer) => {
  expect(readConditions(answer)).toEqual({ temperatureC: -10, supplyV: 15.6 });
});

it('reads a humidity too', () => {
  expect(readConditions('45 % RH 21 C 13.2 V')).toEqual({
    temperatureC: 21,
    supplyV: 13.2,
    humidityPercent: 45,
  });
});

it.each(['-10', '', '12 V 13 V', '20 C 21 C', '1 2 3', '9.91E37 12'])(
  'refuses the conditions "%s"',
  (answer) => {
    expect(() => readConditions(answer)).toThrow();
  },
);

it.each([
  ['1.5 kHz; 50 Hz', 'Hz', 1500, 50],
  ['1500; ±4 %', 'Hz', 1500, 60],
  ['-62 dB; 1,5 dB', 'dBc', -62, 1.5],
  ['40 dBm; 1 dB', 'W', 10, 2.589],
  ['5 W; 10 %', 'dBm', 36.99, 0.458],
  ['2 µV; 1 dB', 'dBµV emf', 6.021, 1],
  ['6 dBuV; 1', 'dBµV emf', 6, 1],
  ['0.1 s; 2', 'ms', 100, 2],
])('reads "%s" in %s', (answer, unit, value, uncertainty) => {
  expect(readEntered(`${answer}; HP 8920A; no. 7`, unit)).toEqual({
    value: expect.closeTo(value, 2),
    uncertainty: expect.closeTo(uncertainty, 2),
    instrument: 'HP 8920A; no. 7',
  });
});

it.each([
  ['48 dB', 'such as "48 dB; 0.5 dB; HP'],
  ['48 Hz; 1; meter', '"Hz" is not a unit that fits here'],
  ['48 dBm; 1; meter', '"dBm" is not a unit that fits here'],
  ['48; -1; meter', 'cannot be negative'],
  ['9.91E37; 1; meter', 'not a reading'],
])('refuses the entered value "%s"', (answer, message) => {
  expect(() => readEntered(answer, 'dB')).toThrow(message);
});
