import type { Limit } from '../../bench/limit';
import type { Profile } from '../../bench/profile/schema';

// Limits whose owners we do not hold. docs/measurements.md lists them.

type Key = Exclude<keyof Profile['limits'], 'extremes'>;

const FROM_SENSITIVITY = 'that of MPT 1317 7.1';
const NONE_SEEN = "none in the test's duration";

const DEFAULTS: Record<Key, { value: number; owner: string; origin: string }> = {
  dataPpm: { value: 100, owner: 'MPT 1323 6.2', origin: 'that of MPT 1317 6.1' },
  boundaryPhaseDegrees: { value: 10, owner: 'MPT 1323 6.2', origin: 'our own choice' },
  speechResponseDb: { value: 3, owner: 'MPT 1323', origin: "the receiver's, from MPT 1347 5.2.1" },
  dataReceptionDbuv: { value: 6, owner: 'MPT 1343', origin: FROM_SENSITIVITY },
  usableSensitivityDbuv: { value: 6, owner: "the receiver's own standard", origin: FROM_SENSITIVITY },
  usableSensitivityExtremeDbuv: { value: 12, owner: "the receiver's own standard", origin: FROM_SENSITIVITY },
  falseResponsesPerHour: { value: 0, owner: 'an agreement between maker and user', origin: NONE_SEEN },
  wrongResponsesPercent: { value: 0, owner: 'an agreement between maker and user', origin: NONE_SEEN },
};

/** The profile's figure with its source, or else the default, marked provisional. `clause` is what calls for it. */
export function statedLimit(
  profile: Profile,
  key: Key,
  clause: string,
): { value: number } & Pick<Limit, 'source' | 'provisional'> {
  const stated = profile.limits[key];
  if (stated) return { value: stated.value, source: `${clause}, with the figure of ${stated.source}` };
  const { value, owner, origin } = DEFAULTS[key];
  const provisional = `it belongs to ${owner}, which we do not hold. The figure is ${origin}. Set limits.${key}.`;
  return { value, source: clause, provisional };
}

/** A threshold that must be less than the receiver's maximum usable sensitivity. */
export function usableSensitivityLimit(
  profile: Profile,
  name: string,
  extreme: boolean,
  clause: string,
): Limit & { high: number } {
  const key = extreme ? 'usableSensitivityExtremeDbuv' : 'usableSensitivityDbuv';
  const { value, ...origin } = statedLimit(profile, key, clause);
  return { name, unit: 'dBµV emf', high: value, strict: true, ...origin };
}
