import type { Reading } from '../../bench/limit';
import type { Trial } from '../../bench/trial';
import { Inconclusive, NotTested } from '../../bench/verdict';
import type { SelcallSystem } from '../../codec/selcall';
import { mean } from '../../dsp/statistics';
import { encoderResponseLimit } from '../../spec/limits/selcall';
import { withoutDc } from '../counter';
import { measure } from '../entered';
import { excerpt } from '../keyed-trace';
import { traceCapture } from '../plots';
import { responseTime } from '../response-time';
import type { Need } from '../test-set';
import type { Trace } from '../trace';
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
  if (call.trace.iq) trial.findings.captures.push(traceCapture('The call as measured', call.trace));
  return call;
}

/** Gives the time at which the carrier last rose through a share of the amplitude that it has in the first tone. */
export function carrierRise(trace: Trace, { startS, durationS }: TimedTone): (share: number) => number {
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
export async function readStartInterval(trial: Trial, system: SelcallSystem): Promise<Reading> {
  const { trace, tones } = await hearOwnCall(trial, 'rf', system);
  const reaches = carrierRise(trace, tones[0]);
  const uncertainty = tones[0].startS.uncertainty + (reaches(0.6) - reaches(0.4)) / 2 + 1 / trace.sampleRate;
  return times({ value: tones[0].startS.value - reaches(0.5), uncertainty }, 1000);
}

export async function measureResponse(
  trial: Trial,
  system: SelcallSystem,
  percent: number,
  limitMs: number,
): Promise<void> {
  const limit = encoderResponseLimit(system, limitMs, 1000 * trial.profile.selcall.rfRiseS);
  await measure(trial, limit, async () => {
    const { trace, tones, keyed } = await hearOwnCall(trial, trial.hasIq ? 'rf' : 'audio', system);
    const { startS, durationS } = tones[0];
    if (trace.envelope) {
      const reaches = carrierRise(trace, tones[0]);
      const riseS = reaches(0.9) - reaches(0.1);
      Object.assign(
        limit,
        encoderResponseLimit(system, limitMs, riseS > APPRECIABLE_RISE_S ? 1000 * riseS : 0),
      );
    }
    // The steady state is that of the first tone, and whatever came well before it is no part of the call.
    const first = excerpt(
      trace,
      startS.value - durationS.value,
      startS.value + durationS.value - PEAK_WINDOW_S,
    );
    const rise = { fraction: percent / 100, windowS: PEAK_WINDOW_S, startedAt: keyed };
    const response = responseTime({ ...first, audio: withoutDc(first.audio) }, rise);
    if (!response) throw new Inconclusive('The first tone never became steady.');
    trial.findings.plots.push(response.plot);
    return response.reading;
  });
}
