import { judge, margin, permittedUncertainty, type Limit, type Reading } from '../bench/limit';
import type { Trial } from '../bench/trial';
import { worse } from '../bench/verdict';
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

/** Plays a whole recording to a surveyor, who may look back over the last 16 s. Returns the recording's length. */
export async function surveyRecording(
  trial: Trial,
  start: (sampleRate: number, recent: () => Trace) => Surveyor,
  withIq = false,
): Promise<number> {
  const { air, meter, sampleRate } = await recordingSet(trial);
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
