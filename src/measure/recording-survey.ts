import type { Air } from '../bench/air';
import { judge, margin, permittedUncertainty, type Limit, type Reading } from '../bench/limit';
import type { Trial } from '../bench/trial';
import type { TunedLane } from '../bench/tuning';
import { Inconclusive, NotTested, worse } from '../bench/verdict';
import { maxDeviationHz } from '../dsp/modulation';
import { SampleHistory } from '../dsp/sample-history';
import { testSet, type TestSet } from './test-set';
import type { Trace } from './trace';

const HISTORY_S = 16;
/** More than this share of readings cannot be out by chance. */
const STRAY_SHARE = 0.1;

interface Surveyor {
  push(audio: Float32Array): void;
  flush(): void;
}

/** The test set for a recording. Its audio is to scale wherever the scale is known. */
export function recordingSet(trial: Trial): Promise<TestSet> {
  return testSet(trial, trial.hasIq ? 'modulation' : 'audio');
}

/** What must be added to the audio of IQ that we tuned to its carrier, to show that carrier's true offset. */
function offsetOf({ findings, profile }: Trial, air: Air, needsSpectrum: boolean): number {
  const { signal, tuning }: TunedLane = air.port.lanes[air.lane('air')];
  if (!tuning) return 0;
  const { shiftHz, neighbourHz, remark } = tuning;
  const khz = (hz: number): string => `${Math.abs(hz / 1000).toFixed(1)} kHz ${hz > 0 ? 'above' : 'below'}`;
  if (remark) findings.observe(remark);
  if (shiftHz !== 0)
    findings.observe(
      `The recording was retuned to ${khz(shiftHz)} the channel, towards the carrier, since its own tuning may be that far out.`,
    );
  if (needsSpectrum && neighbourHz !== undefined) {
    throw new Inconclusive(
      `There is a signal ${khz(neighbourHz)} the carrier. A recording cannot show whether it is the device's own or another transmitter's.`,
    );
  }
  return signal === 'iq' && profile.radio.modulation === 'fm' ? shiftHz / maxDeviationHz(profile.radio) : 0;
}

/** Ends the scenario as NOT_TESTED if the frequency that the carrier should be on is not known. */
export function requireNamedChannel(air: Air): void {
  const { tuning }: TunedLane = air.port.lanes[air.lane('air')];
  if (tuning?.isGuess) throw new NotTested("Needs the channel's frequency: give --frequency or --offset.");
}

/** Plays a whole recording to a surveyor, who may look back over the last 16 s. Returns the recording's length. */
export async function surveyRecording(
  trial: Trial,
  start: (sampleRate: number, recent: () => Trace) => Surveyor,
  withIq = false,
): Promise<number> {
  const { air, meter, sampleRate } = await recordingSet(trial);
  const offset = offsetOf(trial, air, withIq);
  const kept = Math.round(HISTORY_S * sampleRate);
  const history = new SampleHistory(kept);
  const iq = withIq ? new SampleHistory(2 * kept) : undefined;
  if (iq) air.listen(air.lane('air'), (block) => iq.push(block));
  const surveyor = start(sampleRate, () => {
    const from = Math.max(0, history.end - kept);
    return {
      sampleRate,
      startS: from / sampleRate,
      audio: history.view(from, history.end),
      iq: iq?.view(2 * from, iq.end),
    };
  });
  meter.listen((audio) => {
    if (offset !== 0) for (let at = 0; at < audio.length; at++) audio[at] += offset;
    history.push(audio);
    surveyor.push(audio);
  });
  await air.wait(Infinity);
  surveyor.flush();
  return air.nowS;
}

/**
 * Among many vague readings a few miss by more than their uncertainty, by chance. If only a few fail, each is widened
 * to cover the worst of that many: the tail of Student's t for three degrees of freedom goes as the cube root.
 */
function withStraysWidened<T extends Reading>(limit: Limit, readings: readonly T[]): readonly T[] {
  const isStray = ({ value, uncertainty }: Reading): boolean =>
    uncertainty > permittedUncertainty(limit) && margin({ ...limit, value }) < -uncertainty;
  if (readings.filter(isStray).length > STRAY_SHARE * readings.length) return readings;
  return readings.map((reading) =>
    isStray(reading)
      ? { ...reading, uncertainty: reading.uncertainty * Math.cbrt(readings.length) }
      : reading,
  );
}

/** Of many readings of one quantity, that with the worst verdict, and then the least margin. */
export function worstOf<T extends Reading>(limit: Limit, readings: readonly T[]): T {
  const inside = ({ value }: Reading): number => margin({ ...limit, value }) || 0;
  // Missing a provisional limit is worse than a vague reading, although both are INCONCLUSIVE.
  const firm = { ...limit, provisional: undefined };
  return withStraysWidened(limit, readings)
    .toSorted((a, b) => inside(a) - inside(b))
    .map((reading) => ({ reading, ...judge(firm, reading) }))
    .reduce((worst, next) => worse(worst, next)).reading;
}
