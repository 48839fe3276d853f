import { judge, margin, type Limit, type Reading } from '../bench/limit';
import type { Trial } from '../bench/trial';
import { worse } from '../bench/verdict';
import { SampleHistory } from '../dsp/sample-history';
import { testSet, type TestSet } from './test-set';
import type { Trace } from './trace';

const HISTORY_S = 16;

export interface Surveyor {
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
): Promise<number> {
  const { air, meter, sampleRate } = await recordingSet(trial);
  const kept = Math.round(HISTORY_S * sampleRate);
  const history = new SampleHistory(kept);
  const surveyor = start(sampleRate, () => {
    const from = Math.max(0, history.end - kept);
    return { sampleRate, startS: from / sampleRate, audio: history.view(from, history.end) };
  });
  meter.listen((audio) => {
    history.push(audio);
    surveyor.push(audio);
  });
  await air.wait(Infinity);
  surveyor.flush();
  return air.nowS;
}

/** Of many readings of one quantity, that with the worst verdict, and then the least margin. */
export function worstOf(limit: Limit, readings: readonly Reading[]): Reading {
  const inside = ({ value }: Reading): number => margin({ ...limit, value }) || 0;
  return readings
    .toSorted((a, b) => inside(a) - inside(b))
    .map((reading) => ({ reading, ...judge(limit, reading) }))
    .reduce((worst, next) => worse(worst, next)).reading;
}
