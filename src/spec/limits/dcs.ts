import type { Limit } from '../../bench/limit';
import { maxModulation } from '../../bench/profile/radio';
import type { Profile } from '../../bench/profile/schema';

type Range = [low: number, high: number];

/** The rows of the table in MPT 1381 5.1.3. */
interface ModulationTable {
  wideHz: Range;
  narrowHz: Range;
  depthPercent: Range;
}

const LEAST = { wideHz: 400, narrowHz: 200, depthPercent: 10 };

function rowFor({ radio }: Profile): keyof ModulationTable {
  if (radio.modulation === 'am') return 'depthPercent';
  return radio.spacingHz === 25_000 ? 'wideHz' : 'narrowHz';
}

export function dcsModulationLimit(profile: Profile, table: ModulationTable): Limit {
  const [low, high] = table[rowFor(profile)];
  const { unit } = maxModulation(profile);
  return { name: unit === 'Hz' ? 'DCS deviation' : 'DCS depth', unit, low, high, source: 'MPT 1381 5.1.3' };
}

/** What clause 6 tests a decoder with, as a fraction of the channel's maximum. */
export function leastDcsModulation(profile: Profile): number {
  return LEAST[rowFor(profile)] / maxModulation(profile).value;
}
