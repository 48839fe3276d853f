import type { Limit, Reading } from '../../bench/limit';
import { maxModulation } from '../../bench/profile/radio';
import { toneGain, toneTable } from '../../bench/profile/selcall';
import type { Trial } from '../../bench/trial';
import { NotTested } from '../../bench/verdict';
import { ADDRESS_TONES, nearestTone, STANDARD_TONES, type SelcallSystem } from '../../codec/selcall';
import { toneFrequencyLimit, toneModulationLimit } from '../../spec/limits/selcall';
import { measure } from '../entered';
import { fitLine } from '../line-fit';
import { recordingSet, worstOf } from '../recording-survey';
import { testSet } from '../test-set';
import { times } from '../uncertainty';
import { showCalls } from './format';
import { hearHeldTone, type SteadyTone } from './listen';
import { byTonePlot } from './plots';
import { recorded, standardPart } from './recording';

const MODULATION_S = 0.25;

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
  limitOf(symbol: string): Limit;
  hear(symbol: string): Promise<SteadyTone>;
  read(tone: SteadyTone): Reading;
}

/** Judges every tone of a live radio, or the worst of each that a recording holds. */
async function judgeTones(
  trial: Trial,
  quantity: Quantity,
  held?: SteadyTone[],
): Promise<Map<string, Reading>> {
  const readings = new Map<string, Reading>();
  for (const symbol of STANDARD_TONES) {
    const known = held?.filter((tone) => tone.symbol === symbol);
    if (known?.length === 0) continue;
    const limit = quantity.limitOf(symbol);
    await measure(trial, limit, async () => {
      const tones = known ?? [await quantity.hear(symbol)];
      const reading = worstOf(
        limit,
        tones.map((tone) => quantity.read(tone)),
      );
      readings.set(symbol, reading);
      return reading;
    });
  }
  return readings;
}

export async function measureFrequencies(
  trial: Trial,
  system: SelcallSystem,
  heldS: number,
  percent: number,
): Promise<void> {
  const table = toneTable(trial.profile, system);
  const quantity: Quantity = {
    limitOf: (symbol) => toneFrequencyLimit(table, symbol, percent),
    hear: (symbol) => hearHeldTone(trial, 'audio', system, symbol, heldS),
    read: (tone) => tone.frequencyHz,
  };
  const readings = await judgeTones(trial, quantity, trial.recording && (await recordedTones(trial, system)));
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
  const scaled = async ({ amplitude, ...tone }: SteadyTone): Promise<SteadyTone> => {
    const { meter } = await (trial.recording ? recordingSet(trial) : testSet(trial, 'modulation'));
    const referred = maxModulation(profile).value / toneGain(profile, table, table.tonesHz[tone.symbol]);
    return { ...tone, amplitude: times(meter.scaled(amplitude), referred) };
  };
  const known = held && (await Promise.all(held.map(scaled)));
  if (known && !trial.declared) requireFlat(known);
  const quantity: Quantity = {
    limitOf: (symbol) => toneModulationLimit(profile, table, symbol, low, high),
    hear: async (symbol) => scaled(await hearHeldTone(trial, 'modulation', system, symbol, MODULATION_S)),
    read: (tone) => tone.amplitude,
  };
  const points = [...(await judgeTones(trial, quantity, known))].map(([symbol, reading]) => ({
    hz: table.tonesHz[symbol],
    ...reading,
  }));
  const limit = quantity.limitOf('1');
  const label = limit.unit === 'Hz' ? 'Peak deviation (Hz)' : 'Depth (%)';
  if (points.length > 0)
    trial.findings.plots.push(byTonePlot('Modulation of each tone', label, limit, points));
}
