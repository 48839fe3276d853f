import { MONITOR_RECEIVER } from '../../bench/controls/radio';
import type { Mark } from '../../bench/evidence';
import type { Limit, Reading } from '../../bench/limit';
import type { Trial } from '../../bench/trial';
import { Inconclusive, NotTested } from '../../bench/verdict';
import { dbOfAmplitude } from '../../dsp/decibels';
import { Oscillator } from '../../dsp/oscillator';
import { departure, responsePlot, sweepResponse, type Sweep } from '../audio-response';
import { selectiveAmplitude, withoutDc } from '../counter';
import { requireChoiceOfSignal, transmit } from '../keying';
import { totalPeak } from '../peak-meter';
import { waveformPlot } from '../plots';
import type { Carrier } from '../signal-generator';
import { testSet, type TestSet } from '../test-set';
import type { Trace } from '../trace';
import { widen } from '../uncertainty';
import { requireChans } from './channels';

export const KEY_UP_S = 0.3;
const SETTLE_S = 0.1;
const TONE_S = 0.06;
/** A low tone is held for this many cycles, to tell it from the highest CTCSS. */
const LEAST_CYCLES = 45;
const TEST_HZ = 1000;
/** The line level at which the modulator's gain is found. */
const PROBE_LEVEL = 0.01;
export const NORMAL_MODULATION = 0.6;
/** Low enough to stay clear of the limiter at the top of the band. */
const RESPONSE_MODULATION = 0.2;
const OVERDRIVE = 10;
/** A limiter takes time to let its gain up again, and the next measurement must not find it down. */
const RECOVERY_S = 2;
const OVERDRIVE_TONES_HZ = [307, 613, 1021, 1531, 2039, 2549];

const durationOf = (hz: number): number => Math.max(TONE_S, LEAST_CYCLES / hz);

/** Keys a transmitter of the TSC from its line input. */
export async function keySpeech(trial: Trial, { air }: TestSet, chan: number): Promise<void> {
  requireChoiceOfSignal(trial);
  const description = `the audio from the bench's line output as speech, on CHAN ${chan}, with no data`;
  await transmit(trial, { signal: 'speech', setting: String(chan), description });
  await air.wait(KEY_UP_S);
}

function toneSource({ sampleRate }: TestSet, hz: number, amplitude: number): (out: Float32Array) => boolean {
  const oscillator = new Oscillator(sampleRate, hz);
  return (out) => {
    oscillator.add(out, amplitude);
    return true;
  };
}

/** What is transmitted for a tone on the line. */
export async function transmitted(
  set: TestSet,
  hz: number,
  level: number,
  durationS = durationOf(hz),
): Promise<Trace> {
  if (level > 1)
    throw new NotTested(
      `Needs ${dbOfAmplitude(level).toFixed(0)} dB more level on the line than the bench can give.`,
    );
  const tone = set.feedLine(toneSource(set, hz, level));
  await set.air.wait(set.air.earliestS - set.air.nowS + SETTLE_S);
  const trace = await set.meter.record(durationS);
  tone.stop();
  return trace;
}

/** What the line carries for a tone on the air. */
export async function received(
  set: TestSet,
  hz: number,
  modulation: number,
  carrier: Carrier = {},
  { settleS, durationS } = { settleS: SETTLE_S, durationS: durationOf(hz) },
): Promise<Trace> {
  const signal = set.generator.start(toneSource(set, hz, modulation), carrier);
  await set.air.wait(set.air.earliestS - set.air.nowS + settleS);
  const trace = await set.speaker(durationS);
  signal.stop();
  return trace;
}

export const amplitudeIn = ({ audio, sampleRate }: Trace, hz: number): Reading =>
  selectiveAmplitude(audio, sampleRate, hz);

export function requireHeard(amplitude: Reading, what: string): Reading {
  if (!(amplitude.value > 10 * amplitude.uncertainty))
    throw new Inconclusive(`The test tone was not heard ${what}.`);
  return amplitude;
}

/** The instruments on one channel and the line. The control channel's lane need not say which CHAN it is. */
async function setOn(trial: Trial, chan: number): Promise<TestSet> {
  const set = await testSet(trial, 'modulation');
  set.air.lane('line');
  return chan === requireChans(trial)[0] ? set : set.on(chan);
}

