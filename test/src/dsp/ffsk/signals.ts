import { burstBits, SYNC, withCheckBits } from '../../../../src/codec/mpt1327';
import { modulate } from '../../../../src/dsp/ffsk';

// Heard off air.
export const ALH = 0xffaaac01b00063c9n;
export const CCSC = 0x510905d1aaaac4d7n;
export const MAINT = 0x80dec46550c033f3n;
export const CLEAR = 0xaa0844680aaa3168n;

export const DATA = withCheckBits(0x123456789abc);

export function join(...parts) {
  const whole = new Float32Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/** The bits from `start` on, then 100 ms of silence. */
export function sent(bits, { rate = 9600, start = 200, ...shape } = {}) {
  return join(modulate(bits, rate, shape, start), new Float32Array(Math.round(rate / 10)));
}

export function burst(codewords, { sync = SYNC, preambleBits = 16, ...options } = {}) {
  return sent(burstBits(sync, [codewords], { preambleBits }), options);
}

export function slots(count) {
  return [ALH, ...Array.from({ length: count }, () => [CCSC, ALH]).flat()];
}

export function tone(hz, length, rate = 9600) {
  return Float32Array.from({ length }, (_, index) => 0.5 * Math.sin((2 * Math.PI * hz * index) / rate));
}
