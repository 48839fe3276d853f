import type { Limit } from '../../bench/limit';
import { maxModulation } from '../../bench/profile/radio';
import type { Profile } from '../../bench/profile/schema';
import { statedLimit } from './provisional';

/** A tolerance in parts per million, and where it comes from. */
export type Tolerance = { value: number } & Pick<Limit, 'source' | 'provisional'>;

export function toleranceLimit(
  name: string,
  unit: string,
  nominal: number,
  { value, ...origin }: Tolerance,
): Limit {
  const bound = (sign: number): number => Number((nominal * (1 + (sign * value) / 1e6)).toPrecision(12));
  return { name, unit, low: bound(-1), high: bound(1), ...origin };
}

export function phaseLimit(profile: Profile, name: string, clause: string): Limit & { high: number } {
  const { value, ...origin } = statedLimit(profile, 'boundaryPhaseDegrees', clause);
  return { name, unit: 'degrees', low: -value, high: value, ...origin };
}

/** MPT 1317 6.2.2, in hertz of deviation or per cent of depth. */
export function modulationLimit(
  profile: Profile,
  bit: number,
  lowPercent: number,
  highPercent: number,
): Limit {
  const { value, unit } = maxModulation(profile);
  const isFm = unit === 'Hz';
  return {
    name: `${isFm ? 'deviation' : 'depth'} for binary ${bit}`,
    unit,
    low: (value * lowPercent) / 100,
    high: (value * highPercent) / 100,
    source: `MPT 1317 6.2.2, for ${isFm ? `a ${profile.radio.spacingHz / 1000} kHz channel` : 'AM'}`,
  };
}

export const BAND_III_DATA = 'MPT 1347 4.2.3';

/** `on` names a traffic channel. */
export function deviationLimit(hz: number, tolerance: number, on = ''): Limit {
  return {
    name: `data deviation${on}`,
    unit: 'Hz',
    low: hz - tolerance,
    high: hz + tolerance,
    source: BAND_III_DATA,
  };
}

export function balanceLimit(toleranceDb: number, on = ''): Limit {
  const name = `amplitude of 1800 Hz over 1200 Hz${on}`;
  return { name, unit: 'dB', low: -toleranceDb, high: toleranceDb, strict: true, source: BAND_III_DATA };
}
