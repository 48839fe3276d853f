import { Then, When } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import { parseSelcallCode, parseSelcallSystem, type SelcallSystem } from '../../src/codec/selcall';
import { measure } from '../../src/measure/entered';
import { measureFrequencies, measureModulation } from '../../src/measure/selcall/encoder';
import {
  checkCode,
  checkToneCount,
  hearCalls,
  measureDurations,
  type Heard,
} from '../../src/measure/selcall/format';
import { noteDepartures } from '../../src/measure/selcall/own-table';
import { measureResponse, readStartInterval } from '../../src/measure/selcall/start';
import { startIntervalLimit } from '../../src/spec/limits/selcall';

const heard = (): Heard => ({ calls: [] });

When('the radio sends its {selcall} call', async function (this: World, system: SelcallSystem) {
  Object.assign(this.trial.part(heard), await hearCalls(this.trial, system));
});

When(
  'the radio sends the {selcall} code that ends in {word}',
  async function (this: World, system: SelcallSystem, ending: string) {
    Object.assign(this.trial.part(heard), await hearCalls(this.trial, system, parseSelcallCode(ending)));
  },
);

Then('the call has {int} tones or more', function (this: World, least: number) {
  checkToneCount(this.trial, this.trial.part(heard), least);
});

Then('each tone lasts {int} ± {int} ms', function (this: World, nominalMs: number, toleranceMs: number) {
  measureDurations(this.trial, this.trial.part(heard), nominalMs, toleranceMs);
});

Then('the tones are those of the code', function (this: World) {
  const { trial } = this;
  checkCode(trial, trial.part(heard));
  for (const system of new Set(trial.part(heard).calls.map(({ table }) => table.name)))
    noteDepartures(trial, parseSelcallSystem(system), 'heard');
});

Then(
  'the {selcall} start interval is at least {int} ms',
  async function (this: World, system: SelcallSystem, leastMs: number) {
    await measure(this.trial, startIntervalLimit(system, leastMs), () =>
      readStartInterval(this.trial, system),
    );
  },
);

Then(
  'the {selcall} start interval is {int} ± {int} ms',
  async function (this: World, system: SelcallSystem, nominalMs: number, toleranceMs: number) {
    const limit = startIntervalLimit(system, nominalMs - toleranceMs, nominalMs + toleranceMs);
    await measure(this.trial, limit, () => readStartInterval(this.trial, system));
  },
);

Then(
  'each {selcall} tone, held for {int} s, is within {float} % of its frequency',
  function (this: World, system: SelcallSystem, heldS: number, percent: number) {
    return measureFrequencies(this.trial, system, heldS, percent);
  },
);

Then(
  'each {selcall} tone has {int} to {int} % of the maximum modulation',
  function (this: World, system: SelcallSystem, low: number, high: number) {
    return measureModulation(this.trial, system, low, high);
  },
);

Then(
  'the {selcall} call reaches {int} % of its modulation within {int} ms of keying, plus any RF rise time',
  function (this: World, system: SelcallSystem, percent: number, limitMs: number) {
    return measureResponse(this.trial, system, percent, limitMs);
  },
);
