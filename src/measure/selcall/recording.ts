import { clockPpm } from '../../bench/profile/calibration';
import { toneTable } from '../../bench/profile/selcall';
import type { Trial } from '../../bench/trial';
import { NotTested } from '../../bench/verdict';
import { looksLikeDcsCode } from '../../codec/dcs';
import {
  GROUP_TONE,
  nearestTone,
  parseSelcallCode,
  parseSelcallSystem,
  REPEAT_TONE,
  SELCALL_SYSTEMS,
  STANDARD_TONES,
  type SelcallSystem,
  type ToneTable,
} from '../../codec/selcall';
import type { SelcallCall } from '../../dsp/selcall/call';
import { SelcallReceiver } from '../../dsp/selcall/receiver';
import { durationOf } from '../../dsp/selcall/tone-finder';
import type { Tone } from '../../dsp/selcall/tone-fit';
import { median } from '../../dsp/statistics';
import { surveyRecording } from '../recording-survey';
import type { Trace } from '../trace';
import { widen } from '../uncertainty';
import type { Call, SteadyTone } from './listen';
import { hasEcho, splicedTones } from './recording-flaws';
import { readSteadyTone, timeTones } from './tone-timing';

/** A tone this long is being held for measurement, and is no part of a call. */
const HELD_S = 0.9;
const HELD_PURITY = 0.7;
/** A held tone further than this from any in the table is something else, such as a test tone. */
const HELD_ERROR = 0.05;
const EDGE_S = 0.03;
/** A tone this near to a call, and about as loud, may be a part of it that a dropout has cut off. */
const NEAR_S = 0.12;
const EVEN = 0.93;

/** What else than the encoder may have shaped a recorded call. */
export interface Flaws {
  /** A piece of a tone lies just outside it. */
  cut: boolean;
  /** One tone is shorter than the rest, as is what a cut leaves of it. */
  uneven: boolean;
  /** It came through a receiver whose squelch we cannot see. */
  squelched: boolean;
  echo: boolean;
  /** The tones in which samples seem to be lost or repeated, from 0. */
  spliced: number[];
}

export interface RecordedCall extends Call {
  flaws?: Flaws;
}

interface Survey {
  calls: RecordedCall[];
  /** Only when the system is known, since one tone does not show it. */
  held: (SteadyTone & { system: string })[];
}

function systemsSought({ recording, profile, declared }: Trial): readonly SelcallSystem[] {
  if (recording?.system !== undefined) return [parseSelcallSystem(recording.system)];
  return SELCALL_SYSTEMS.filter((system) => !declared || profile.radio.signalling.includes(system));
}

export function standardPart(table: ToneTable): ToneTable {
  return {
    ...table,
    tonesHz: Object.fromEntries([...STANDARD_TONES].map((tone) => [tone, table.tonesHz[tone]])),
  };
}

function measured(
  { table, measured: found }: SelcallCall,
  trace: Trace,
  ppm: number,
  squelched: boolean,
): RecordedCall {
  const echo = hasEcho(trace, found);
  const spliced = echo ? [] : splicedTones(trace, found);
  const tones = timeTones(trace, found, ppm).map((tone, index) => {
    const { symbol, count } = found[index];
    // A digit that runs on for two periods is too long, since a repeat tone should have followed it.
    const named = { ...tone, symbol, count: symbol === REPEAT_TONE || symbol === GROUP_TONE ? count : 1 };
    if (!echo && !spliced.includes(index)) return named;
    // Either may turn the phase by half a cycle in the course of the tone, and cancel much of it.
    const { value, uncertainty } = tone.frequencyHz;
    const frequencyHz = { value, uncertainty: uncertainty + (echo ? 0.15 : 0.75) / durationOf(found[index]) };
    return { ...named, frequencyHz, amplitude: widen(tone.amplitude, 1) };
  });
  const lengthsS = found.map((tone) => durationOf(tone) / tone.count);
  const uneven = Math.min(...lengthsS) < EVEN * median(lengthsS);
  return { table, tones, flaws: { cut: false, uneven, squelched, echo, spliced } };
}

/** `others` are all the tones that were heard around it. */
function hasPieceOutside({ measured: own }: SelcallCall, others: readonly Tone[]): boolean {
  const [first, last] = [own[0], own[own.length - 1]];
  const isBeside = ({ startS, endS }: Tone): boolean =>
    (startS < first.startS && endS > first.startS - NEAR_S) ||
    (endS > last.endS && startS < last.endS + NEAR_S);
  return others.some((tone) => isBeside(tone) && tone.amplitude > first.amplitude / 2);
}

async function survey(trial: Trial): Promise<Survey> {
  const ppm = clockPpm(trial.profile);
  const tables = systemsSought(trial).map((system) => toneTable(trial.profile, system));
  const { calls, held }: Survey = { calls: [], held: [] };
  const [heardCalls, heardTones]: [SelcallCall[], Tone[]] = [[], []];
  const lengthS = await surveyRecording(trial, (sampleRate, recent) => {
    const call = (heard: SelcallCall): void => {
      const trace = recent();
      const isCall = median(heard.measured.map(durationOf)) < HELD_S && heard.startS > trace.startS - EDGE_S;
      if (!isCall) return;
      calls.push(measured(heard, trace, ppm, !trial.hasIq));
      heardCalls.push(heard);
    };
    const tone = (found: Tone): void => {
      if (found.purity > HELD_PURITY) heardTones.push(found);
      if (tables.length > 1 || durationOf(found) < HELD_S || found.purity < HELD_PURITY) return;
      const { tone: symbol, error } = nearestTone(standardPart(tables[0]), found.frequencyHz);
      if (Math.abs(error) < HELD_ERROR)
        held.push({ system: tables[0].name, symbol, ...readSteadyTone(recent(), found, ppm) });
    };
    return new SelcallReceiver(sampleRate, { call, tone }, tables);
  });
  for (const [index, call] of calls.entries()) {
    call.flaws!.cut ||= hasPieceOutside(heardCalls[index], heardTones);
    const last = call.tones[call.tones.length - 1];
    call.atEdge =
      call.tones[0].startS.value < EDGE_S || last.startS.value + last.durationS.value > lengthS - EDGE_S;
  }
  return { calls, held };
}

/** What the recording holds of one system. It is never nothing. */
export async function recorded(trial: Trial, system: SelcallSystem): Promise<Survey> {
  const all = await trial.shared(survey);
  const calls = all.calls.filter(({ table }) => table.name === system);
  const held = all.held.filter((tone) => tone.system === system);
  if (calls.length + held.length === 0)
    throw new NotTested(`The recording holds no ${system.toUpperCase()} call.`);
  if (calls.some(({ flaws }) => flaws?.echo))
    trial.findings.observe('The tones ring on after a call, as in a room, so their levels mean little.');
  const spliced = calls.find(({ flaws }) => flaws?.spliced.length);
  if (spliced)
    trial.findings.observe(
      `A tone of the call at ${spliced.tones[0].startS.value.toFixed(2)} s jumps in phase, as if samples were lost.`,
    );
  return { calls, held };
}

/** The code that the recording is said to hold. */
export function recordedCode({ recording, profile }: Trial): string | undefined {
  const given = recording?.code;
  return given === undefined || looksLikeDcsCode(given) ? profile.selcall.code : parseSelcallCode(given);
}
