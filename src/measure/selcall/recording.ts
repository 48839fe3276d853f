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
import type { Call, SteadyTone } from './listen';
import { readSteadyTone, timeTones } from './tone-timing';

/** A tone this long is being held for measurement, and is no part of a call. */
const HELD_S = 0.9;
const HELD_PURITY = 0.7;
/** A held tone further than this from any in the table is something else, such as a test tone. */
const HELD_ERROR = 0.05;
const EDGE_S = 0.03;

interface Survey {
  calls: Call[];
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

function measured({ table, measured: found }: SelcallCall, trace: Trace, ppm: number): Call {
  const tones = timeTones(trace, found, ppm).map((tone, index) => {
    const { symbol, count } = found[index];
    // A digit that runs on for two periods is too long, since a repeat tone should have followed it.
    return { ...tone, symbol, count: symbol === REPEAT_TONE || symbol === GROUP_TONE ? count : 1 };
  });
  return { table, tones };
}

async function survey(trial: Trial): Promise<Survey> {
  const ppm = clockPpm(trial.profile);
  const tables = systemsSought(trial).map((system) => toneTable(trial.profile, system));
  const { calls, held }: Survey = { calls: [], held: [] };
  const lengthS = await surveyRecording(trial, (sampleRate, recent) => {
    const call = (heard: SelcallCall): void => {
      const trace = recent();
      const isCall = median(heard.measured.map(durationOf)) < HELD_S && heard.startS > trace.startS - EDGE_S;
      if (isCall) calls.push(measured(heard, trace, ppm));
    };
    const tone = (found: Tone): void => {
      if (tables.length > 1 || durationOf(found) < HELD_S || found.purity < HELD_PURITY) return;
      const { tone: symbol, error } = nearestTone(standardPart(tables[0]), found.frequencyHz);
      if (Math.abs(error) < HELD_ERROR)
        held.push({ system: tables[0].name, symbol, ...readSteadyTone(recent(), found, ppm) });
    };
    return new SelcallReceiver(sampleRate, { call, tone }, tables);
  });
  for (const call of calls) {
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
  return { calls, held };
}

/** The code that the recording is said to hold. */
export function recordedCode({ recording, profile }: Trial): string | undefined {
  const given = recording?.code;
  return given === undefined || looksLikeDcsCode(given) ? profile.selcall.code : parseSelcallCode(given);
}
