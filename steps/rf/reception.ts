import { Then } from '@cucumber/cucumber';
import type { Trial, World } from '../../src/bench/trial';
import { NotTested } from '../../src/bench/verdict';
import { measure } from '../../src/measure/entered';
import { readSensitivity } from '../../src/measure/sensitivity';
import { testSet } from '../../src/measure/test-set';
import { statedLimit } from '../../src/spec/limits/provisional';
import {
  expectAccepted,
  expectErrorsCaught,
  isAnswered,
  requireAnswering,
} from '../../src/tester/facilities/reception/procedures';
import { switchOn } from '../../src/tester/procedures/units';
import type { Radio } from '../../src/tester/radio/radio';
import { testerOf } from '../../src/tester/session';
import type { Tester } from '../../src/tester/tester';

const SENSITIVITY_TRIALS = 150;

async function oneRadio(trial: Trial, signal: 'audio' | 'iq'): Promise<[Tester, Radio]> {
  const tester = await testerOf(trial, { signal });
  return [tester, await switchOn(tester, 'A')];
}

Then(
  'the TSC answers at least {int} of {int} requests at a deviation of {int} Hz',
  async function (this: World, least: number, attempts: number, deviationHz: number) {
    const { trial } = this;
    if (!trial.recording && !trial.hasIq && trial.profile.calibration.sendFullScaleHz === undefined) {
      throw new NotTested(
        'Needs IQ, or the deviation that we send at full scale (calibration.sendFullScaleHz).',
      );
    }
    const requirement = `MPT 1347 5.2.2: data at a deviation of ${deviationHz} Hz is received`;
    await expectAccepted(...(await oneRadio(trial, trial.hasIq ? 'iq' : 'audio')), {
      requirement,
      signal: { deviationHz },
      least,
      attempts,
    });
  },
);

Then(
  /^the TSC answers at least (\d+) of (\d+) requests sent at the (earliest|latest) time allowed$/,
  async function (this: World, least: number, attempts: number, timing: 'earliest' | 'latest') {
    const requirement = `MPT 1327 6.2.1.3: a request sent at the ${timing} time allowed is received`;
    await expectAccepted(...(await oneRadio(this.trial, 'audio')), {
      requirement,
      signal: { timing },
      least,
      attempts,
    });
  },
);

Then(
  'the TSC ignores or rightly repairs each of {int} requests with {int} wrong bit(s)',
  async function (this: World, attempts: number, errors: number) {
    await expectErrorsCaught(...(await oneRadio(this.trial, 'audio')), errors, attempts);
  },
);

Then(
  '{int} % of requests at a deviation of {int} Hz are answered at the data reception level',
  async function (this: World, percent: number, deviationHz: number) {
    const { trial } = this;
    const { value: high, ...origin } = statedLimit(trial.profile, 'dataReceptionDbuv', 'MPT 1347 C.1');
    const limit = { name: 'data sensitivity', unit: 'dBµV emf', high, ...origin };
    await measure(trial, limit, async () => {
      const { generator } = await testSet(trial, 'rf');
      const { maxLevelDbuv } = generator;
      const [tester, radio] = await oneRadio(trial, 'iq');
      await requireAnswering(tester, radio);
      const attempt = (levelDbuv: number): Promise<boolean> =>
        isAnswered(tester, radio, {
          deviationHz,
          marginal: true,
          carrierAmplitude: generator.amplitudeAt(levelDbuv),
        });
      return readSensitivity(trial, limit, {
        attempt,
        success: percent / 100,
        trials: SENSITIVITY_TRIALS,
        maxLevelDbuv,
      });
    });
  },
);
