import type { Connection } from '../../src/bench/adapter';
import type { Profile } from '../../src/bench/profile/schema';

/** What `mptc serve` puts behind an adapter. */
export interface Served {
  /** The one simulated device, which lives as long as the process. */
  device: Connection;
  profile: Profile;
  /** Tells whoever started the process that a tester may now connect, and where. */
  ready: (where: string) => void;
}

/** Plays the device's side of the profile's adapter. It settles only when it can serve no longer. */
export type Server = (served: Served) => Promise<void>;
