import { TRANSMIT } from '../../bench/controls/radio';
import type { Plot } from '../../bench/evidence';
import type { Trial } from '../../bench/trial';
import { Inconclusive, NotTested } from '../../bench/verdict';
import { DCS_BIT_RATE, DCS_WORD_BITS } from '../../codec/dcs';
import { DcsReceiver, receiveDcs, type DcsSignal } from '../../dsp/dcs/receiver';
import { recordKeying } from '../keyed-trace';
import { requireChoiceOfSignal, SETTLE_S, transmit, type Moment, type NamedSignal } from '../keying';
import { rounded } from '../plots';
import { surveyRecording } from '../recording-survey';
import { takeOnce } from '../takes';
import { testSet, type TestSet } from '../test-set';
import { endOf, excerpt, type Trace } from '../trace';
import { DcsAnalysis } from './analyser';
import { toneRemover } from './steady-tone';

const CAPTURED_S = 2;
export const LISTEN_S = 1.5;
export const MAX_MISSING_S = 0.15;
/** A code that began late is listened to again, up to this many times. */
const TAKES = 3;
/** A tone upsets the timing of the words, so what is left of it is looked for again. */
const CLEANING_PASSES = 4;
const PLOT_STEP = 4;
/** A long transmission in a recording is measured in pieces, which overlap by more than the words lost at their ends. */
const PIECE_S = 4;
const OVERLAP_S = 0.6;
const DEFAULT_CODE = '023';
/** The receiver places the ends of a signal no better than this. */
const EDGE_S = 0.05;
/** Three whole words, wherever the first starts. */
const MIN_MEASURED_S = (4.3 * DCS_WORD_BITS) / DCS_BIT_RATE + 2 * EDGE_S;

export const ownCode = ({ profile }: Trial): string => profile.dcs.code ?? DEFAULT_CODE;

export function dcsSignal(code: string): NamedSignal {
  return { signal: 'dcs', setting: code, description: `the DCS code ${code}, with no speech` };
}

export function analyse(
  trace: Trace,
  { word, bitRate, startS, endS }: DcsSignal,
  originS = trace.startS,
): DcsAnalysis | undefined {
  if (endS - startS < MIN_MEASURED_S) return undefined;
  return new DcsAnalysis(excerpt(trace, originS + startS + EDGE_S, originS + endS - EDGE_S), word, bitRate);
}

/** IQ shows which way a 1 deviates, and needs no great rate for so slow a signal. */
export const dcsSet = (trial: Trial): Promise<TestSet> => testSet(trial, trial.hasIq ? 'rf' : 'audio');

export interface HeardCode {
  /** Once it has settled. */
  trace: Trace;
  signals: DcsSignal[];
  /** Of the first of them, if it is long enough to measure. */
  analysis?: DcsAnalysis;
  /** For the radio's own code: everything from before it was keyed. */
  keying?: { trace: Trace; keyed: Moment };
}

/** Has the radio send a code. The one transmission gives its word, modulation, bit rate and response time. */
export async function hearCode(trial: Trial, code: string): Promise<HeardCode> {
  const isOwn = code === ownCode(trial);
  if (!isOwn) requireChoiceOfSignal(trial);
  const set = await dcsSet(trial);
  set.air.capturedS = CAPTURED_S;
  return takeOnce(trial, TRANSMIT, `DCS ${code}`, async () => {
    let takes = 0;
    let heard!: HeardCode;
    const isWhole = (whole: Trace): boolean => {
      const { audio, sampleRate, startS } = excerpt(whole, endOf(whole) - LISTEN_S, Infinity);
      heard = { trace: { audio, sampleRate, startS }, signals: receiveDcs(audio, sampleRate) };
      return heard.signals[0]?.startS < MAX_MISSING_S / 2 || ++takes === TAKES;
    };
    const keying = isOwn
      ? await recordKeying(trial, set, dcsSignal(code), SETTLE_S + LISTEN_S, isWhole)
      : undefined;
    if (!keying) {
      await transmit(trial, dcsSignal(code));
      await set.air.wait(SETTLE_S);
      while (!isWhole(await set.meter.record(LISTEN_S)));
    }
    const analysed = (): DcsAnalysis | undefined =>
      heard.signals.length > 0 ? analyse(heard.trace, heard.signals[0]) : undefined;
    let analysis = analysed();
    for (let pass = 0; pass < CLEANING_PASSES; pass++) {
      const clean = analysis && toneRemover(analysis);
      if (!clean) break;
      trial.findings.observe(
        'A steady tone under the speech band was sent with the code, and is left out of the readings.',
      );
      isWhole(clean(heard.trace));
      if (keying) keying.trace = clean(keying.trace);
      analysis = analysed();
    }
    return { ...heard, keying, analysis };
  });
}

