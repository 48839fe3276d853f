import type { Plot } from '../../bench/evidence';
import type { Limit, Reading } from '../../bench/limit';
import { clockPpm } from '../../bench/profile/calibration';
import { maxModulation } from '../../bench/profile/radio';
import type { Trial } from '../../bench/trial';
import { Inconclusive, NotTested } from '../../bench/verdict';
import { DCS_BIT_RATE, DCS_GROUPS, DCS_STANDARD_CODES } from '../../codec/dcs';
import type { DcsSignal } from '../../dsp/dcs/receiver';
import { mean } from '../../dsp/statistics';
import { isExtreme } from '../conditions';
import { canChooseSignal } from '../keying';
import { demodulatedCapture } from '../plots';
import { recordingSet, worstOf } from '../recording-survey';
import { times } from '../uncertainty';
import type { DcsAnalysis } from './analyser';
import { dcsSet, hearCode, measurable, ownCode, surveyDcs, wordPlot } from './listen';
import { dcsResponse } from './response';

/** An audio lane whose mean is this share of the code's level passes DC, or has an offset of its own. */
const PASSES_DC = 0.25;

interface Figures {
  bitRate: Reading;
  peak: Reading;
  /** When the word first broke off, where no speech or noise could explain it. */
  breakS?: number;
  /** The corner of any AC coupling that was undone. */
  couplingHz: number;
  /** In the trace's own unit. */
  plot: Plot;
}

export function figuresOf(trial: Trial, analysis: DcsAnalysis): Figures {
  // On IQ a droop is the radio's, and its peaks are real. On audio it is the sound card's, unless that passes DC.
  const droop = trial.hasIq ? 0 : analysis.droop();
  const peak = analysis.peak(droop > 0);
  const { audio } = analysis.trace;
  const passesDc = Math.abs(mean(audio.subarray(audio.length >> 1))) > PASSES_DC * peak.value;
  const doubt = droop > 0 && passesDc ? Math.abs(analysis.peak().value - peak.value) / 2 : 0;
  // The meter takes the mean of an AM envelope for the carrier, but a word has more of one bit than of the other.
  const carrier = trial.hasIq && trial.profile.radio.modulation === 'am' ? 1 + analysis.centre() : 1;
  return {
    bitRate: analysis.bitRate(clockPpm(trial.profile)),
    peak: times({ value: peak.value + doubt, uncertainty: peak.uncertainty + doubt }, 1 / carrier),
    couplingHz: (droop * DCS_BIT_RATE) / (2 * Math.PI),
    breakS: analysis.breaksS().find((atS) => analysis.isClearAt(atS)),
    plot: wordPlot(analysis, 'Audio'),
  };
}

export function recordedDcs(trial: Trial): Promise<{ signal: DcsSignal; pieces: Figures[] }[]> {
  return surveyDcs(trial, (analysis) => figuresOf(trial, analysis));
}

/** Codes differ in their longest run, and so in how a modulator's low end treats them. The radio's own comes last. */
function codesToMeasure(trial: Trial, every: boolean): string[] {
  const own = ownCode(trial);
  if (!canChooseSignal(trial)) {
    trial.findings.observe(`Only ${own} was measured, since a serial line cannot choose the code.`);
    return [own];
  }
  const furthest = DCS_GROUPS[DCS_GROUPS[3].includes(own) ? 0 : 3][0];
  const others = isExtreme(trial)
    ? [furthest]
    : every
      ? DCS_STANDARD_CODES
      : DCS_GROUPS.map(([first]) => first);
  return [...others.filter((code) => code !== own), own];
}

async function hearFigures(trial: Trial, everyCode: boolean): Promise<(Figures & { code?: string })[]> {
  if (!trial.recording) {
    const all = [];
    for (const code of codesToMeasure(trial, everyCode))
      all.push({ ...figuresOf(trial, measurable((await hearCode(trial, code)).analysis)), code });
    return all;
  }
  const all = (await trial.shared(recordedDcs)).flatMap(({ pieces }) => pieces);
  if (all.length === 0) throw new NotTested('The DCS in the recording is too brief to measure.');
  return all;
}

function worstFigure<T extends Figures & { code?: string }>(
  trial: Trial,
  limit: Limit,
  all: readonly T[],
  read: (figures: T) => Reading,
): { reading: Reading; figures: T } {
  const { figures, ...reading } = worstOf(
    limit,
    all.map((figures) => ({ ...read(figures), figures })),
  );
  if (figures.code && all.length > 1)
    trial.findings.observe(`The ${limit.name} is the worst of ${all.length} codes: that of ${figures.code}.`);
  return { reading, figures };
}

export async function readBitRate(trial: Trial, limit: Limit): Promise<Reading> {
  const { reading, figures } = worstFigure(
    trial,
    limit,
    await hearFigures(trial, false),
    ({ bitRate }) => bitRate,
  );
  trial.findings.plots.push(figures.plot);
  return reading;
}

export async function readModulation(trial: Trial, limit: Limit): Promise<Reading> {
  const { meter } = await (trial.recording ? recordingSet(trial) : dcsSet(trial));
  if (!trial.recording) meter.requireScale();
  const all = await hearFigures(trial, true);
  const { value: scale, unit } = maxModulation(trial.profile);
  const { reading, figures } = worstFigure(trial, limit, all, ({ peak }) => times(meter.scaled(peak), scale));
  const { plot, couplingHz } = figures;
  if (couplingHz > 0)
    trial.findings.observe(
      `AC coupling at ${couplingHz.toFixed(1)} Hz was taken to be the bench's, and undone. IQ would show whether it is the radio's.`,
    );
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

export async function readResponse(trial: Trial, fraction: number): Promise<Reading> {
  if (trial.recording) throw new NotTested('Needs the moment of keying, which a recording does not show.');
  const { keying } = await hearCode(trial, ownCode(trial));
  if (!keying) throw new Error("The radio's own code was not timed");
  trial.findings.captures.push(...demodulatedCapture('DCS, demodulated', keying.trace));
  const response = dcsResponse(keying.trace, fraction, keying.keyed);
  if (!response) throw new Inconclusive('The DCS modulation never became steady.');
  trial.findings.plots.push(response.plot);
  return response.reading;
}
