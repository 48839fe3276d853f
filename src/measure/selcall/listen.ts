import { clockPpm } from '../../bench/profile/calibration';
import { toneTable } from '../../bench/profile/selcall';
import type { Trial } from '../../bench/trial';
import { Inconclusive } from '../../bench/verdict';
import { nearestTone, type SelcallSystem, type ToneTable } from '../../codec/selcall';
import { durationOf, findTones } from '../../dsp/selcall/tone-finder';
import type { Tone } from '../../dsp/selcall/tone-fit';
import { SETTLE_S } from '../ffsk/listen';
import { recordKeying } from '../keyed-trace';
import { requireChoiceOfSignal, stopTransmitting, transmit, type Moment } from '../keying';
import { testSet, type Need } from '../test-set';
import type { Trace } from '../trace';
import { readSteadyTone, timeTones, type TimedTone } from './tone-timing';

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
/** Room for a slow transmitter, and for the pauses and long tones of an encoder that is at fault. */
const SPARE_S = 1;
const MIN_PURITY = 0.5;
const MAX_PAUSE_S = 0.025;
/** Enough of a held tone to find it in. */
const GLANCE_S = 0.2;
const CAPTURED_S = 2;

export const ownCode = ({ profile }: Trial): string => profile.selcall.code ?? DEFAULT_CODE;
export const symbolsOf = ({ tones }: Call): string =>
  tones.map(({ symbol, count }) => symbol.repeat(count)).join('');

function clearTones({ audio, sampleRate, startS }: Trace): Tone[] {
  const pure = findTones(audio, sampleRate).filter((tone) => tone.purity > MIN_PURITY);
  const loudest = Math.max(...pure.map((tone) => tone.amplitude));
  return pure
    .filter((tone) => tone.amplitude > loudest / 10)
    .map((tone) => ({ ...tone, startS: startS + tone.startS, endS: startS + tone.endS }));
}

/** Has the radio send a code, and measures the first run of tones, whether or not they make a call. */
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
  const set = await testSet(trial, need);
  const { trace, keyed } = await recordKeying(trial, set, signal, SPARE_S + code.length * table.toneS);
  await stopTransmitting(trial);
  const found = clearTones(trace);
  if (found.length === 0) throw new Inconclusive(`No tone was heard when the radio was to send ${code}.`);
  const pause = found.findIndex(
    (tone, index) => index > 0 && tone.startS - found[index - 1].endS > MAX_PAUSE_S,
  );
  const run = pause < 0 ? found : found.slice(0, pause);
  const tones = timeTones(trace, run, clockPpm(trial.profile)).map((tone, index) => ({
    ...tone,
    symbol: nearestTone(table, run[index].frequencyHz).tone,
    count: 1,
  }));
  return { table, tones, trace, keyed };
}

/** Has the radio hold one tone (MPT 1316 5.1.1 a). */
export async function hearHeldTone(
  trial: Trial,
  need: Need,
  system: SelcallSystem,
  symbol: string,
  durationS: number,
): Promise<SteadyTone> {
  requireChoiceOfSignal(trial);
  const { air, meter } = await testSet(trial, need);
  air.capturedS = CAPTURED_S;
  const name = `${system.toUpperCase()} tone ${symbol}`;
  await transmit(trial, {
    signal: `${system}-tone`,
    setting: symbol,
    description: `${name} without a break`,
  });
  await air.wait(SETTLE_S);
  const trace = await meter.record(durationS);
  await stopTransmitting(trial);
  const glance = { ...trace, audio: trace.audio.subarray(0, GLANCE_S * trace.sampleRate) };
  const found = clearTones(glance).find((tone) => durationOf(tone) > GLANCE_S / 2);
  if (!found) throw new Inconclusive(`No steady tone was heard when the radio was to hold ${name}.`);
  const whole = { frequencyHz: found.frequencyHz, startS: trace.startS, endS: trace.startS + durationS };
  return { symbol, ...readSteadyTone(trace, whole, clockPpm(trial.profile)) };
}
