import { expect, it } from 'vitest';
import { Air } from '../../../src/bench/air';
import { Scope } from '../../../src/station/scope';
import { carrier } from '../../devices/bench';

it('gives the level and the frequency of a tone and of a carrier, and says when the bench sends', async () => {
  const sampleRate = 48_000;
  const tone = Float32Array.from({ length: 480 }, (_, index) => 0.5 * Math.sin((2 * Math.PI * index) / 40));
  const block = [tone, carrier(sampleRate, -6000, 480, 0.1), new Float32Array(480)];
  const lanes = ['audio', 'iq', 'audio'].map((signal) => ({ role: 'air', signal }));
  const air = new Air({ sampleRate, lanes, blockSamples: 480, leadSamples: 0, exchange: () => block });
  const scope = new Scope(air);
  await air.wait(0.05);

  const [audio, iq, silent] = scope.view();
  for (const [{ levelDb, spectrumDb, fromHz, toHz }, decibels, hertz] of [
    [audio, -6, 1200],
    [iq, -20, -6000],
  ]) {
    const peak = Math.max(...spectrumDb);
    const columnHz = (toHz - fromHz) / (spectrumDb.length - 1);
    expect(levelDb).toBeCloseTo(decibels, 0);
    expect(Math.abs(peak - decibels)).toBeLessThanOrEqual(1);
    expect(Math.abs(fromHz + columnHz * spectrumDb.indexOf(peak) - hertz)).toBeLessThan(columnHz);
  }
  expect([silent.levelDb, scope.isSending]).toEqual([undefined, false]);
  air.send(0, tone);
  await air.wait(0.01);
  expect(scope.isSending).toBe(true);
});
