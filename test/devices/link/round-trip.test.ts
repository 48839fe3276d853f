import { expect, test } from 'vitest';
import { withRoundTrip } from '../../../devices/link/round-trip';
import { connectTo } from '../bench';

test.each([3, 4, 9])('what is sent arrives %i samples later, on audio and IQ lanes', (delay) => {
  const lanes = [{ signal: 'audio' }, { signal: 'iq' }];
  const mirror = { sampleRate: 1000, blockSamples: 4, leadSamples: 1, lanes, exchange: (sent) => sent };
  const port = withRoundTrip(mirror, (5 + delay) / 1000);
  const heard = [[], []];
  for (let block = 0; block < 5; block++) {
    const sent = [4, 8].map((length) => Float32Array.from({ length }, (_, at) => 1 + block * length + at));
    port.exchange(sent).forEach((lane, index) => heard[index].push(...lane));
  }
  const counting = (length, late) => Array.from({ length }, (_, at) => Math.max(0, 1 + at - late));
  expect(port.leadSamples).toBe(1 + delay);
  expect(heard).toEqual([counting(20, delay), counting(40, 2 * delay)]);
});

test('a simulated device has the round trip that the profile asks for', async () => {
  const device = await connectTo({ type: 'simulated', roundTripMs: 250 });
  const { leadSamples, blockSamples, sampleRate } = await device.open({ signal: 'iq' });
  expect((leadSamples + blockSamples) / sampleRate).toBe(0.25);
});
