import type { Limit, Reading } from '../../bench/limit';
import { maxModulation } from '../../bench/profile/radio';
import { hasPreEmphasis, toneGain, toneTable } from '../../bench/profile/selcall';
import type { Trial } from '../../bench/trial';
import { NotTested } from '../../bench/verdict';
import { ADDRESS_TONES, nearestTone, STANDARD_TONES, type SelcallSystem } from '../../codec/selcall';
import {
  standardTable,
  toneCeiling,
  toneFrequencyLimit,
  toneModulationLimit,
} from '../../spec/limits/selcall';
import { measure } from '../entered';
import { fitLine } from '../line-fit';
import type { ModulationMeter } from '../modulation-meter';
import { recordingSet, worstOf } from '../recording-survey';
import { times } from '../uncertainty';
import { showCalls } from './format';
import { hearHeldTone, heldToneSet, type HeldTone, type SteadyTone } from './listen';
import { noteDepartures } from './own-table';
import { byTonePlot } from './plots';
import { recorded, standardPart } from './recording';

/** MPT 1316 5.2.1 arranges the encoder as 5.1.1 a does. */
const HELD_S = 10;

/** The standard tones in a recording. A maker's extra tone within an address is a standard tone far off frequency. */
async function recordedTones(trial: Trial, system: SelcallSystem): Promise<SteadyTone[]> {
  const { calls, held } = await recorded(trial, system);
  showCalls(trial, calls);
  const inCalls = calls.flatMap(({ table, tones }) =>
    tones.flatMap((tone, index) => {
      if (STANDARD_TONES.includes(tone.symbol)) return [tone];
      if (index < ADDRESS_TONES)
        return [{ ...tone, symbol: nearestTone(standardPart(table), table.tonesHz[tone.symbol]).tone }];
      trial.findings.observe(
        `Tone ${tone.symbol}, at ${table.tonesHz[tone.symbol]} Hz, is not in MPT 1316 4.2.2 and was not judged.`,
      );
      return [];
    }),
  );
  const tones = [...inCalls, ...held];
  const missing = [...STANDARD_TONES].filter((symbol) => !tones.some((tone) => tone.symbol === symbol));
  if (missing.length > 0)
    trial.findings.observe(`The recording does not hold these tones: ${missing.join(', ')}.`);
  return tones;
}

interface Quantity {
  key: keyof HeldTone;
  limitOf(symbol: string): Limit;
  hear(symbol: string): Promise<HeldTone>;
  /** Turns a reading into the limit's unit. */
  convert?(reading: Reading, symbol: string): Promise<Reading>;
  /** Judges whatever else the same readings show. */
  also?(symbol: string, readings: Reading[]): void;
}

/** Judges every tone of a live radio, or the worst of each that a recording holds. */
async function judgeTones(
  trial: Trial,
  quantity: Quantity,
  held?: SteadyTone[],
): Promise<Map<string, Reading>> {
  const worst = new Map<string, Reading>();
  for (const symbol of STANDARD_TONES) {
    const known = held?.filter((tone) => tone.symbol === symbol).map((tone) => tone[quantity.key]);
    if (known?.length === 0) continue;
    const limit = quantity.limitOf(symbol);
    let readings: Reading[] = [];
    await measure(trial, limit, async () => {
      const heard = known ?? (await quantity.hear(symbol))[quantity.key];
      readings = await Promise.all(heard.map(async (each) => quantity.convert?.(each, symbol) ?? each));
      const reading = worstOf(limit, readings);
      worst.set(symbol, reading);
      return reading;
    });
    if (readings.length > 0) quantity.also?.(symbol, readings);
  }
  return worst;
}

export async function measureFrequencies(
  trial: Trial,
  system: SelcallSystem,
  heldS: number,
  percent: number,
): Promise<void> {
  const table = standardTable(trial.profile, system);
  const quantity: Quantity = {
    key: 'frequencyHz',
    limitOf: (symbol) => toneFrequencyLimit(table, symbol, percent),
    hear: (symbol) => hearHeldTone(trial, system, symbol, heldS),
  };
  const readings = await judgeTones(trial, quantity, trial.recording && (await recordedTones(trial, system)));
  noteDepartures(trial, system, 'heard');
  const errors = [...readings].map(([symbol, { value, uncertainty }]) => {
    const hz = table.tonesHz[symbol];
    return { hz, ...times({ value: value - hz, uncertainty }, 100 / hz) };
  });
  if (errors.length > 0)
    trial.findings.plots.push(
      byTonePlot('Frequency of each tone', 'Error (%)', { low: -percent, high: percent }, errors),
    );
}

/** With no profile, nobody has said whether the tones should rise by 6 dB an octave. */
function requireFlat(tones: readonly SteadyTone[]): void {
  const usable = tones.filter(({ frequencyHz, amplitude }) => frequencyHz.value * amplitude.value > 0);
  const { slope } = fitLine(
    usable.map(({ frequencyHz }) => Math.log(frequencyHz.value)),
    usable.map(({ amplitude }) => Math.log(amplitude.value)),
  );
  if (slope > 0.7 && new Set(usable.map(({ symbol }) => symbol)).size > 1) {
    throw new NotTested('The tones seem to be pre-emphasised. Say so with selcall.preEmphasis in a profile.');
  }
}

export async function measureModulation(
  trial: Trial,
  system: SelcallSystem,
  low: number,
  high: number,
): Promise<void> {
  const { profile } = trial;
  const table = toneTable(profile, system);
  const held = trial.recording && (await recordedTones(trial, system));
  const meterOf = async (): Promise<ModulationMeter> => {
    const { meter } = await (trial.recording ? recordingSet(trial) : heldToneSet(trial));
    meter.requireScale();
    return meter;
  };
  const gainOf = (symbol: string): number => toneGain(profile, table, table.tonesHz[symbol]);
  if (held && !trial.declared) await meterOf().then(() => requireFlat(held));
  const quantity: Quantity = {
    key: 'amplitude',
    limitOf: (symbol) => toneModulationLimit(profile, table, symbol, low, high),
    hear: (symbol) => meterOf().then(() => hearHeldTone(trial, system, symbol, HELD_S)),
    convert: async (peak, symbol) =>
      times((await meterOf()).scaled(peak), maxModulation(profile).value / gainOf(symbol)),
    also(symbol, readings) {
      if (!hasPreEmphasis(profile) || gainOf(symbol) <= 1) return;
      const ceiling = toneCeiling(profile, table, symbol);
      trial.findings.measure(ceiling, times(worstOf(ceiling, readings), gainOf(symbol)));
    },
  };
  const points = [...(await judgeTones(trial, quantity, held))].map(([symbol, reading]) => ({
    hz: table.tonesHz[symbol],
    ...reading,
  }));
  const limit = quantity.limitOf('1');
  const label = limit.unit === 'Hz' ? 'Peak deviation (Hz)' : 'Depth (%)';
  if (points.length > 0)
    trial.findings.plots.push(byTonePlot('Modulation of each tone', label, limit, points));
}
