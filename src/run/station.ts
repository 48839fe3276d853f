import { connect, connectRecording } from '../../devices';
import { profileControls } from '../../devices/controls';
import { connectStandIn } from '../../devices/simulated/stand-in';
import { DeviceCrashed, type Connection } from '../bench/adapter';
import type { ControlArguments, ControlServer, ControlServers } from '../bench/controls/control';
import { serverFor } from '../bench/profile/controls';
import type { DeviceKind } from '../bench/profile/schema';
import { Trial } from '../bench/trial';
import { Random } from '../dsp/random';
import { watching } from './events';
import { profileFor, type LoadedProfile, type Setup } from './setup';

/** One device's bench in one process: its profile, its controls and the connection that scenarios take turns on. */
export class Station {
  readonly loaded: LoadedProfile;
  private connection?: Connection;
  private controls?: ReturnType<typeof profileControls>;
  private readonly shared = new Map<unknown, unknown>();
  private readonly standInSettings = new Map<string, ControlArguments>();
  private keptWithConnection = new Map<unknown, unknown>();

  constructor(
    private readonly setup: Setup,
    kind: DeviceKind,
  ) {
    this.loaded = profileFor(setup, kind);
  }

  /** Reaches the device, so that a wrong bench is refused before any scenario runs. True if it is a simulation. */
  async reach(): Promise<boolean> {
    const { simulated } = await this.connected(this.setup.seed);
    await this.release(false);
    return simulated || this.loaded.profile.device.simulated;
  }

  /** A scenario's seed comes from its name, so that it is the same in any selection, order or shard. */
  async begin(clause: string, name: string, isBuiltIn = true): Promise<Trial> {
    const { profile, folder, source } = this.loaded;
    const { recording } = this.setup;
    const seed = new Random(this.setup.seed, clause, name).uint32();
    const connection = await this.connected(seed);
    if (!recording && !this.setup.standIn) this.controls ??= profileControls(profile, folder);
    const controls = { ...connection.controls, ...this.controls?.servers };
    const ofConnection = this.keptWithConnection;
    const server = (control: string): unknown => !recording && serverFor(profile.controls, control);
    const declared = source !== undefined;
    return new Trial({
      clause,
      name,
      isBuiltIn,
      seed,
      profile,
      connection,
      controls: watched(controls),
      recording,
      declared,
      shared: this.shared,
      outputFolder: this.setup.output?.folder,
      keptWith: (control) => (server(control) || this.setup.standIn ? this.shared : ofConnection),
      byOperator: (control) => server(control) === 'operator' && control in controls,
    });
  }

  /** Ends a scenario's turn. After bench trouble the next one gets a new connection. It throws if the device crashed. */
  async release(trouble: boolean): Promise<void> {
    const { connection } = this;
    if (!connection || !(trouble || connection.perScenario || connection.crash?.())) return;
    this.connection = undefined;
    this.keptWithConnection = new Map();
    await connection.close();
    const crash = connection.crash?.();
    if (crash) throw new DeviceCrashed(crash);
  }

  async close(): Promise<void> {
    try {
      await this.release(true);
    } finally {
      await this.controls?.close();
    }
  }

  private async connected(seed: number): Promise<Connection> {
    const { profile, folder, variations } = this.loaded;
    const { recording, standIn } = this.setup;
    const context = { profile, folder, seed, variations };
    if (standIn) return (this.connection ??= await connectStandIn(standIn, context, this.standInSettings));
    return (this.connection ??= await (recording ? connectRecording(recording, context) : connect(context)));
  }
}

function watched(servers: ControlServers): ControlServers {
  const watch = (server?: ControlServer): ControlServer | undefined =>
    server &&
    ((args, control) =>
      watching.by?.control
        ? watching.by.control(control.name, args, () => server(args, control))
        : server(args, control));
  return Object.fromEntries(Object.entries(servers).map(([name, server]) => [name, watch(server)]));
}

const stations = new Map<string, Station>();

/** The station for a device. A user's profile has one, whatever kind is asked for. */
export function stationFor(setup: Setup, kind: DeviceKind): Station {
  const key = setup.bench ?? kind;
  const station = stations.get(key) ?? new Station(setup, kind);
  stations.set(key, station);
  return station;
}

/** Must be called before this process is given another setup. */
export async function closeStations(): Promise<void> {
  const open = [...stations.values()];
  stations.clear();
  for (const station of open) await station.close();
}
