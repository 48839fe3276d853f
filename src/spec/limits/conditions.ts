import type { ConditionsName } from '../../bench/profile/entered';
import type { Power } from '../../bench/profile/power';
import type { Profile } from '../../bench/profile/schema';

// Clause 3 of MPT 1317, which MPT 1316 repeats.

export const NORMAL_C = { low: 15, high: 35 };
export const NORMAL_HUMIDITY_PERCENT = { low: 20, high: 75 };
export const TEMPERATURE_TOLERANCE_C = 1;
export const VOLTAGE_TOLERANCE = 0.03;
const ROOM_C = 20;
export const EXTREME_C = { lowC: -10, highC: 55 };
/** 3.1 lets the equipment's own standard give the extremes. We take none to be milder than this. */
const MILDEST_C = { lowC: 0, highC: 40 };
const MINUTE_S = 60;
const SOAK_S = 60 * MINUTE_S;

/** Multiples of the nominal voltage (3.3.2 and 3.4.2). */
const SUPPLY: Record<Power['source'], { normal: number; low: number; high: number }> = {
  mains: { normal: 1, low: 0.9, high: 1.1 },
  'lead-acid': { normal: 1.1, low: 0.9, high: 1.3 },
  leclanche: { normal: 1, low: 0.85, high: 1 },
  mercury: { normal: 1, low: 0.9, high: 1 },
  other: { normal: 1, low: 1, high: 1 },
};

export type TestConditions = {
  conditions: ConditionsName;
  temperatureC: number;
  supplyV: number;
  soakS: number;
  warmUpTransmitS: number;
  warmUpReceiveS: number;
};

export function testConditions(name: ConditionsName, power: Power, { limits }: Profile): TestConditions {
  const { lowC, highC } = limits.extremes ?? EXTREME_C;
  const base = { conditions: name, supplyV: supplyVolts(name, power), soakS: SOAK_S };
  if (name === 'normal') return { ...base, temperatureC: ROOM_C, warmUpTransmitS: 0, warmUpReceiveS: 0 };
  if (name.startsWith('cold'))
    return { ...base, temperatureC: lowC, warmUpTransmitS: 0, warmUpReceiveS: MINUTE_S };
  const [transmitMin, receiveMin] = power.duty === 'continuous' ? [30, 0] : [1, 4];
  return {
    ...base,
    temperatureC: highC,
    warmUpTransmitS: transmitMin * MINUTE_S,
    warmUpReceiveS: receiveMin * MINUTE_S,
  };
}

function supplyVolts(name: ConditionsName, { source, nominalV, lowV, highV }: Power): number {
  const volts = (multiple: number): number => Number((multiple * nominalV).toFixed(3));
  const { normal, low, high } = SUPPLY[source];
  if (name === 'normal') return volts(normal);
  return name.endsWith('low') ? (lowV ?? volts(low)) : (highV ?? volts(high));
}

/** Why a corner, as the profile has it, is too mild to show that the standard is met there, if it is. */
export function tooMild(name: ConditionsName, { power, limits }: Profile): string | undefined {
  const { lowC, highC } = limits.extremes ?? EXTREME_C;
  if (name.startsWith('cold') ? lowC > MILDEST_C.lowC : highC < MILDEST_C.highC)
    return `limits.extremes does not reach ${MILDEST_C.lowC} and +${MILDEST_C.highC} °C`;
  if (!power || power.source === 'other') return undefined;
  const usedV = supplyVolts(name, power);
  const standardV = supplyVolts(name, { ...power, lowV: undefined, highV: undefined });
  const [key, isMilder] = name.endsWith('low') ? ['lowV', usedV > standardV] : ['highV', usedV < standardV];
  return isMilder
    ? `power.${key} is ${usedV} V, where 3.4.2 gives ${standardV} V for ${power.source}`
    : undefined;
}

/** Why a result at an extreme is provisional, if it is: only MPT 1316 and MPT 1317 give their own extremes. */
export function provisionalExtremes(clause: string, { limits }: Profile): string | undefined {
  if (limits.extremes || /^MPT131[67]:/.test(clause)) return undefined;
  return "the extremes belong to MPT 1323 2.4 or the equipment's own standard, which we do not hold. Those used are from MPT 1317 3.4. Set limits.extremes.";
}
