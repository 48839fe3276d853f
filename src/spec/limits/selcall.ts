import type { Limit } from '../../bench/limit';
import { maxModulation } from '../../bench/profile/radio';
import type { Profile } from '../../bench/profile/schema';
import { hasPreEmphasis, toneTable } from '../../bench/profile/selcall';
import {
  GROUP_TONE,
  REPEAT_TONE,
  TONE_TABLES,
  type SelcallSystem,
  type ToneTable,
} from '../../codec/selcall';
import { toleranceLimit } from './ffsk';

// The figures come from the scenarios. These give each its name, unit and source.

const FORMAT = 'MPT 1316 4.1.2';

export const TONE_TOLERANCE_S: Record<SelcallSystem, number> = {
  ccir: 0.01,
  eea: 0.004,
  zvei: 0.015,
  dzvei: 0.015,
};
/** MPT 1316 5.2.2, as a fraction of the channel's maximum. */
export const LEAST_MODULATION = 0.5;

/** MPT 1316 4.2.2. Makers disagree with it on DZVEI's group and repeat tones, so those two alone are the profile's. */
export function standardTable(profile: Profile, system: SelcallSystem): ToneTable {
  const standard = TONE_TABLES[system];
  if (system !== 'dzvei') return standard;
  const { [GROUP_TONE]: groupHz, [REPEAT_TONE]: repeatHz } = toneTable(profile, system).tonesHz;
  return { ...standard, tonesHz: { ...standard.tonesHz, [GROUP_TONE]: groupHz, [REPEAT_TONE]: repeatHz } };
}

export function toneDurationLimit(position: number, nominalMs: number, toleranceMs: number): Limit {
  return {
    name: `duration of tone ${position}`,
    unit: 'ms',
    low: nominalMs - toleranceMs,
    high: nominalMs + toleranceMs,
    source: FORMAT,
  };
}

export function startIntervalLimit(system: SelcallSystem, low: number, high?: number): Limit {
  return { name: `${system.toUpperCase()} start interval`, unit: 'ms', low, high, source: FORMAT };
}

export function toneFrequencyLimit({ name, tonesHz }: ToneTable, tone: string, percent: number): Limit {
  const isStandard = tonesHz[tone] === TONE_TABLES[name as SelcallSystem].tonesHz[tone];
  const source = isStandard ? 'MPT 1316 5.1.2' : "MPT 1316 5.1.2, about the profile's own frequency";
  return toleranceLimit(`${name.toUpperCase()} tone ${tone}`, 'Hz', tonesHz[tone], {
    value: percent * 1e4,
    source,
  });
}

export function toneModulationLimit(
  profile: Profile,
  { name }: ToneTable,
  tone: string,
  lowPercent: number,
  highPercent: number,
): Limit {
  const { value, unit } = maxModulation(profile);
  return {
    name: `${unit === 'Hz' ? 'deviation' : 'depth'} of ${name.toUpperCase()} tone ${tone}`,
    unit,
    low: (value * lowPercent) / 100,
    high: (value * highPercent) / 100,
    source: `MPT 1316 5.2.2${hasPreEmphasis(profile) ? ', with pre-emphasis taken out' : ''}`,
  };
}

/** Pre-emphasis may move a tone's share of the modulation, but never beyond what the channel allows. */
export function toneCeiling(profile: Profile, { name }: ToneTable, tone: string): Limit {
  const { value: high, unit } = maxModulation(profile);
  const source = `MPT 1316 5.2.2, with the maximum for a ${profile.radio.spacingHz / 1000} kHz channel`;
  return { name: `deviation of ${name.toUpperCase()} tone ${tone} as sent`, unit, high, source };
}

export function encoderResponseLimit(system: SelcallSystem, limitMs: number, rfRiseMs: number): Limit {
  const allowedMs = Number(rfRiseMs.toFixed(1));
  const source = `MPT 1316 5.3.3${allowedMs > 0 ? `, with an RF rise time of ${allowedMs} ms added` : ''}`;
  return {
    name: `${system.toUpperCase()} encoder response time`,
    unit: 'ms',
    high: limitMs + allowedMs,
    source,
  };
}
