import { Then } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import { parseDcsCode } from '../../src/codec/dcs';
import { readBitRate, readModulation, readResponse } from '../../src/measure/dcs/encoder';
import { ownCode } from '../../src/measure/dcs/listen';
import { checkRecordedWord, checkWord } from '../../src/measure/dcs/word';
import { measure } from '../../src/measure/entered';
import { dcsModulationLimit } from '../../src/spec/limits/dcs';
import { toleranceLimit } from '../../src/spec/limits/ffsk';

Then('the radio sends the word of its own DCS code continuously', function (this: World) {
  const { trial } = this;
  return trial.recording ? checkRecordedWord(trial) : checkWord(trial, ownCode(trial), { plot: true });
});

Then(
  'the radio sends the word of each of these DCS codes continuously: {}',
  async function (this: World, codes: string) {
    for (const code of codes.split(/[\s,]+/)) await checkWord(this.trial, parseDcsCode(code).code);
  },
);

Then(
  'the DCS modulation is {int} to {int} Hz at 25 kHz spacing, {int} to {int} Hz at 12.5 kHz, or {int} to {int} % for AM',
  async function (
    this: World,
    wideLow: number,
    wideHigh: number,
    narrowLow: number,
    narrowHigh: number,
    amLow: number,
    amHigh: number,
  ) {
    const limit = dcsModulationLimit(this.trial.profile, {
      wideHz: [wideLow, wideHigh],
      narrowHz: [narrowLow, narrowHigh],
      depthPercent: [amLow, amHigh],
    });
    await measure(this.trial, limit, () => readModulation(this.trial, limit));
  },
);

Then(
  'DCS reaches {int} % of its modulation within {int} ms of keying',
  async function (this: World, percent: number, high: number) {
    const limit = { name: 'DCS encoder response time', unit: 'ms', high, source: 'MPT 1381 5.2.3' };
    await measure(this.trial, limit, () => readResponse(this.trial, percent / 100));
  },
);

Then(
  'the DCS bit rate is within {float} % of {float} bit\\/s',
  async function (this: World, percent: number, nominal: number) {
    const limit = toleranceLimit('DCS bit rate', 'bit/s', nominal, {
      value: percent * 1e4,
      source: 'MPT 1381 5.3.2',
    });
    await measure(this.trial, limit, () => readBitRate(this.trial, limit));
  },
);
