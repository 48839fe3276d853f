import { describe, expect, test } from 'vitest';
import { converterDelay, Downconverter, Upconverter } from '../../../src/dsp/channeliser';
import { carrier, describeIq } from '../../devices/bench';

const CHANNEL_RATE = 48_000;
const OFFSET_HZ = 62_500;

function inBlocks(samples, values, convert) {
  const out = [];
  for (let at = 0; at < samples.length; at += values) out.push(...convert(samples.subarray(at, at + values)));
  return Float32Array.from(out);
}

describe.each([5, 20, 50])('a span of %i times the rate of a channel', (factor) => {
  const place = { spanRate: factor * CHANNEL_RATE, offsetHz: OFFSET_HZ, factor };
  const down = (span) => {
    const converter = new Downconverter(place);
    return inBlocks(span, 2 * 8 * factor, (block) => converter.take(block));
  };
  const up = (channel) => {
    const converter = new Upconverter(place);
    return inBlocks(channel, 2 * 8, (block) => {
      const span = new Float32Array(block.length * factor);
      converter.add(block, span);
      return span;
    });
  };
  const hear = (awayHz) =>
    describeIq(down(carrier(place.spanRate, OFFSET_HZ + awayHz, 160 * factor)).subarray(200), CHANNEL_RATE);

  test.each([-19_000, 0, 1000, 19_000])('keeps a carrier %i Hz from the channel', (awayHz) => {
    expect(hear(awayHz).amplitude).toBeCloseTo(0.5, 3);
    expect(hear(awayHz).offsetHz).toBeCloseTo(awayHz, 1);
  });

  test('shuts out the rest of the span by 85 dB', () => {
    for (let awayHz = 29_000; awayHz < place.spanRate - 29_000; awayHz += 1300 * factor) {
      expect(20 * Math.log10(hear(awayHz).amplitude / 0.5)).toBeLessThan(-85);
    }
  });

  test('sends a channel at its offset and level', () => {
    const sent = describeIq(up(carrier(CHANNEL_RATE, -3000, 160)).subarray(200 * factor), place.spanRate);
    expect(sent.amplitude).toBeCloseTo(0.5, 3);
    expect(sent.offsetHz).toBeCloseTo(OFFSET_HZ - 3000, 0);
  });

  test('delays a pulse after silence by what it says, and does not cut it short', () => {
    const channel = new Float32Array(2 * 160);
    channel[2 * 47] = 1;
    const span = up(channel);
    const sizes = Array.from({ length: span.length / 2 }, (_, at) =>
      Math.hypot(span[2 * at], span[2 * at + 1]),
    );
    const peak = 47 * factor + converterDelay(factor);
    expect(sizes.indexOf(Math.max(...sizes))).toBe(peak);
    for (let away = 1; away <= converterDelay(factor); away++) {
      expect(sizes[peak + away]).toBeCloseTo(sizes[peak - away], 6);
    }
  });
});
