import { TRANSMIT } from '../../bench/controls/radio';
import type { Reading } from '../../bench/limit';
import { clockPpm } from '../../bench/profile/calibration';
import { toneTable } from '../../bench/profile/selcall';
import type { Trial } from '../../bench/trial';
import { Inconclusive } from '../../bench/verdict';
import { nearestTone, type SelcallSystem, type ToneTable } from '../../codec/selcall';
import { durationOf, findTones } from '../../dsp/selcall/tone-finder';
import type { Tone } from '../../dsp/selcall/tone-fit';
import { countFrequency } from '../counter';
import { recordKeying } from '../keyed-trace';
import { requireChoiceOfSignal, SETTLE_S, transmit, type Moment } from '../keying';
import { tonePeaks } from '../peak-meter';
import { demodulatedCapture } from '../plots';
import { fitSine } from '../sine-fit';
import { withoutSubAudio } from '../sub-audio';
import { takeOnce } from '../takes';
import { testSet, type Need, type TestSet } from '../test-set';
import { endOf, excerpt, type Trace } from '../trace';
import { timeTones, type TimedTone } from './tone-timing';

type NamedTone<T = TimedTone> = T & { symbol: string };
export type SteadyTone = NamedTone<Pick<TimedTone, 'frequencyHz' | 'amplitude'>>;

export interface Call {
  table: ToneTable;
  /** `count` is more than 1 where repeat or group tones have run together. */
  tones: (NamedTone & { count: number })[];
  /** The recording begins or ends with it, so it may not be whole. */
  atEdge?: boolean;
}

const DEFAULT_CODE = '12345';
/** Room for the usual start interval, and to see that the call is over. The wait grows if it is not. */
const SPARE_S = 0.7;
const MIN_PURITY = 0.5;
const MAX_PAUSE_S = 0.025;
/** A call has ended after a pause of this many tones. */
const ENDING_TONES = 1.5;
const LEAST_TONES = 3;
/** A tone further than this from every one in the table is none of them. */
const MAX_ERROR = 0.05;
/** A ring dies away, or a click's does: its first half is this much stronger than its second. */
const DYING = 1.5;
/** Enough of a held tone to find it in, and how many times it is looked for. */
const GLANCE = { durationS: 0.2, most: 25 };
/** A held tone is counted from start to end, so that one which drifts is judged at its worst. */
const COUNTER = { gateS: 0.15, everyS: 1 };
const CAPTURED_S = 1;

export const ownCode = ({ profile }: Trial): string => profile.selcall.code ?? DEFAULT_CODE;
export const symbolsOf = ({ tones }: Call): string =>
  tones.map(({ symbol, count }) => symbol.repeat(count)).join('');

function clearTones({ audio, sampleRate, startS }: Trace): Tone[] {
  const clean = withoutSubAudio(audio, sampleRate);
  const isSteady = ({ startS, endS, frequencyHz }: Tone): boolean => {
    const [from, middle, to] = [startS, (startS + endS) / 2, endS].map((atS) =>
      Math.max(0, Math.min(clean.length, Math.round(atS * sampleRate))),
    );
    const level = (from: number, to: number): number =>
      fitSine(clean, from, to, frequencyHz / sampleRate).amplitude;
    return level(from, middle) < DYING * level(middle, to);
  };
  const pure = findTones(clean, sampleRate).filter((tone) => tone.purity > MIN_PURITY && isSteady(tone));
  const loudest = Math.max(...pure.map((tone) => tone.amplitude));
  return pure
    .filter((tone) => tone.amplitude > loudest / 10)
    .map((tone) => ({ ...tone, startS: startS + tone.startS, endS: startS + tone.endS }));
}

function runsOf(tones: readonly Tone[], pauseS: number): Tone[][] {
  const runs: Tone[][] = [];
  tones.forEach((tone, index) => {
    if (index > 0 && tone.startS - tones[index - 1].endS <= pauseS) runs[runs.length - 1].push(tone);
    else runs.push([tone]);
  });
  return runs;
}

/** The first call of about `length` tones, without a chirp at key-up before it or a second sending after it. */
export function findCall(trace: Trace, { toneS }: ToneTable, length: number): Tone[] {
  const spells = runsOf(clearTones(trace), ENDING_TONES * toneS);
  const spell =
    spells.find((each) => each.length >= LEAST_TONES) ??
    spells.sort((a, b) => b.length - a.length).at(0) ??
    [];
  const run = runsOf(spell, MAX_PAUSE_S).find((each) => each.length >= length) ?? spell;
  const isChirp = (tone: Tone, index: number): boolean => index === 0 && durationOf(tone) < toneS / 3;
  return run.length > length ? run.filter((tone, index) => !isChirp(tone, index)) : run;
}

