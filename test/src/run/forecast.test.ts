import { expect, it } from 'vitest';
import { parseProfile } from '../../../src/bench/profile/load';
import { Forecast } from '../../../src/run/forecast';

const profile = parseProfile(
  `device: { kind: radio, name: R }
radio: { signalling: ffsk }
power: { source: mains, nominalV: 230 }
controls: { default: operator }`,
  'bench.yaml',
);
const some = (count, system = 'FFSK') =>
  Array.from({ length: count }, () => ({
    clause: 'X:1',
    steps: [`Given the radio has ${system} signalling`],
  }));

it('counts the scenarios that apply at the pace so far, and each soak once until it is done', async () => {
  let nowS = 0;
  const stages = [
    { conditions: 'normal', scenarios: [...some(4), ...some(50, 'DCS')] },
    ...['cold-low', 'cold-high', 'hot-low'].map((conditions) => ({ conditions, scenarios: some(1) })),
  ];
  const forecast = new Forecast(stages, profile, () => 1000 * nowS);
  expect(forecast.leftS()).toBeUndefined();
  for (const scenario of stages[0].scenarios.slice(0, 4)) forecast.finished(scenario);
  nowS = 40;
  const [coldS, hotS] = [3600 + 60, 3600 + 1800];
  expect(forecast.leftS()).toBe(3 * 10 + coldS + hotS);
  await forecast.control('set-conditions', { temperatureC: -10 }, () => (nowS += 5000));
  expect(forecast.leftS()).toBe(3 * 10 + hotS);
});
