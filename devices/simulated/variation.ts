import type { DeviceKind, Profile } from '../../src/bench/profile/schema';

/** A way in which a simulated device departs from its reference behaviour. `--fault NAME` switches one on. */
export interface Variation {
  name: string;
  /**
   * - `fault` breaks a requirement. Each scenario tagged `@catches:NAME` must FAIL.
   * - `variant` is another legal way to behave. No scenario for the device may fail or be inconclusive.
   * - `margin` is just inside a limit. Each scenario tagged `@tolerates:NAME` must PASS.
   */
  kind: 'fault' | 'variant' | 'margin';
  device: DeviceKind;
  description: string;
  /** For a fault: it shows in a capture of both directions, so that `--recording` must fail the same clause. */
  showsOnAir?: boolean;
  /**
   * For a variant that can matter only to some clauses: their ids, or the beginnings of them. For a fault: the clauses
   * that it breaks besides those whose scenarios are tagged with it. If none is, the generated scenarios must find it.
   */
  clauses?: readonly string[];
  /** For a fault: it measures the tester, and takes long to find, so `selfcheck` runs it only by name or with `--full`. */
  isUnforeseen?: boolean;
  /** Changes what the device's profile declares, for tester and device alike. It is given a copy. */
  declare?: (profile: Profile) => void;
}
