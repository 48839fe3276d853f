import type { Plot } from '../../bench/evidence';
import type { Limit, Reading } from '../../bench/limit';
import { clockPpm } from '../../bench/profile/calibration';
import { maxModulation } from '../../bench/profile/radio';
import type { Trial } from '../../bench/trial';
import { Inconclusive, NotTested } from '../../bench/verdict';
import { DCS_WORD_BITS } from '../../codec/dcs';
import type { DcsSignal } from '../../dsp/dcs/receiver';
import { mean } from '../../dsp/statistics';
import { excerpt, recordKeying, requireIdleBefore } from '../keyed-trace';
import type { Moment } from '../keying';
import { traceCapture } from '../plots';
import { recordingSet, worstOf } from '../recording-survey';
import { responseTime } from '../response-time';
import { testSet, type Need } from '../test-set';
import { smooth, type Trace } from '../trace';
import { times } from '../uncertainty';
import type { DcsAnalysis } from './analyser';
import { dcsSignal, ownCode, recordDcs, requireDcs, surveyDcs, wordPlot } from './listen';

const MEASURE_S = 2;
/** This many right bits in a row are the code, and not noise or a click. */
const ONSET_BITS = 12;

interface Figures {
  bitRate: Reading;
  peak: Reading;
  /** When the word first broke off, where no speech or noise could explain it. */
  breakS?: number;
  /** In the trace's own unit. */
  plot: Plot;
}

function figuresOf(trial: Trial, analysis: DcsAnalysis): Figures {
  const peak = analysis.peak();
  // On an audio lane, an overshoot may be the radio's or may come of the bench's AC coupling.
  const doubt = trial.hasIq ? 0 : (peak.value - analysis.level().value) / 2;
  // The meter takes the mean of an AM envelope for the carrier, but a word has more of one bit than of the other.
  const carrier = trial.hasIq && trial.profile.radio.modulation === 'am' ? 1 + analysis.centre() : 1;
  return {
    bitRate: analysis.bitRate(clockPpm(trial.profile)),
    peak: times({ value: peak.value - doubt, uncertainty: peak.uncertainty + doubt }, 1 / carrier),
    breakS: analysis.breaksS().find((atS) => analysis.isClearAt(atS)),
    plot: wordPlot(analysis, 'Audio'),
  };
}

export function recordedDcs(trial: Trial): Promise<{ signal: DcsSignal; pieces: Figures[] }[]> {
  return surveyDcs(trial, (analysis) => figuresOf(trial, analysis));
}

async function hearFigures(trial: Trial, need: Need): Promise<Figures[]> {
  if (!trial.recording)
    return [figuresOf(trial, requireDcs(await recordDcs(trial, need, ownCode(trial), MEASURE_S)))];
  const all = (await trial.shared(recordedDcs)).flatMap(({ pieces }) => pieces);
  if (all.length === 0) throw new NotTested('The DCS in the recording is too brief to measure.');
  return all;
}

export async function readBitRate(trial: Trial, limit: Limit): Promise<Reading> {
  const all = await hearFigures(trial, 'audio');
  const { plot, ...reading } = worstOf(
    limit,
    all.map(({ bitRate, plot }) => ({ ...bitRate, plot })),
  );
  trial.findings.plots.push(plot);
  return reading;
}

export async function readModulation(trial: Trial, limit: Limit): Promise<Reading> {
  const all = await hearFigures(trial, 'modulation');
  const { meter } = await (trial.recording ? recordingSet(trial) : testSet(trial, 'modulation'));
  const { value: scale, unit } = maxModulation(trial.profile);
  const readings = all.map(({ peak, plot }) => ({ ...times(meter.scaled(peak), scale), plot }));
  const { plot, ...reading } = worstOf(limit, readings);
  const { low = 0, high = 0 } = limit;
  trial.findings.plots.push({
    ...plot,
    y: { label: unit === 'Hz' ? 'Deviation (Hz)' : 'Depth (%)' },
    series: plot.series.map((series) => ({
      ...series,
      y: series.y.map((value) => value && Number((scale * value).toFixed(2))),
    })),
    marks: [1, -1].map((sign) => ({
      axis: 'y',
      from: Math.min(sign * low, sign * high),
      to: Math.max(sign * low, sign * high),
      kind: 'allowed',
    })),
  });
  return reading;
}

/** The time of the first bit from which the trace follows the word. */
function onsetS(trace: Trace, analysis: DcsAnalysis): number {
  const [centre, level] = [analysis.centre(), analysis.level().value];
  const isRight = (bit: number): boolean => {
    const middle = mean(excerpt(trace, analysis.timeOf(bit + 0.4), analysis.timeOf(bit + 0.7)).audio);
    return ((middle - centre) * analysis.signs.at(bit % DCS_WORD_BITS)!) / level > 0.5;
  };
  let bit = Math.floor((trace.startS - analysis.timeOf(0)) / (analysis.timeOf(1) - analysis.timeOf(0)));
  for (let run = 0; run < ONSET_BITS && bit < DCS_WORD_BITS; bit++) run = isRight(bit) ? run + 1 : 0;
  return analysis.timeOf(bit - ONSET_BITS);
}

/** True if a trace, which may be too brief to decode, mostly lies at the two levels of the code. */
function hasBothLevels({ audio, sampleRate }: Trace, analysis: DcsAnalysis): boolean {
  const [centre, level] = [analysis.centre(), analysis.level().value];
  const samples = smooth(audio, Math.round(sampleRate / 1000));
  const shares = [1, -1].map(
    (sign) =>
      samples.filter((value) => Math.abs((value - centre) / level - sign) < 0.3).length / samples.length,
  );
  return Math.min(...shares) > 0.05 && shares[0] + shares[1] > 0.6;
}

/** The time for the code in a trace to reach a fraction of its steady modulation. */
export function dcsResponse(
  trace: Trace,
  fraction: number,
  startedAt: Moment,
): ReturnType<typeof responseTime> {
  const analysis = requireDcs(trace);
  const bitS = analysis.timeOf(1) - analysis.timeOf(0);
  const [centre, fromS] = [analysis.centre(), onsetS(trace, analysis)];
  requireIdleBefore(
    hasBothLevels(excerpt(trace, trace.startS, startedAt.atS - startedAt.uncertaintyS), analysis),
  );
  const shown = excerpt(trace, startedAt.atS - startedAt.uncertaintyS, fromS + 2 * DCS_WORD_BITS * bitS);
  const first = (fromS - bitS / 4 - shown.startS) * trace.sampleRate;
  // Exact silence is a squelch that has not opened, and holds no offset.
  const audio = shown.audio.map((value, index) => (index < first || value === 0 ? 0 : value - centre));
  return responseTime({ ...shown, audio }, { fraction, windowS: bitS, startedAt });
}

export async function readResponse(trial: Trial, fraction: number): Promise<Reading> {
  if (trial.recording) throw new NotTested('Needs the moment of keying, which a recording does not show.');
  const set = await testSet(trial, trial.hasIq ? 'rf' : 'audio');
  const { trace, keyed } = await recordKeying(trial, set, dcsSignal(ownCode(trial)), MEASURE_S);
  if (trace.iq) trial.findings.captures.push(traceCapture('DCS as measured', trace));
  const response = dcsResponse(trace, fraction, keyed);
  if (!response) throw new Inconclusive('The DCS modulation never became steady.');
  trial.findings.plots.push(response.plot);
  return response.reading;
}