/** A transmitter under speech, and the line level for a modulation at 1 kHz. */
export async function speechTransmitter(
  trial: Trial,
  chan: number,
): Promise<{ set: TestSet; levelFor: (modulation: number) => number }> {
  const set = await setOn(trial, chan);
  await keySpeech(trial, set, chan);
  const probe = requireHeard(
    amplitudeIn(await transmitted(set, TEST_HZ, PROBE_LEVEL), TEST_HZ),
    'on the air',
  );
  if (probe.value > NORMAL_MODULATION) {
    throw new Inconclusive('Even a weak tone on the line may reach the limiter. Attenuate the line output.');
  }
  return { set, levelFor: (modulation) => (PROBE_LEVEL * modulation) / probe.value };
}

/** The greatest modulation, at any of several tones 20 dB above the level for 60 %. */
export async function readPeakModulation(trial: Trial, hzPerUnit: number, chan: number): Promise<Reading> {
  const { set, levelFor } = await speechTransmitter(trial, chan);
  const peaks: (Reading & { hz: number; trace: Trace })[] = [];
  for (const hz of OVERDRIVE_TONES_HZ) {
    const trace = await transmitted(set, hz, OVERDRIVE * levelFor(NORMAL_MODULATION));
    requireHeard(amplitudeIn(trace, hz), `on the air at ${hz} Hz, when overdriven`);
    peaks.push({ ...totalPeak(trace, hz), hz, trace: { ...trace, audio: withoutDc(trace.audio) } });
  }
  // Each transmitter but the last recovers while the others are measured. The line must first fall silent.
  const isLast = chan === requireChans(trial).at(-1);
  await set.air.wait(set.air.earliestS - set.air.nowS + (isLast ? RECOVERY_S : SETTLE_S));
  const worst = peaks.reduce((most, peak) => (peak.value > most.value ? peak : most));
  const plot = waveformPlot(
    `CHAN ${chan}, overdriven at ${worst.hz} Hz`,
    worst.trace,
    'Deviation (Hz)',
    hzPerUnit,
    4 / worst.hz,
  );
  const marks = [hzPerUnit, -hzPerUnit].map((from): Mark => ({
    axis: 'y',
    from,
    label: 'Maximum',
    kind: 'limit',
  }));
  trial.findings.plots.push({ ...plot, marks });
  return set.meter.scaled(worst);
}

type Band = Pick<Sweep, 'lowHz' | 'highHz'>;

async function readResponse(
  trial: Trial,
  title: string,
  { high = 0 }: Limit,
  sweep: Sweep,
): Promise<Reading> {
  const flatness = trial.profile.calibration.modulationUncertaintyPercent / 100;
  requireHeard(await sweep.amplitudeAt(TEST_HZ), 'at 1 kHz');
  const points = await sweepResponse({
    ...sweep,
    amplitudeAt: async (hz) => widen(await sweep.amplitudeAt(hz), flatness),
  });
  trial.findings.plots.push(responsePlot(title, points, high, sweep.slope));
  if (points.some(({ value }) => Math.abs(value) > high)) {
    trial.findings.observe(`${title}: it would leave a mask that was centred on its level at 1 kHz.`);
  }
  return departure(points);
}

export async function readTransmitResponse(
  trial: Trial,
  limit: Limit,
  band: Band,
  chan: number,
): Promise<Reading> {
  const { set, levelFor } = await speechTransmitter(trial, chan);
  const amplitudeAt = async (hz: number): Promise<Reading> =>
    amplitudeIn(await transmitted(set, hz, levelFor(RESPONSE_MODULATION)), hz);
  return readResponse(trial, `Transmit speech response of CHAN ${chan}`, limit, {
    ...band,
    slope: 1,
    amplitudeAt,
  });
}

export async function readReceiveResponse(
  trial: Trial,
  limit: Limit,
  band: Band,
  chan: number,
): Promise<Reading> {
  trial.require(MONITOR_RECEIVER);
  const set = await setOn(trial, chan);
  await trial.control(MONITOR_RECEIVER, { chan });
  const amplitudeAt = async (hz: number): Promise<Reading> =>
    amplitudeIn(await received(set, hz, RESPONSE_MODULATION), hz);
  return readResponse(trial, `Receive speech response of CHAN ${chan}`, limit, {
    ...band,
    slope: -1,
    amplitudeAt,
  });
}
