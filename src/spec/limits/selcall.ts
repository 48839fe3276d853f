import type { Limit } from '../../bench/limit';
import { maxModulation } from '../../bench/profile/radio';
import type { Profile } from '../../bench/profile/schema';
import { TONE_TABLES, type SelcallSystem, type ToneTable } from '../../codec/selcall';
import { toleranceLimit } from './ffsk';

// The figures come from the scenarios. These give each its name, unit and source.

const FORMAT = 'MPT 1316 4.1.2';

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
    source: `MPT 1316 5.2.2${profile.selcall.preEmphasis ? ', with pre-emphasis taken out' : ''}`,
  };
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
