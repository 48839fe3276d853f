import type { ControlServers } from './controls/control';
import type { Port, Signal } from './port';
import type { Profile } from './profile/schema';
import { BenchTrouble } from './verdict';

/** The device's own program died, hung or broke its protocol in mid run. A retry that passes does not undo that. */
export class DeviceCrashed extends BenchTrouble {}

export interface PortRequest {
  /** What the radio lanes must carry. It is one of the connection's `signals`. */
  signal: Signal;
  /** The least sample rate that the scenario can work with. A device with a fixed rate may ignore it. */
  minSampleRate?: number;
  /** For a served device: the server's own round trip, by which it hears every reply late. */
  latencyS?: number;
}

/** A device, reached through an adapter. */
export interface Connection {
  /** True if the device says that it is a simulation. Its results can never be signed. */
  readonly simulated: boolean;
  /** True if each scenario gets a new connection. Otherwise one serves the run, until there is bench trouble. */
  readonly perScenario: boolean;
  readonly signals: readonly Signal[];
  /** The controls that the device serves itself. Those in the profile take precedence. */
  readonly controls: ControlServers;
  /** Called at most once in each scenario. Sample 0 of the port is the present moment. */
  open(request: PortRequest): Port | Promise<Port>;
  /** What befell the device's own program, if it died, hung or broke its protocol. It may be asked after `close`. */
  crash?(): string | undefined;
  close(): void | Promise<void>;
}

export interface AdapterContext {
  profile: Profile;
  /** The folder that paths in the profile are relative to. */
  folder: string;
  seed: number;
  /** The seeded faults and variants that a simulated device is to show. */
  variations: readonly string[];
}

/** Reaches one kind of bench. Its settings are in `profile.adapter`. */
export interface Adapter {
  /** Throws `UserError` if the profile or the machine must be mended, and `BenchTrouble` if the device is lost. */
  connect(context: AdapterContext): Connection | Promise<Connection>;
}
