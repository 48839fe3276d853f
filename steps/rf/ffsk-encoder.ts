import { Then } from '@cucumber/cucumber';
import type { Trial, World } from '../../src/bench/trial';
import { measure } from '../../src/measure/entered';
import { measurePhase, readModulation, readToneHz } from '../../src/measure/ffsk/encoder';
import { ordinaryFfsk, readFfsk } from '../../src/measure/ffsk/listen';
import { ffskWaveformPlot } from '../../src/measure/ffsk/plots';
import { measureAdjacentChannel } from '../../src/measure/ffsk/splatter';
import {
  BAND_III_DATA,
  modulationLimit,
  phaseLimit,
  toleranceLimit,
  type Tolerance,
} from '../../src/spec/limits/ffsk';
import { statedLimit } from '../../src/spec/limits/provisional';

/** "MPT1317:6.3" is cited as "MPT 1317 6.3". */
const cited = ({ clause }: Trial): string =>
  clause.startsWith('MPT1347') ? BAND_III_DATA : clause.replace(/^MPT(\d+):/, 'MPT $1 ');
const partsIn10000 = (trial: Trial, parts: number): Tolerance => ({
  value: 100 * parts,
  source: cited(trial),
});
const dataTolerance = (trial: Trial): Tolerance => statedLimit(trial.profile, 'dataPpm', cited(trial));

async function measureTone(trial: Trial, bit: number, hz: number, tolerance: Tolerance): Promise<void> {
  const limit = toleranceLimit(`tone for binary ${bit}`, 'Hz', hz, tolerance);
  await measure(trial, limit, () => readToneHz(trial, limit, bit));
}

async function measureBitRate(trial: Trial, nominal: number, tolerance: Tolerance): Promise<void> {
  const limit = toleranceLimit('bit rate', 'bit/s', nominal, tolerance);
  await measure(trial, limit, async () => {
    trial.findings.plots.push(ffskWaveformPlot(await ordinaryFfsk(trial, 'audio')));
    return readFfsk(trial, 'audio', limit, ({ bitRate }) => bitRate);
  });
}

Then(
  'binary {int} is within {int} part(s) in 10^4 of {int} Hz',
  function (this: World, bit: number, parts: number, hz: number) {
    return measureTone(this.trial, bit, hz, partsIn10000(this.trial, parts));
  },
);

Then(
  'binary {int} is within the data tolerance of {int} Hz',
  function (this: World, bit: number, hz: number) {
    return measureTone(this.trial, bit, hz, dataTolerance(this.trial));
  },
);

Then(
  'binary {int} is the tone at {int} Hz and not that at {int} Hz',
  async function (this: World, bit: number, hz: number, otherHz: number) {
    const reachHz = Math.abs(hz - otherHz) / 2;
    const limit = {
      name: `tone for binary ${bit}`,
      unit: 'Hz',
      low: hz - reachHz,
      high: hz + reachHz,
      source: cited(this.trial),
    };
    const { value } = await readToneHz(this.trial, limit, bit);
    this.trial.findings.check(Math.abs(value - hz) < Math.abs(value - otherHz), {
      requirement: `${cited(this.trial)}: binary ${bit} is sent as ${hz} Hz`,
      expected: `${hz} Hz`,
      seen: `${value.toFixed(0)} Hz`,
    });
  },
);

Then(
  'the bit rate is within {int} part(s) in 10^4 of {int} bit\\/s',
  function (this: World, parts: number, bitRate: number) {
    return measureBitRate(this.trial, bitRate, partsIn10000(this.trial, parts));
  },
);

Then('the bit rate is within the data tolerance of {int} bit\\/s', function (this: World, bitRate: number) {
  return measureBitRate(this.trial, bitRate, dataTolerance(this.trial));
});

Then('every element starts within the phase tolerance of 0 or 180 degrees', async function (this: World) {
  const { trial } = this;
  await measurePhase(
    trial,
    phaseLimit(trial.profile, 'phase at element boundaries', cited(trial)),
    'boundaryPhase',
  );
});

Then('no break in phase between elements is beyond the phase tolerance', async function (this: World) {
  const { trial } = this;
  await measurePhase(trial, phaseLimit(trial.profile, 'break in phase', cited(trial)), 'phaseBreak');
});

Then(
  'each FFSK tone has {int} to {int} % of the maximum modulation',
  async function (this: World, low: number, high: number) {
    const { trial } = this;
    for (const bit of [1, 0]) {
      const limit = modulationLimit(trial.profile, bit, low, high);
      await measure(trial, limit, () => readModulation(trial, limit, bit));
    }
  },
);

Then(
  'each adjacent channel has at most {int} dBc at 12.5 kHz spacing, {int} dBc at 25 kHz, or {float} µW',
  async function (this: World, narrowDbc: number, wideDbc: number, floorMicrowatts: number) {
    for (const side of ['upper', 'lower'] as const) {
      await measureAdjacentChannel(this.trial, side, { narrowDbc, wideDbc, floorMicrowatts });
    }
  },
);
