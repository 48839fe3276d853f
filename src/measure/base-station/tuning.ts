import { MONITOR_RECEIVER } from '../../bench/controls/radio';
import type { Limit, Reading } from '../../bench/limit';
import { clockPpm } from '../../bench/profile/calibration';
import { maxModulation } from '../../bench/profile/radio';
import type { Trial } from '../../bench/trial';
import { Inconclusive, NotTested } from '../../bench/verdict';
import { frequenciesOf } from '../../codec/mpt1327';
import { dbOfPower } from '../../dsp/decibels';
import { mean } from '../../dsp/statistics';
import { withoutDc } from '../counter';
import { meanLevel } from '../deviation';
import { ordinaryFfsk, readFfsk } from '../ffsk/listen';
import { requireNamedChannel } from '../recording-survey';
import type { Carrier } from '../signal-generator';
import { fitSine } from '../sine-fit';
import { testSet, type TestSet } from '../test-set';
import { meanOf, rootMeanSquare, times } from '../uncertainty';
import { requireChans, type Direction } from './channels';
import { keySpeech, received } from './speech';

const CARRIER_S = 0.3;
/** Noise has an envelope whose r.m.s. is 1.13 times its mean, and a carrier's is 1. */
const STEADY_ENVELOPE = 1.02;
/** The receiver's own spurs, and leakage from the next channel, are weaker than this share of the control channel. */
const LEAST_CARRIER = 0.03;
const SINAD = { toneHz: 1000, modulation: 0.6, edgeDb: 12, settleS: 0.04, durationS: 0.06 };
const LEVELS_DBUV = { low: -20, high: 40, halvings: 6 };
const ABOVE_SENSITIVITY_DB = 6;
/** Each edge is found roughly, then several times within this reach. */
const ROUGH_HALVINGS = 5;
const FINE_REACH_HZ = 640;
const FINE_HALVINGS = 4;
const REPEATS = 8;
/** Room for a carrier at the far skirt of a mistuned receiver, in channel spacings. */
const RATE_IN_SPACINGS = 3;

/** Adds the uncertainty of the bench's own tuning. */
function withTuning(
  trial: Trial,
  chan: number,
  direction: Direction,
  { value, uncertainty }: Reading,
): Reading {
  const { calibration, trunking } = trial.profile;
  const nominalHz = frequenciesOf(chan, trunking.channels.plan)?.[direction];
  if (nominalHz === undefined) throw new NotTested(`The channel plan gives no frequency for CHAN ${chan}.`);
  return {
    value,
    uncertainty: uncertainty + (nominalHz * (calibration.carrierPpm ?? clockPpm(trial.profile))) / 1e6,
  };
}

async function setFor(trial: Trial, chan: number): Promise<TestSet> {
  return (await testSet(trial, 'rf', RATE_IN_SPACINGS * trial.profile.radio.spacingHz)).on(chan);
}

async function keyedCarrier(trial: Trial, set: TestSet, chan: number): Promise<Reading> {
  const control = (await ordinaryFfsk(trial, 'rf')).trace.envelope ?? [0];
  await keySpeech(trial, set, chan);
  const { audio, envelope = audio } = await set.meter.record(CARRIER_S);
  const level = mean(envelope);
  if (!(rootMeanSquare(envelope) < STEADY_ENVELOPE * level && level > LEAST_CARRIER * mean(control)))
    throw new Inconclusive(`No carrier was heard on CHAN ${chan}, within 30 dB of the control channel's.`);
  return meanLevel(audio.subarray(audio.length >> 3));
}

/** How far a transmitter is from its nominal frequency, in hertz. The control channel is measured as it runs. */
export async function readCarrierError(trial: Trial, limit: Limit, chan: number): Promise<Reading> {
  const set = await setFor(trial, chan);
  requireNamedChannel(set.air);
  const errorHz = (level: Reading): Reading =>
    withTuning(trial, chan, 'forwardHz', times(level, maxModulation(trial.profile).value));
  if (chan === requireChans(trial)[0]) return readFfsk(trial, 'rf', limit, ({ carrier }) => errorHz(carrier));
  return errorHz(await keyedCarrier(trial, set, chan));
}

async function isClear(set: TestSet, carrier: Carrier): Promise<boolean> {
  const { audio, sampleRate } = await received(set, SINAD.toneHz, SINAD.modulation, carrier, SINAD);
  const { amplitude, misfit } = fitSine(withoutDc(audio), 0, audio.length, SINAD.toneHz / sampleRate);
  return dbOfPower(1 + amplitude ** 2 / 2 / misfit) > SINAD.edgeDb;
}

/** The point between `good` and `bad` at which `test` changes its answer. */
async function bisect(
  good: number,
  bad: number,
  halvings: number,
  test: (point: number) => Promise<boolean>,
): Promise<number> {
  const middle = (good + bad) / 2;
  if (halvings === 0) return middle;
  return (await test(middle))
    ? bisect(middle, bad, halvings - 1, test)
    : bisect(good, middle, halvings - 1, test);
}

/**
 * The centre of a receiver's response, in hertz from nominal: midway between the two offsets at which a signal 6 dB
 * above the level for 12 dB SINAD falls back to that SINAD.
 */
export async function readReceiverError(trial: Trial, chan: number): Promise<Reading> {
  trial.require(MONITOR_RECEIVER);
  const set = await setFor(trial, chan);
  set.air.lane('line');
  const strongDbuv = Math.min(LEVELS_DBUV.high, set.generator.maxLevelDbuv - ABOVE_SENSITIVITY_DB);
  await trial.control(MONITOR_RECEIVER, { chan });
  if (!(await isClear(set, { levelDbuv: strongDbuv }))) {
    throw new Inconclusive(
      `A signal of ${strongDbuv} dBµV emf on CHAN ${chan} was not heard clearly on the line.`,
    );
  }
  const sensitivity = await bisect(strongDbuv, LEVELS_DBUV.low, LEVELS_DBUV.halvings, (levelDbuv) =>
    isClear(set, { levelDbuv }),
  );
  const levelDbuv = sensitivity + ABOVE_SENSITIVITY_DB;
  const reachHz = 0.8 * trial.profile.radio.spacingHz;
  const edge = (goodHz: number, badHz: number, halvings: number): Promise<number> =>
    bisect(goodHz, badHz, halvings, (offsetHz) => isClear(set, { levelDbuv, offsetHz }));
  const rough = [await edge(0, reachHz, ROUGH_HALVINGS), await edge(0, -reachHz, ROUGH_HALVINGS)];
  if (rough.some((hz) => Math.abs(hz) > reachHz - FINE_REACH_HZ)) {
    throw new Inconclusive(`The receiver for CHAN ${chan} responds too far from it for us to find the edge.`);
  }
  const fine = (hz: number): Promise<number> =>
    edge(hz - Math.sign(hz) * FINE_REACH_HZ, hz + Math.sign(hz) * FINE_REACH_HZ, FINE_HALVINGS);
  const centres: number[] = [];
  while (centres.length < REPEATS) centres.push(((await fine(rough[0])) + (await fine(rough[1]))) / 2);
  const { value, uncertainty } = meanOf(centres);
  return withTuning(trial, chan, 'returnHz', {
    value,
    uncertainty: uncertainty + FINE_REACH_HZ / 2 ** FINE_HALVINGS,
  });
}
