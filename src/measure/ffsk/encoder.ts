import type { Limit, Reading } from '../../bench/limit';
import { clockPpm } from '../../bench/profile/calibration';
import { maxModulation } from '../../bench/profile/radio';
import type { Trial } from '../../bench/trial';
import { Inconclusive } from '../../bench/verdict';
import { BIT_RATE } from '../../codec/mpt1327';
import { countFrequency, toneAmplitude, withoutDc } from '../counter';
import { measure } from '../entered';
import { requireChoiceOfSignal, stopTransmitting, transmit } from '../keying';
import { waveformPlot } from '../plots';
import { testSet, type Need } from '../test-set';
import type { Trace } from '../trace';
import { times } from '../uncertainty';
import { CYCLES } from './elements';
import { hearFfsk, readFfsk, SETTLE_S } from './listen';
import type { PhaseQuantity } from './passages';
import { boundaryPhasePlot, eyePlot, ffskWaveformPlot } from './plots';

const TRAIN_S = 2;

const nominalToneHz = (bit: number): number => CYCLES[bit] * BIT_RATE;

/** A radio is asked for a train of one bit (MPT 1317 6.1.1). A TSC or a recording is measured as it is. */
const sendsTrains = (trial: Trial): boolean => !trial.recording && trial.profile.device.kind === 'radio';

async function hearTrain(trial: Trial, bit: number, need: Need): Promise<{ trace: Trace; hz: Reading }> {
  requireChoiceOfSignal(trial);
  const { air, meter } = await testSet(trial, need);
  await transmit(trial, {
    signal: 'ffsk-train',
    setting: String(bit),
    description: `an unbroken train of binary ${bit}s`,
  });
  await air.wait(SETTLE_S);
  const trace = await meter.record(TRAIN_S);
  await stopTransmitting(trial);
  for (const near of [bit, 1 - bit]) {
    const hz = countFrequency(trace.audio, trace.sampleRate, nominalToneHz(near), clockPpm(trial.profile));
    if (Number.isFinite(hz.value)) return { trace, hz };
  }
  throw new Inconclusive(`No steady FFSK tone was heard for a train of ${bit}s.`);
}

export async function readToneHz(trial: Trial, limit: Limit, bit: number): Promise<Reading> {
  if (sendsTrains(trial)) return (await hearTrain(trial, bit, 'audio')).hz;
  return readFfsk(trial, 'audio', limit, ({ toneHz }) => toneHz[bit]);
}

/** What `read` makes of the modulation of the tones, which it is given by bit value, in hertz or per cent. */
export async function readModulation(
  trial: Trial,
  limit: Limit,
  read: (tones: Reading[]) => Reading,
): Promise<Reading> {
  const { meter } = await testSet(trial, 'modulation');
  const inUnits = (tone: Reading): Reading => times(meter.scaled(tone), maxModulation(trial.profile).value);
  if (sendsTrains(trial)) return read((await trial.part(trainAmplitudes)).map(inUnits));
  return readFfsk(trial, 'modulation', limit, ({ amplitude }) => read(amplitude.map(inUnits)));
}

async function trainAmplitudes(trial: Trial): Promise<Reading[]> {
  const { value, unit } = maxModulation(trial.profile);
  const label = unit === 'Hz' ? 'Deviation (Hz)' : 'Depth (%)';
  const amplitudes: Reading[] = [];
  for (const bit of [1, 0]) {
    const { trace, hz } = await hearTrain(trial, bit, 'modulation');
    trial.findings.plots.push(
      waveformPlot(`A train of ${bit}s`, { ...trace, audio: withoutDc(trace.audio) }, label, value, 0.005),
    );
    amplitudes[bit] = toneAmplitude(trace.audio, trace.sampleRate, hz.value);
  }
  return amplitudes;
}

/**
 * Filters between the transmitter and us shift phase too. Until the profile says by how much, a reading outside the
 * limit cannot be charged to the device.
 */
export async function measurePhase(
  trial: Trial,
  limit: Limit & { high: number },
  quantity: PhaseQuantity,
): Promise<void> {
  const pathDegrees = trial.profile.calibration.phaseUncertaintyDegrees;
  await measure(trial, limit, async () => {
    const { value, uncertainty } = await readFfsk(trial, 'audio', limit, ({ [quantity]: phase }) => ({
      ...phase,
      uncertainty: phase.uncertainty + (pathDegrees ?? 0),
    }));
    const shown = (await hearFfsk(trial, 'audio')).withGreatest(quantity);
    if (quantity === 'phaseBreak') trial.findings.plots.push(ffskWaveformPlot(shown));
    else trial.findings.plots.push(eyePlot(shown), boundaryPhasePlot(shown, limit.high));
    if (pathDegrees !== undefined || Math.abs(value) <= limit.high) return { value, uncertainty };
    trial.findings.observe(
      "A receiver's filters or a lossy recording may have shifted the phase. Set calibration.phaseUncertaintyDegrees.",
    );
    return { value, uncertainty: Math.max(uncertainty, Math.abs(value)) };
  });
}