/** Measures the DCS in a trace, whatever its code. `settled` leaves out its first third, if there is enough. */
export function requireDcs(trace: Trace, settled = false): DcsAnalysis {
  const [analysis] = receiveDcs(trace.audio, trace.sampleRate).flatMap((signal) => {
    const startS = Math.max(
      signal.startS,
      Math.min((2 * signal.startS + signal.endS) / 3, signal.endS - 1.01 * MIN_MEASURED_S),
    );
    return analyse(trace, settled ? { ...signal, startS } : signal) ?? [];
  });
  return measurable(analysis);
}

export function measurable(analysis: DcsAnalysis | undefined): DcsAnalysis {
  if (!analysis) throw new Inconclusive('No DCS word was heard for long enough to measure it.');
  return analysis;
}

/** The mean word. `scale` turns the trace's values into the unit that `label` names. */
export function wordPlot(analysis: DcsAnalysis, label: string, scale = 1): Plot {
  const points = analysis.waveform().filter((_, point) => point % PLOT_STEP === 0);
  const wordMs = 1000 * (analysis.timeOf(DCS_WORD_BITS) - analysis.timeOf(0));
  return {
    title: 'One word',
    caption: `The mean of the words from ${analysis.timeOf(0).toFixed(3)} s on, less the carrier's offset.`,
    x: { label: 'Time (ms)' },
    y: { label },
    series: [
      {
        style: 'line',
        x: points.map((_, index) => rounded((index * wordMs) / points.length)),
        y: points.map((value) => rounded(scale * value)),
      },
    ],
  };
}

/** Measures a piece on its own, since its bit rate may not be that with which the signal began. */
function analysePiece(
  recent: Trace,
  signal: DcsSignal,
  startS: number,
  endS: number,
): DcsAnalysis | undefined {
  const { audio, sampleRate } = excerpt(recent, startS, endS);
  const [own] = startS > signal.startS ? receiveDcs(audio, sampleRate) : [];
  return analyse(
    recent,
    { ...signal, startS, endS, bitRate: own?.code === signal.code ? own.bitRate : signal.bitRate },
    0,
  );
}

/** Each DCS transmission in a recording, and what `read` makes of each piece of it. */
export async function surveyDcs<T>(
  trial: Trial,
  read: (analysis: DcsAnalysis) => T,
): Promise<{ signal: DcsSignal; pieces: T[] }[]> {
  const results: { signal: DcsSignal; pieces: T[] }[] = [];
  await surveyRecording(trial, (sampleRate, recent) => {
    let pieces: T[] = [];
    let doneS = 0;
    const measureTo = (signal: DcsSignal, endS: number): void => {
      const analysis = analysePiece(recent(), signal, Math.max(signal.startS, doneS - OVERLAP_S), endS);
      if (analysis) pieces.push(read(analysis));
      doneS = endS;
    };
    return new DcsReceiver(
      sampleRate,
      {
        // Half a piece is held back, so that the last is never brief.
        continued(signal) {
          const fromS = Math.max(signal.startS, doneS);
          if (signal.endS > fromS + 1.5 * PIECE_S) measureTo(signal, fromS + PIECE_S);
        },
        ended(signal) {
          measureTo(signal, signal.endS);
          results.push({ signal, pieces });
          pieces = [];
        },
      },
      { splitAtSlips: true },
    );
  });
  if (results.length === 0) throw new NotTested('The recording holds no DCS.');
  return results;
}