/** Has the radio send a code, and measures its tones, whether or not they make a call. */
export async function hearCall(
  trial: Trial,
  need: Need,
  system: SelcallSystem,
  code: string,
): Promise<Call & { trace: Trace; keyed: Moment }> {
  if (code !== ownCode(trial)) requireChoiceOfSignal(trial);
  const table = toneTable(trial.profile, system);
  const signal = {
    signal: `${system}-call`,
    setting: code,
    description: `the ${system.toUpperCase()} call ${code}`,
  };
  // Other scenarios time the radio's own call from its carrier.
  const set = await testSet(trial, trial.hasIq && code === ownCode(trial) ? 'rf' : need);
  const call = await takeOnce(trial, TRANSMIT, signal.description, async () => {
    let run: Tone[] = [];
    const isWhole = (trace: Trace): boolean => {
      run = findCall(trace, table, code.length);
      const quietS = endOf(trace) - (run.at(-1)?.endS ?? Infinity);
      return run.length >= LEAST_TONES && quietS > ENDING_TONES * table.toneS + MAX_PAUSE_S;
    };
    const { trace, keyed } = await recordKeying(
      trial,
      set,
      signal,
      SPARE_S + code.length * table.toneS,
      isWhole,
    );
    if (run.length === 0) throw new Inconclusive(`No tone was heard when the radio was to send ${code}.`);
    const tones = timeTones(trace, run, clockPpm(trial.profile)).map((tone, index) => {
      const { tone: symbol, error } = nearestTone(table, run[index].frequencyHz);
      return { ...tone, symbol: Math.abs(error) < MAX_ERROR ? symbol : '?', count: 1 };
    });
    return { table, tones, trace, keyed };
  });
  const shown = excerpt(
    call.trace,
    call.tones[0].startS.value - SPARE_S / 3,
    call.tones[0].startS.value + (call.tones.length + 1) * table.toneS,
  );
  trial.findings.captures.push(...demodulatedCapture('The call, demodulated', shown));
  return call;
}

/** What a held tone measured, from gate to gate. */
export type HeldTone = Record<'frequencyHz' | 'amplitude', Reading[]>;

/** The instruments for held tones. They read frequency and modulation together, if they can. */
export function heldToneSet(trial: Trial): Promise<TestSet> {
  return testSet(trial, trial.hasIq && trial.profile.calibration.heldTones === 'iq' ? 'modulation' : 'audio');
}

export function readHeldTone(trace: Trace, nearHz: number, ppm: number): HeldTone {
  const { audio, sampleRate } = trace;
  const length = Math.min(audio.length, Math.round(COUNTER.gateS * sampleRate));
  const intervals = Math.max(1, Math.round(audio.length / sampleRate / COUNTER.everyS));
  const interval = (audio.length - length) / intervals;
  const frequencyHz = Array.from({ length: intervals + 1 }, (_, gate) => {
    const from = Math.floor(gate * interval);
    return countFrequency(audio.subarray(from, from + length), sampleRate, nearHz, ppm);
  });
  const hzAt = (sample: number): number => {
    const place = Math.max(0, Math.min(intervals, (sample - length / 2) / interval));
    const [before, after] = [Math.floor(place), Math.ceil(place)].map(
      (gate) => frequencyHz.at(gate)?.value ?? NaN,
    );
    return before + (place % 1) * (after - before) || nearHz;
  };
  return { frequencyHz, amplitude: tonePeaks(trace, hzAt) };
}

/** Has the radio hold one tone (MPT 1316 5.1.1 a), and listens from when it has begun. */
export async function hearHeldTone(
  trial: Trial,
  system: SelcallSystem,
  symbol: string,
  durationS: number,
): Promise<HeldTone> {
  requireChoiceOfSignal(trial);
  const { air, meter } = await heldToneSet(trial);
  air.capturedS = CAPTURED_S;
  const name = `${system.toUpperCase()} tone ${symbol}`;
  return takeOnce(trial, TRANSMIT, `${name} for ${durationS} s`, async () => {
    await transmit(trial, {
      signal: `${system}-tone`,
      setting: symbol,
      description: `${name} without a break`,
    });
    await air.wait(SETTLE_S);
    for (let glance = 0; glance < GLANCE.most; glance++) {
      const tones = clearTones(await meter.record(GLANCE.durationS));
      const found = tones.find((tone) => durationOf(tone) > 0.9 * GLANCE.durationS);
      if (found)
        return readHeldTone(await meter.record(durationS), found.frequencyHz, clockPpm(trial.profile));
    }
    throw new Inconclusive(`No steady tone was heard when the radio was to hold ${name}.`);
  });
}
