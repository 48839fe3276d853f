import { Then } from '@cucumber/cucumber';
import type { Trial, World } from '../../src/bench/trial';
import { measureThreshold, sensitivityLimit } from '../../src/measure/coded-decoder';
import { DcsBench, OPERATING_RATE } from '../../src/measure/dcs/decoder';
import { measure } from '../../src/measure/entered';

/** For a test that sets no level. Through IQ, the decoder also hears its own receiver's noise. */
const anyBench = (trial: Trial): Promise<DcsBench> => DcsBench.open(trial, trial.hasIq ? 'rf' : 'audio');

Then(
  'DCS at the least modulation operates the decoder below the usable sensitivity limit',
  function (this: World) {
    const { trial } = this;
    const limit = sensitivityLimit(trial, 'DCS threshold', 'MPT 1381 6.1.3 a');
    return measureThreshold(trial, limit, OPERATING_RATE, () => DcsBench.open(trial, 'rf'));
  },
);

Then(
  'at least {int} % of {int} DCS transmissions at the usable sensitivity limit operate the decoder',
  async function (this: World, low: number, count: number) {
    const { trial } = this;
    const {
      high: levelDbuv,
      name,
      source,
      provisional,
    } = sensitivityLimit(trial, 'DCS success rate', 'MPT 1381 6.1.3 b');
    await measure(trial, { name, unit: '%', low, source, provisional }, async () =>
      (await DcsBench.open(trial, 'rf')).successRate(count, levelDbuv),
    );
  },
);

Then(
  'the DCS decoder stays idle for {int} s with no signal, and {int} s each of carrier and test tone',
  async function (this: World, noSignalS: number, eachS: number) {
    const bench = await anyBench(this.trial);
    await bench.checkIdle(
      'MPT 1381 6.1.3 a: the decoder does not operate without the code',
      noSignalS,
      eachS,
    );
  },
);

Then(
  'the DCS decoder closes within {int} s of the code ending, with or without carrier',
  async function (this: World, withinS: number) {
    await (await anyBench(this.trial)).checkCloses(withinS);
  },
);

Then(
  'with a group {int} code and test modulation {int} dB above the threshold, the audio reaches {int} % in less than {int} ms',
  async function (this: World, group: number, aboveDb: number, percent: number, high: number) {
    const { trial } = this;
    const limit = {
      name: 'DCS decoder response time',
      unit: 'ms',
      high,
      strict: true,
      source: 'MPT 1381 6.2.3',
    };
    await measure(trial, limit, async () =>
      (await DcsBench.open(trial, 'rf', group)).responseTime(percent / 100, aboveDb),
    );
  },
);

Then(
  /^the squelch opens at its threshold with (\d+) % (mark|space) bias$/,
  async function (this: World, percent: number, side: string) {
    await (await DcsBench.open(this.trial, 'rf')).checkBias((side === 'mark' ? percent : -percent) / 100);
  },
);
