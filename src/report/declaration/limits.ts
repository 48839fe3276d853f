import { limits } from '../../bench/profile/limits';
import type { Profile } from '../../bench/profile/schema';
import { EXTREME_C } from '../../spec/limits/conditions';
import { statedLimit } from '../../spec/limits/provisional';
import type { Dossier } from './dossier';

type Key = Exclude<keyof Profile['limits'], 'extremes'>;

/** Each is an upper limit, so a greater figure is a looser one. */
const QUANTITIES: Record<Key, [what: string, unit: string]> = {
  dataPpm: ['Tolerance of the bit rate and tones', 'ppm'],
  boundaryPhaseDegrees: ['Tolerance of phase at element boundaries', 'degrees'],
  speechResponseDb: ['Tolerance of the speech response', 'dB'],
  dataReceptionDbuv: ['Level for data reception', 'dBµV emf'],
  usableSensitivityDbuv: ['Maximum usable sensitivity', 'dBµV emf'],
  usableSensitivityExtremeDbuv: ['Maximum usable sensitivity under extreme conditions', 'dBµV emf'],
  falseResponsesPerHour: ['False responses', 'an hour'],
  wrongResponsesPercent: ['Wrong responses', '%'],
};

/** A sentence for each limit that the profile sets looser than our default, with its source. */
export function looserLimits({ profile }: Dossier): string[] {
  const unstated = { ...profile, limits: limits.parse({}) };
  const figures = (Object.keys(QUANTITIES) as Key[]).flatMap((key) => {
    const [what, unit] = QUANTITIES[key];
    const stated = profile.limits[key];
    const ours = statedLimit(unstated, key, '').value;
    if (!stated || stated.value <= ours) return [];
    return `${what} (limits.${key}): ${stated.value} ${unit} in place of ${ours}. Source: ${stated.source}`;
  });
  const { extremes } = profile.limits;
  const { lowC, highC } = EXTREME_C;
  if (!extremes || (extremes.lowC <= lowC && extremes.highC >= highC)) return figures;
  const range = `${extremes.lowC} to ${extremes.highC} °C in place of ${lowC} to ${highC}`;
  return [...figures, `Extreme temperatures (limits.extremes): ${range}. Source: ${extremes.source}`];
}
