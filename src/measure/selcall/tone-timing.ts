import type { Reading } from '../../bench/limit';
import type { Tone } from '../../dsp/selcall/tone-fit';
import { countFrequency } from '../counter';
import { tonePeaks } from '../peak-meter';
import { fitSine } from '../sine-fit';
import { SUB_AUDIO_EDGE_S, withoutSubAudio } from '../sub-audio';
import { excerpt, type Trace } from '../trace';
import { combine, widen } from '../uncertainty';

export interface TimedTone {
  frequencyHz: Reading;
  /** The true peak, where the tone is loudest. */
  amplitude: Reading;
  startS: Reading;
  durationS: Reading;
}

/** How far an edge may be from where the tone finder put it. */
const REACH_S = 0.006;
/** The stretch beside an edge that gives the tone's phase there. */
const PHASE_S = 0.025;
/** Tones further apart than this are timed against silence, and not against each other. */
const MAX_PAUSE_S = 0.025;
/** Three standard deviations, squared. */
const MISFIT_ALLOWED = 9;
/** Noise fills only the audio band, so it has this many independent samples a second. */
const NOISE_RATE = 7000;
/** Filters delay one tone a little more than another. */
const GROUP_DELAY_S = 0.0002;

type Span = Pick<Tone, 'frequencyHz' | 'startS' | 'endS'>;

const reachOf = ({ startS, endS }: Span): number => Math.min(REACH_S, (endS - startS) / 4);

/** The frequency and amplitude of a tone, from all of it but its edges. */
export function readSteadyTone(
  trace: Trace,
  tone: Span,
  clockPpm: number,
): Pick<TimedTone, 'frequencyHz' | 'amplitude'> {
  const steady = excerpt(trace, tone.startS + reachOf(tone), tone.endS - reachOf(tone));
  const { audio, sampleRate } = steady;
  const frequencyHz = countFrequency(
    withoutSubAudio(audio, sampleRate),
    sampleRate,
    tone.frequencyHz,
    clockPpm,
  );
  return { frequencyHz, amplitude: tonePeaks(steady, () => frequencyHz.value || tone.frequencyHz)[1] };
}

/** Measures a run of tones that have been found roughly. All times are by the trace's clock. */
export function timeTones(whole: Trace, found: readonly Span[], clockPpm: number): TimedTone[] {
  const marginS = REACH_S + SUB_AUDIO_EDGE_S;
  const part = excerpt(whole, found[0].startS - marginS, found[found.length - 1].endS + marginS);
  const trace = { ...part, audio: withoutSubAudio(part.audio, part.sampleRate) };
  const steady = found.map((tone) => readSteadyTone(part, tone, clockPpm));
  const tones = found.map((tone, index) => ({
    ...tone,
    frequencyHz: steady[index].frequencyHz.value || tone.frequencyHz,
  }));
  const near = (before?: Span, after?: Span): boolean =>
    !!before && !!after && after.startS - before.endS < MAX_PAUSE_S;
  return tones.map((tone, index) => {
    const [before, after] = [tones[index - 1], tones[index + 1]];
    const startS = changeOver(trace, near(before, tone) ? before : undefined, tone).start;
    const endS = changeOver(trace, tone, near(tone, after) ? after : undefined).end;
    const durationS = {
      value: endS.value - startS.value,
      uncertainty: combine(startS.uncertainty, endS.uncertainty),
    };
    return { ...steady[index], startS, durationS: widen(durationS, clockPpm / 1e6) };
  });
}

/**
 * When one tone ends and the next starts, by least squares: the first tone, then nothing, then the second. The
 * uncertainty takes in every other time that fits nearly as well.
 */
function changeOver(trace: Trace, first?: Span, second?: Span): { end: Reading; start: Reading } {
  const fromS = first ? first.endS - reachOf(first) : second!.startS - REACH_S;
  const toS = second ? second.startS + reachOf(second) : first!.endS + REACH_S;
  const window = excerpt(trace, fromS, toS);
  const { audio, sampleRate } = window;
  const before =
    first && gainsFrom(trace, first, Math.max(first.startS + reachOf(first), fromS - PHASE_S), fromS, window);
  const after =
    second && gainsFrom(trace, second, toS, Math.min(second.endS - reachOf(second), toS + PHASE_S), window);

  const endingAt = runningSum(before?.gains ?? new Float64Array(audio.length));
  const startingAt = runningSum((after?.gains ?? new Float64Array(audio.length)).toReversed()).reverse();
  const [bestEnding, bestStarting] = [runningMax(endingAt), runningMax(startingAt.toReversed()).reverse()];
  const endScores = endingAt.map((gain, index) => gain + bestStarting[index]);
  const startScores = startingAt.map((gain, index) => gain + bestEnding[index]);
  const best = Math.max(...endScores);
  const unexplained = (audio.reduce((sum, value) => sum + value * value, 0) - best) / audio.length;
  const noise = Math.max(unexplained, before?.misfit ?? 0, after?.misfit ?? 0);
  const least = best - MISFIT_ALLOWED * noise * Math.max(1, sampleRate / NOISE_RATE) - 1e-9;
  const timeOf = (scores: Float64Array): Reading => {
    const [early, late] = [
      scores.findIndex((score) => score >= least),
      scores.findLastIndex((score) => score >= least),
    ];
    return {
      value: window.startS + (early + late - 1) / 2 / sampleRate,
      uncertainty: (late - early + 1) / 2 / sampleRate + GROUP_DELAY_S,
    };
  };
  return { end: timeOf(endScores), start: timeOf(startScores) };
}

/** Fits the tone between two times, and tells how much of each sample of the window it would explain. */
function gainsFrom(
  trace: Trace,
  tone: Span,
  fromS: number,
  toS: number,
  window: Trace,
): { gains: Float64Array; misfit: number } {
  const { audio, sampleRate, startS } = excerpt(trace, fromS, toS);
  const cycles = tone.frequencyHz / sampleRate;
  const { amplitude, phase, misfit } = fitSine(
    audio,
    0,
    audio.length,
    cycles,
    (window.startS - startS) * sampleRate,
  );
  const gains = Float64Array.from(window.audio, (value, index) => {
    const expected = amplitude * Math.sin(2 * Math.PI * (phase + cycles * index));
    return expected * (2 * value - expected);
  });
  return { gains, misfit };
}

/** One longer than `values`, starting from 0. */
function runningSum(values: Float64Array): Float64Array {
  let sum = 0;
  return Float64Array.from([0, ...values], (value) => (sum += value));
}

function runningMax(values: Float64Array): Float64Array {
  let most = -Infinity;
  return values.map((value) => (most = Math.max(most, value)));
}
