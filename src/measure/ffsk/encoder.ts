import { TRANSMIT } from '../../bench/controls/radio';
import type { Limit, Reading } from '../../bench/limit';
import { clockPpm } from '../../bench/profile/calibration';
import { maxModulation } from '../../bench/profile/radio';
import type { Trial } from '../../bench/trial';
import { Inconclusive } from '../../bench/verdict';
import { BIT_RATE } from '../../codec/mpt1327';
import { countFrequency, withoutDc } from '../counter';
import { measure } from '../entered';
import { requireChoiceOfSignal, SETTLE_S, transmit } from '../keying';
import { tonePeaks } from '../peak-meter';
import { waveformPlot } from '../plots';
import { worstOf } from '../recording-survey';
import { fitSine } from '../sine-fit';
import { takeOnce } from '../takes';
import { testSet } from '../test-set';
import type { Trace } from '../trace';
import { times } from '../uncertainty';
import { CYCLES } from './elements';
import { hearFfsk, readFfsk } from './listen';
import type { PhaseQuantity } from './passages';
import { boundaryPhasePlot, eyePlot, ffskWaveformPlot } from './plots';

const TRAIN_S = 2;
/** A radio may be slow to start. */
const TRAIN_TRIES = 3;

const nominalToneHz = (bit: number): number => CYCLES[bit] * BIT_RATE;

/** A radio is asked for a train of one bit (MPT 1317 6.1.1). A TSC or a recording is measured as it is. */
const sendsTrains = (trial: Trial): boolean => !trial.recording && trial.profile.device.kind === 'radio';

/** The same train gives frequency and modulation, so it is heard on IQ if it may be wanted for both. */
async function hearTrain(trial: Trial, bit: number): Promise<{ trace: Trace; hz: Reading }> {
  requireChoiceOfSignal(trial);
  const { air, meter } = await testSet(trial, trial.hasIq ? 'modulation' : 'audio');
  const description = `an unbroken train of binary ${bit}s`;
  return takeOnce(trial, TRANSMIT, description, async () => {
    await transmit(trial, { signal: 'ffsk-train', setting: String(bit), description });
    await air.wait(SETTLE_S);
    for (let tries = 0; tries < TRAIN_TRIES; tries++) {
      const trace = await meter.record(TRAIN_S);
      for (const near of [bit, 1 - bit]) {
        const hz = countFrequency(
          trace.audio,
          trace.sampleRate,
          nominalToneHz(near),
          clockPpm(trial.profile),
        );
        if (Number.isFinite(hz.value) && isSteadyFromStart(trace, hz.value)) return { trace, hz };
      }
    }
    throw new Inconclusive(`No steady FFSK tone was heard for a train of ${bit}s.`);
  });
}

/** False if the tone began during the trace. */
function isSteadyFromStart({ audio, sampleRate }: Trace, hz: number): boolean {
  const cycles = Math.round((10 * sampleRate) / hz);
  const levelAt = (from: number): number => fitSine(audio, from, from + cycles, hz / sampleRate).amplitude;
  return levelAt(0) > levelAt(audio.length >> 1) / 2;
}

export async function readToneHz(trial: Trial, limit: Limit, bit: number): Promise<Reading> {
  if (sendsTrains(trial)) return (await hearTrain(trial, bit)).hz;
  return readFfsk(trial, 'audio', limit, ({ toneHz }) => toneHz[bit]);
}

/** Turns a reading on the meter's scale into hertz or per cent. */
export async function modulationUnits(trial: Trial): Promise<(reading: Reading) => Reading> {
  const { meter } = await testSet(trial, 'modulation');
  meter.requireScale();
  return (reading) => times(meter.scaled(reading), maxModulation(trial.profile).value);
}

/** The peak modulation of one tone. */
export async function readModulation(trial: Trial, limit: Limit, bit: number): Promise<Reading> {
  const inUnits = await modulationUnits(trial);
  if (!sendsTrains(trial))
    return readFfsk(trial, 'modulation', limit, (passage) => inUnits(passage.peaks()[bit]));
  const { value, unit } = maxModulation(trial.profile);
  const { trace, hz } = await hearTrain(trial, bit);
  const label = unit === 'Hz' ? 'Deviation (Hz)' : 'Depth (%)';
  trial.findings.plots.push(
    waveformPlot(`A train of ${bit}s`, { ...trace, audio: withoutDc(trace.audio) }, label, value, 0.005),
  );
  return worstOf(limit, tonePeaks(trace, () => hz.value).map(inUnits));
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
