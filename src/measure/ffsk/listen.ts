import { clockPpm } from '../../bench/profile/calibration';
import type { Trial } from '../../bench/trial';
import { Inconclusive, NotTested } from '../../bench/verdict';
import { BIT_RATE, CODEWORD_BITS } from '../../codec/mpt1327';
import { receiveAll } from '../../dsp/ffsk';
import { transmit, type NamedSignal } from '../keying';
import { traceCapture } from '../plots';
import { testSet, type Need, type TestSet } from '../test-set';
import type { Trace } from '../trace';
import { FfskAnalysis } from './analyser';
import { slicedStretch } from './slicer';
import { longestStretch, type Stretch } from './stretch';

/** Time for a transmitter to come up and settle. */
export const SETTLE_S = 0.4;
const LIVE = { takeS: 3, takes: 4 };
const RECORDING = { takeS: 10, takes: Infinity };
const WHOLE_SHARE = 0.9;
const ENOUGH_BITS = 2 * BIT_RATE;

const MESSAGE_STREAM: NamedSignal = {
  signal: 'ffsk-messages',
  description: 'FFSK messages, one after another, until told to stop',
};

/** A gross break in phase ends the modem's stretch, and would go unmeasured if the slicer did not read across it. */
function stretchIn(trace: Trace, maySlice: boolean): Stretch | undefined {
  const decoded = longestStretch(receiveAll(trace.audio, trace.sampleRate).codewords, trace.sampleRate);
  const isWhole = decoded && decoded.endSample - decoded.startSample > WHOLE_SHARE * trace.audio.length;
  const sliced = maySlice && !isWhole ? slicedStretch(trace) : undefined;
  return sliced && sliced.bits.length > (decoded?.bits.length ?? 0) + CODEWORD_BITS ? sliced : decoded;
}

/** Listens until it has a long enough stretch of FFSK, or there is no more to hear. */
async function hearFfsk(trial: Trial, { air, meter }: TestSet, signal: NamedSignal): Promise<FfskAnalysis> {
  if (!trial.recording && trial.profile.device.kind === 'radio') await transmit(trial, signal);
  if (!trial.recording) await air.wait(SETTLE_S);
  const { takeS, takes } = trial.recording ? RECORDING : LIVE;
  let best: { trace: Trace; stretch: Stretch } | undefined;
  for (let take = 0; take < takes && !air.ended && (best?.stretch.bits.length ?? 0) < ENOUGH_BITS; take++) {
    const trace = await meter.record(takeS);
    const stretch = stretchIn(trace, take < LIVE.takes);
    if (stretch && stretch.bits.length > (best?.stretch.bits.length ?? 0)) best = { trace, stretch };
  }
  if (!best && trial.recording) throw new NotTested('The recording holds no FFSK codeword.');
  if (!best) throw new Inconclusive(`No FFSK codeword was heard in ${takes * takeS} s.`);
  if (best.trace.iq && !trial.recording)
    trial.findings.captures.push(traceCapture('FFSK as measured', best.trace));
  return new FfskAnalysis(best.trace, best.stretch, clockPpm(trial.profile));
}

const analyses = (): Map<boolean, Promise<FfskAnalysis>> => new Map();

/** The device's ordinary FFSK, analysed once: a TSC's control channel, a recording, or a radio keyed for it. */
export async function ordinaryFfsk(trial: Trial, need: Need, signal = MESSAGE_STREAM): Promise<FfskAnalysis> {
  const set = await testSet(trial, need);
  if (need !== 'audio') set.meter.requireScale();
  const known = trial.recording ? trial.shared(analyses) : trial.part(analyses);
  const analysis = known.get(set.meter.hasIq) ?? hearFfsk(trial, set, signal);
  known.set(set.meter.hasIq, analysis);
  return analysis;
}
