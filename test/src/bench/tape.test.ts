import { expect, it } from 'vitest';
import { Tape } from '../../../src/bench/tape';

it('gives back what was written, across its pieces and around silence', () => {
  const tape = new Tape(200_000);
  const wanted = new Float32Array(250_000);
  expect(tape.blank).toBe(true);
  for (const atSample of [10, 32_700, 131_000, 199_990]) {
    const block = Float32Array.from({ length: 300 }, (_, index) => atSample + index);
    tape.write(block, atSample);
    if (atSample + block.length <= 200_000) wanted.set(block, atSample);
  }
  expect(tape.blank).toBe(false);
  for (const count of [32_800, 250_000]) {
    const read = tape.read(count);
    expect(read).toHaveLength(Math.min(count, 200_000));
    expect(read.findIndex((sample, index) => sample !== wanted[index])).toBe(-1);
  }
});
