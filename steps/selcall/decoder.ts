import { Then } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import type { SelcallSystem } from '../../src/codec/selcall';
import { measureThreshold, sensitivityLimit } from '../../src/measure/coded-decoder';
import { checkMonitor, SelcallBench } from '../../src/measure/selcall/decoder';
import { LEAST_MODULATION } from '../../src/spec/limits/selcall';

const NOMINAL_MODULATION = 0.7;

Then(
  'with its {selcall} decoder set, the operator can tell a busy channel from a free one',
  function (this: World, system: SelcallSystem) {
    return checkMonitor(this.trial, system);
  },
);

Then(
  '{int} % of {selcall} calls at {int} % modulation succeed below the usable sensitivity limit',
  function (this: World, success: number, system: SelcallSystem, modulation: number) {
    const { trial } = this;
    const limit = sensitivityLimit(trial, `${system.toUpperCase()} threshold`, 'MPT 1316 6.1.3');
    return measureThreshold(trial, limit, success / 100, () =>
      SelcallBench.open(trial, 'rf', system, modulation / 100),
    );
  },
);

Then(
  'the {selcall} decoder stays idle for {int} s with no signal, and {int} s each of carrier and test tone',
  async function (this: World, system: SelcallSystem, noSignalS: number, eachS: number) {
    const bench = await SelcallBench.open(
      this.trial,
      this.trial.hasIq ? 'rf' : 'audio',
      system,
      NOMINAL_MODULATION,
    );
    await bench.checkIdle('MPT 1316 6.1.3: the decoder does not operate without a call', noSignalS, eachS);
  },
);

Then(
  'no nearby {selcall} code at {int} % modulation operates the decoder, {int} dB above its threshold',
  async function (this: World, system: SelcallSystem, modulation: number, aboveDb: number) {
    const bench = await SelcallBench.open(this.trial, 'rf', system, LEAST_MODULATION);
    await bench.checkSelectivity(modulation / 100, aboveDb);
  },
);
