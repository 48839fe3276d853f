import { MONITOR_RECEIVER } from '../../bench/controls/radio';
import type { Mark } from '../../bench/evidence';
import type { Limit, Reading } from '../../bench/limit';
import type { Trial } from '../../bench/trial';
import { Inconclusive, NotTested } from '../../bench/verdict';
import { dbOfAmplitude } from '../../dsp/decibels';
import { receiveAll } from '../../dsp/ffsk';
import { lowPass } from '../../dsp/filter';
import { Oscillator } from '../../dsp/oscillator';
import { departure, responsePlot, sweepResponse, type Sweep } from '../audio-response';
import { toneAmplitude, withoutDc } from '../counter';
import { peakSwing } from '../deviation';
import { requireChoiceOfSignal, stopTransmitting, transmit } from '../keying';
import { waveformPlot } from '../plots';
import type { Carrier } from '../signal-generator';
import { testSet, type TestSet } from '../test-set';
import type { Trace } from '../trace';
import { ratioDb, widen } from '../uncertainty';
import { requireChans } from './channels';

const KEY_UP_S = 0.3;
const SETTLE_S = 0.1;
const TONE_S = 0.15;
const TEST_HZ = 1000;
/** The line level at which the modulator's gain is found. */
const PROBE_LEVEL = 0.01;
const NORMAL_MODULATION = 0.6;
/** Low enough to stay clear of the limiter at the top of the band. */
const RESPONSE_MODULATION = 0.2;
const OVERDRIVE = 10;
/** A limiter takes time to let its gain up again, and the next measurement must not find it down. */
const RECOVERY_S = 2;
const OVERDRIVE_TONES_HZ = [307, 613, 1021, 1531, 2039, 2549];
/** Keeps the harmonics of limited speech, and little more of the discriminator's noise. */
const METER_BANDWIDTH_HZ = 7500;
/** FFSK has a null at 600 Hz. This is there, and midway between two of a control channel's spectral lines. */
const MUTING_TONE_HZ = 604.7;
const MUTING_S = 2;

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
async function transmitted(set: TestSet, hz: number, level: number, durationS = TONE_S): Promise<Trace> {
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
  durationS = TONE_S,
): Promise<Trace> {
  const signal = set.generator.start(toneSource(set, hz, modulation), carrier);
  await set.air.wait(set.air.earliestS - set.air.nowS + durationS * (SETTLE_S / TONE_S));
  const trace = await set.speaker(durationS);
  signal.stop();
  return trace;
}

const amplitudeIn = ({ audio, sampleRate }: Trace, hz: number): Reading =>
  toneAmplitude(audio, sampleRate, hz);

function requireHeard(amplitude: Reading, what: string): Reading {
  if (!(amplitude.value > 10 * amplitude.uncertainty))
    throw new Inconclusive(`The test tone was not heard ${what}.`);
  return amplitude;
}

/** The control channel's transmitter under speech, and the line level for a modulation at 1 kHz. */
async function speechTransmitter(
  trial: Trial,
): Promise<{ set: TestSet; levelFor: (modulation: number) => number }> {
  const set = await testSet(trial, 'modulation');
  set.air.lane('line');
  await keySpeech(trial, set, requireChans(trial)[0]);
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
export async function readPeakModulation(trial: Trial, hzPerUnit: number): Promise<Reading> {
  const { set, levelFor } = await speechTransmitter(trial);
  const limited = ({ audio, sampleRate }: Trace): Float32Array =>
    lowPass(sampleRate, Math.min(METER_BANDWIDTH_HZ, 0.45 * sampleRate))
      .run(audio)
      .subarray(audio.length >> 3);
  const quiet = limited(await transmitted(set, TEST_HZ, 0));
  const peaks: (Reading & { hz: number; trace: Trace })[] = [];
  for (const hz of OVERDRIVE_TONES_HZ) {
    const trace = await transmitted(set, hz, OVERDRIVE * levelFor(NORMAL_MODULATION));
    requireHeard(amplitudeIn(trace, hz), `on the air at ${hz} Hz, when overdriven`);
    const audio = limited(trace);
    peaks.push({ ...peakSwing(audio, quiet), hz, trace: { ...trace, audio: withoutDc(audio) } });
  }
  await set.air.wait(RECOVERY_S);
  await stopTransmitting(trial);
  const worst = peaks.reduce((most, peak) => (peak.value > most.value ? peak : most));
  const plot = waveformPlot(
    `Overdriven at ${worst.hz} Hz`,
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

/** How far a tone on the line falls when data takes the transmitter, in decibels. */
export async function readMuting(trial: Trial, leastDb: number): Promise<Reading> {
  const { set, levelFor } = await speechTransmitter(trial);
  const level = levelFor(NORMAL_MODULATION);
  const open = requireHeard(
    amplitudeIn(await transmitted(set, MUTING_TONE_HZ, level), MUTING_TONE_HZ),
    'on the air',
  );
  const [chan] = requireChans(trial);
  const description = `its normal data on CHAN ${chan}, with the bench's line output still at the speech input`;
  await transmit(trial, { signal: 'data-over-speech', setting: String(chan), description });
  await set.air.wait(KEY_UP_S);
  const trace = await transmitted(set, MUTING_TONE_HZ, level, MUTING_S);
  await stopTransmitting(trial);
  if (receiveAll(trace.audio, trace.sampleRate).codewords.length === 0)
    throw new Inconclusive('No data was heard while the tone was applied.');
  const muted = amplitudeIn(trace, MUTING_TONE_HZ);
  const reading = ratioDb(open, muted);
  const bound = ratioDb(open, { value: muted.value + muted.uncertainty, uncertainty: 0 });
  if (muted.uncertainty < muted.value / 10 || bound.value < leastDb) return reading;
  trial.findings.observe(
    'What is left of the tone is too weak to read well, so the muting is at least the figure given.',
  );
  return bound;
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

export async function readTransmitResponse(trial: Trial, limit: Limit, band: Band): Promise<Reading> {
  const { set, levelFor } = await speechTransmitter(trial);
  const amplitudeAt = async (hz: number): Promise<Reading> =>
    amplitudeIn(await transmitted(set, hz, levelFor(RESPONSE_MODULATION)), hz);
  const reading = await readResponse(trial, 'Transmit speech response', limit, {
    ...band,
    slope: 1,
    amplitudeAt,
  });
  await stopTransmitting(trial);
  return reading;
}

export async function readReceiveResponse(trial: Trial, limit: Limit, band: Band): Promise<Reading> {
  trial.require(MONITOR_RECEIVER);
  const set = await testSet(trial, 'modulation');
  set.air.lane('line');
  await trial.control(MONITOR_RECEIVER, { chan: requireChans(trial)[0] });
  const amplitudeAt = async (hz: number): Promise<Reading> =>
    amplitudeIn(await received(set, hz, RESPONSE_MODULATION), hz);
  return readResponse(trial, 'Receive speech response', limit, { ...band, slope: -1, amplitudeAt });
}
