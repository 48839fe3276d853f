import { describe, expect, it } from 'vitest';
import { burstBits, encode, SYNC } from '../../../../src/codec/mpt1327';
import { decodingOnce, freshReceiver, type MakeReceiver, modulate } from '../../../../src/dsp/ffsk';

const RATE = 48_000;
const BLOCK = 960;
const words = [1, 2, 3].map((IDENT1) => [encode({ name: 'AHY', fields: { IDENT1 } })]);
const signal = modulate(burstBits(SYNC, words), RATE, {}, 5000);

/** Each event, with the place of the block that brought it. */
function hear(make: MakeReceiver, samples: Float32Array, isWhole = true): unknown[] {
  const heard: unknown[] = [];
  let at = 0;
  const receiver = make(RATE, {
    codeword: (word) => heard.push({ at, word }),
    burstEnd: (burst) => heard.push({ at, burst }),
  });
  for (; at < samples.length; at += BLOCK) receiver.push(samples.subarray(at, at + BLOCK));
  if (isWhole) receiver.flush();
  return heard;
}

describe('decoding a signal once', () => {
  const expected = hear(freshReceiver, signal);

  it('tells each listener what a receiver of its own would, and as soon', () => {
    const make = decodingOnce();
    expect(expected).toHaveLength(words.length + 1);
    expect(hear(make, signal)).toEqual(expected);
    expect(hear(make, new Float32Array(signal.length))).toEqual(expected);
  });

  it('keeps nothing from a listener that gave up part way', () => {
    const make = decodingOnce();
    expect(hear(make, signal.subarray(0, signal.length / 2 + 5000), false)).not.toEqual([]);
    expect(hear(make, signal)).toEqual(expected);
  });
});
