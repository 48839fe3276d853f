import type { Reading } from '../../bench/limit';
import type { Trial } from '../../bench/trial';
import { Inconclusive, NotTested } from '../../bench/verdict';
import type { SelcallSystem } from '../../codec/selcall';
import { mean } from '../../dsp/statistics';
import { encoderResponseLimit } from '../../spec/limits/selcall';
import { measure } from '../entered';
import { requireIdleBefore } from '../keyed-trace';
import type { Moment } from '../keying';
import { responseTime } from '../response-time';
import { SUB_AUDIO_EDGE_S, withoutSubAudio } from '../sub-audio';
import type { Need } from '../test-set';
import { excerpt, type Trace } from '../trace';
import { times } from '../uncertainty';
import { showCalls } from './format';
import { hearCall, ownCode } from './listen';
import type { TimedTone } from './tone-timing';

/** A thirtieth of the limit. */
const APPRECIABLE_RISE_S = 0.005;
/** Longer than a cycle of the lowest tone. */
const PEAK_WINDOW_S = 0.002;

async function hearOwnCall(trial: Trial, need: Need, system: SelcallSystem): ReturnType<typeof hearCall> {
  if (trial.recording) throw new NotTested('Needs the moment of keying, which a recording does not show.');
  const call = await hearCall(trial, need, system, ownCode(trial));
  showCalls(trial, [call]);
  const [{ startS }] = call.tones;
  requireIdleBefore(startS.value + startS.uncertainty < call.keyed.atS - call.keyed.uncertaintyS);
  return call;
}

/** Gives the time at which the carrier last rose through a share of the amplitude that it has in the first tone. */
function carrierRise(trace: Trace, { startS, durationS }: TimedTone): (share: number) => number {
  const carrier = { ...trace, audio: trace.envelope ?? new Float32Array(0) };
  const full = mean(excerpt(carrier, startS.value, startS.value + durationS.value).audio);
  const before = excerpt(carrier, trace.startS, startS.value - startS.uncertainty - PEAK_WINDOW_S).audio;
  const off = before.findLastIndex((amplitude) => amplitude < full / 20);
  if (off < 0) throw new Inconclusive('The carrier was already there before the radio was keyed.');
  return (share) =>
    trace.startS +
    carrier.audio.findIndex((amplitude, index) => index > off && amplitude >= share * full) /
      trace.sampleRate;
}

/** From half the carrier's amplitude to the first tone, in milliseconds. */
export function startInterval(trace: Trace, first: TimedTone): Reading {
  const reaches = carrierRise(trace, first);
  const uncertainty = first.startS.uncertainty + (reaches(0.6) - reaches(0.4)) / 2 + 1 / trace.sampleRate;
  return times({ value: first.startS.value - reaches(0.5), uncertainty }, 1000);
}

export async function readStartInterval(trial: Trial, system: SelcallSystem): Promise<Reading> {
  const { trace, tones } = await hearOwnCall(trial, 'rf', system);
  return startInterval(trace, tones[0]);
}

/** The steady state is that of the first tone, and whatever came well before it is no part of the call. */
export function toneResponse(
  trace: Trace,
  { startS, durationS, frequencyHz }: TimedTone,
  fraction: number,
  startedAt: Moment,
): ReturnType<typeof responseTime> {
  const first = excerpt(
    trace,
    startS.value - durationS.value / 2,
    startS.value + durationS.value - PEAK_WINDOW_S,
  );
  // The envelope shows only at the peaks, so it may have risen up to a cycle before it is seen to.
  const moment = { ...startedAt, uncertaintyS: startedAt.uncertaintyS + 1 / frequencyHz.value };
  const audio = withoutSubAudio(first.audio, first.sampleRate);
  audio.fill(
    0,
    0,
    Math.max(0, (startS.value - startS.uncertainty - PEAK_WINDOW_S - first.startS) * first.sampleRate),
  );
  const settled = audio.subarray(0, audio.length - SUB_AUDIO_EDGE_S * first.sampleRate);
  return responseTime({ ...first, audio: settled }, { fraction, windowS: PEAK_WINDOW_S, startedAt: moment });
}

export async function measureResponse(
  trial: Trial,
  system: SelcallSystem,
  percent: number,
  limitMs: number,
): Promise<void> {
  const limit = encoderResponseLimit(system, limitMs, 0);
  await measure(trial, limit, async () => {
    const { trace, tones, keyed } = await hearOwnCall(trial, trial.hasIq ? 'rf' : 'audio', system);
    if (trace.envelope) {
      const reaches = carrierRise(trace, tones[0]);
      const riseS = reaches(0.9) - reaches(0.1);
      Object.assign(
        limit,
        encoderResponseLimit(system, limitMs, riseS > APPRECIABLE_RISE_S ? 1000 * riseS : 0),
      );
    }
    const response = toneResponse(trace, tones[0], percent / 100, keyed);
    if (!response) throw new Inconclusive('The first tone never became steady.');
    trial.findings.plots.push(response.plot);
    const declaredMs = trace.envelope ? 0 : 1000 * trial.profile.selcall.rfRiseS;
    const { value, uncertainty } = response.reading;
    if (declaredMs > 0 && value > limitMs && value <= limitMs + declaredMs + uncertainty) {
      throw new Inconclusive(
        `The ${limit.name} of ${value.toFixed(1)} ms is within the limit only with the RF rise time that selcall.rfRiseS declares. IQ is needed to measure that.`,
      );
    }
    return response.reading;
  });
}
