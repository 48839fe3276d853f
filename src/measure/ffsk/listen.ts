import { TRANSMIT } from '../../bench/controls/radio';
import type { Limit, Reading } from '../../bench/limit';
import { clockPpm } from '../../bench/profile/calibration';
import type { Trial } from '../../bench/trial';
import { Inconclusive, NotTested } from '../../bench/verdict';
import { BIT_RATE } from '../../codec/mpt1327';
import { receiveAll } from '../../dsp/ffsk';
import { SETTLE_S, stopTransmitting, transmit, type NamedSignal } from '../keying';
import { traceCapture } from '../plots';
import { recordingSet } from '../recording-survey';
import { takeOnce } from '../takes';
import { testSet, type Need, type TestSet } from '../test-set';
import type { Trace } from '../trace';
import { FfskAnalysis } from './analyser';
import { Passages, type Passage } from './passages';
import { SAMPLED, surveyFfsk, TAKE_S } from './recording';
import { stretchesIn } from './stretch';

const LIVE_TAKES = 4;
const ENOUGH_BITS = 2 * BIT_RATE;

const MESSAGE_STREAM: NamedSignal = {
  signal: 'ffsk-messages',
  description: 'FFSK messages, one after another, until told to stop',
};

/** Analyses whatever FFSK a trace holds. */
export function addStretches({ profile }: Trial, passages: Passages, trace: Trace): Passages {
  for (const stretch of stretchesIn(trace, receiveAll(trace.audio, trace.sampleRate).codewords))
    passages.add(new FfskAnalysis(trace, stretch, clockPpm(profile)));
  return passages;
}

/** Listens until it has a long enough stretch of FFSK. */
async function hearLive(trial: Trial, { air, meter }: TestSet): Promise<Passages> {
  // A TSC's control channel is to be heard as it runs, and not under a test signal.
  if (trial.profile.device.kind === 'tsc') await stopTransmitting(trial);
  await air.wait(SETTLE_S);
  const passages = new Passages();
  for (let take = 0; take < LIVE_TAKES && passages.longestBits < ENOUGH_BITS; take++) {
    addStretches(trial, passages, await meter.record(TAKE_S));
  }
  if (passages.all.length === 0)
    throw new Inconclusive(`No FFSK codeword was heard in ${LIVE_TAKES * TAKE_S} s.`);
  const { trace } = passages.withGreatest('length');
  if (trace.iq) trial.findings.captures.push(traceCapture('FFSK as measured', trace));
  return passages;
}

async function hearRecording(trial: Trial): Promise<{ passages: Passages; isWhole: boolean }> {
  const passages = new Passages();
  const isWhole = await surveyFfsk(trial, (trace, stretch) =>
    passages.add(new FfskAnalysis(trace, stretch, clockPpm(trial.profile))),
  );
  if (passages.all.length === 0) throw new NotTested('The recording holds no FFSK codeword.');
  return { passages, isWhole };
}

const heardLive = (): { passages?: Promise<Passages> } => ({});

/** The device's ordinary FFSK, analysed once: a TSC's control channel, a recording, or a radio keyed for it. */
export async function hearFfsk(trial: Trial, need: Need, signal = MESSAGE_STREAM): Promise<Passages> {
  if (trial.recording) await recordingSet(trial);
  const set = await testSet(trial, need);
  if (need !== 'audio') set.meter.requireScale();
  const keyed = (): Promise<Passages> =>
    takeOnce(trial, TRANSMIT, signal.signal, () => transmit(trial, signal).then(() => hearLive(trial, set)));
  if (!trial.recording)
    return (trial.part(heardLive).passages ??=
      trial.profile.device.kind === 'radio' ? keyed() : hearLive(trial, set));
  const { passages, isWhole } = await trial.shared(hearRecording);
  if (!isWhole) trial.findings.observe(SAMPLED);
  return passages;
}

/** Its longest stretch. */
export async function ordinaryFfsk(trial: Trial, need: Need, signal?: NamedSignal): Promise<FfskAnalysis> {
  return (await hearFfsk(trial, need, signal)).withGreatest('length');
}

/** The worst that any stretch of it gives. */
export async function readFfsk(
  trial: Trial,
  need: Need,
  limit: Limit,
  read: (passage: Passage) => Reading,
): Promise<Reading> {
  const passages = await hearFfsk(trial, need);
  const { startS, ...reading } = passages.worst(limit, read);
  if (passages.all.length > 1) {
    trial.findings.observe(
      `The ${limit.name} is the worst of ${passages.all.length} stretches of FFSK: that from ${startS.toFixed(2)} s.`,
    );
  }
  return reading;
}
