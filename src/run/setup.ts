import { basename, dirname, join, resolve } from 'node:path';
import type { BenchShape } from '../../devices/simulated/stand-in';
import { VARIATIONS } from '../../devices/simulated/variations';
import { blankProfile, parseProfile } from '../bench/profile/load';
import type { DeviceKind, Profile } from '../bench/profile/schema';
import { readProfileText } from '../bench/profile/source';
import type { RecordingHints } from '../bench/trial';
import { UserError } from '../errors';
import { nearest } from '../nearest';
import { PACKAGE_ROOT } from '../package';

/** What a run tests. It is plain data, as it reaches each scenario in Cucumber's world parameters. */
export interface Setup {
  /** The profile's file. With neither this nor a recording, the simulated devices are tested. */
  bench?: string;
  /** What that file held when the run began. */
  benchText?: string;
  recording?: RecordingHints;
  /** From the command line, over the profile's. */
  calibration?: { clockPpm?: number; fullScaleHz?: number };
  /** For a rehearsal: a simulation with this shape takes the place of the profile's adapter and controls. */
  standIn?: BenchShape;
  seed: number;
  variations: string[];
  /** Where evidence goes. Without it none is kept. */
  output?: { folder: string; run: string };
}

export interface LoadedProfile {
  profile: Profile;
  /** Missing for a recording that came with no profile. */
  source?: string;
  /** What the profile's paths are relative to. */
  folder: string;
  /** Those of the setup's variations that belong to this device. */
  variations: string[];
}

export const DEVICE_KINDS: readonly DeviceKind[] = ['tsc', 'radio'];

export function simulatedProfilePath(kind: DeviceKind): string {
  return join(PACKAGE_ROOT, 'devices', 'simulated', `${kind}.yaml`);
}

export function checkVariations(names: readonly string[]): void {
  const known = VARIATIONS.map(({ name }) => name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new UserError(
    `There is no fault or variant "${unknown}". Did you mean "${nearest(unknown, known)}"? "mptc list faults" shows them all.`,
  );
}

/** The profile that a scenario for `kind` runs under. A user's profile comes back even if it is of another kind. */
export function profileFor(setup: Setup, kind: DeviceKind): LoadedProfile {
  const source = setup.bench ?? (setup.recording ? undefined : simulatedProfilePath(kind));
  const profile = source
    ? parseProfile(setup.benchText ?? readProfileText(source), source)
    : blankProfile(kind, basename(setup.recording?.path ?? ''));
  const variations = VARIATIONS.filter(
    ({ name, device }) => setup.variations.includes(name) && device === profile.device.kind,
  );
  for (const variation of variations) {
    try {
      variation.declare?.(profile);
    } catch {
      throw new UserError(
        `${source}: "${variation.name}" changes an option that this profile does not claim.`,
      );
    }
  }
  Object.assign(profile.calibration, setup.calibration);
  return {
    profile,
    source,
    folder: resolve(dirname(source ?? '.')),
    variations: variations.map(({ name }) => name),
  };
}
