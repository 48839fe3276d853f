import { expect, it } from 'vitest';
import { ffsk, instruments, mpt1327 } from '../../../src/api/signals';
import { profileWith } from '../tester/bench';

it('carries a codeword of any information bits through the modem', () => {
  const codeword = mpt1327.withCheckBits(0x89abcdef1234);
  const [heard, ...more] = ffsk.demodulate(ffsk.modulate([codeword], 48000));
  expect([heard.codeword, more]).toEqual([0x89abcdef1234fd42n, []]);
  expect(heard.startS).toBeCloseTo(32 / 1200, 3);
});

it('reads a tone to within its uncertainty', () => {
  const samples = Float32Array.from(
    { length: 9600 },
    (_, index) => 0.25 * Math.sin((2 * Math.PI * 1003.7 * index) / 9600),
  );
  const audio = { samples, sampleRate: 9600 };
  const { value, uncertainty } = instruments.toneFrequency({ profile: profileWith('') }, audio, 1000);
  expect(Math.abs(value - 1003.7)).toBeLessThanOrEqual(uncertainty);
  expect(instruments.toneAmplitude(audio, 1003.7).value).toBeCloseTo(0.25, 3);
});
