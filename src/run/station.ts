import { connect, connectRecording } from '../../devices';
import { profileControls } from '../../devices/controls';
import { guard, Stopped } from '../../devices/controls/guard';
import { connectStandIn } from '../../devices/simulated/stand-in';
import { DeviceCrashed, type AdapterContext, type Connection } from '../bench/adapter';
import type { ControlArguments, ControlServer, ControlServers } from '../bench/controls/control';
import { serverFor } from '../bench/profile/controls';
import type { DeviceKind } from '../bench/profile/schema';
import { Trial } from '../bench/trial';
import { Random } from '../dsp/random';
import type { BenchInfo } from '../report/record';
import { optimiseSparingly } from './compiler';
import { watching } from './events';
import { profileFor, type LoadedProfile, type Setup } from './setup';

/** One device's bench in one process: its profile, its controls and the connection that scenarios take turns on. */
export class Station {
  readonly loaded: LoadedProfile;
  private connection?: Connection;
  private controls?: ReturnType<typeof profileControls>;
  /** What lives as long as the run. */
  shared = new Map<unknown, unknown>();
  private readonly standInSettings = new Map<string, ControlArguments>();
  private keptWithConnection = new Map<unknown, unknown>();

  constructor(
    private readonly setup: Setup,
    kind: DeviceKind,
  ) {
    this.loaded = profileFor(setup, kind);
  }

  /** Reaches the device and the instruments, so that a wrong bench is refused before any scenario runs. */
  async reach(): Promise<Pick<BenchInfo, 'simulated' | 'instruments'>> {
    const instruments = await this.benchControls()?.identify();
    const { simulated, signals } = await this.connected(this.contextFor(this.setup.seed));
    if (this.setup.recording && !signals.includes('iq')) optimiseSparingly();
    await this.release(false);
    return {
      simulated: simulated || this.loaded.profile.device.simulated,
      instruments: instruments?.length ? instruments : undefined,
    };
  }

  /** A scenario's seed comes from its name, so that it is the same in any selection, order or shard. */
  async begin(clause: string, name: string, isBuiltIn = true): Promise<Trial> {
    const { profile, source } = this.loaded;
    const { recording, standIn } = this.setup;
    const seed = new Random(this.setup.seed, clause, name).uint32();
    const context = this.contextFor(seed);
    const connection = await this.connected(context);
    const controls = this.benchControls()?.over(connection, context) ?? connection.controls;
    const ofConnection = this.keptWithConnection;
    // An operator's control falls to the device when nobody is there to ask.
    const outlivesConnection = (control: string): boolean => !!standIn || !!this.controls?.servers[control];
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
      keptWith: (control) => (outlivesConnection(control) ? this.shared : ofConnection),
      byOperator: (control) =>
        outlivesConnection(control) && serverFor(profile.controls, control) === 'operator',
    });
  }

  /**
   * Ends a scenario's turn, with every transmitter unkeyed. After bench trouble the next one gets a new connection.
   * It throws if the device crashed.
   */
  async release(trouble: boolean): Promise<void> {
    const { connection } = this;
    const closing = trouble || !!connection?.perScenario || !!connection?.crash?.();
    try {
      await this.controls?.settle(closing);
    } finally {
      if (closing) {
        this.connection = undefined;
        this.keptWithConnection = new Map();
        await connection?.close();
      }
    }
    const crash = connection?.crash?.();
    if (crash && closing) throw new DeviceCrashed(crash);
  }

  /** Puts the whole bench back as it was. */
  async close(): Promise<void> {
    try {
      await this.release(true);
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
    } finally {
      await this.controls?.close();
    }
    if (this.controls) throwIfUnsafe();
  }

  /** Neither a recording nor a stand-in may work the real bench. */
  private benchControls(): ReturnType<typeof profileControls> | undefined {
    if (this.setup.recording || this.setup.standIn) return undefined;
    return (this.controls ??= profileControls(this.loaded.profile, this.loaded.folder));
  }

  private contextFor(seed: number): AdapterContext {
    const { profile, folder, variations } = this.loaded;
    return { profile, folder, seed, variations };
  }

  private async connected(context: AdapterContext): Promise<Connection> {
    const { recording, standIn } = this.setup;
    if (standIn) return (this.connection ??= await connectStandIn(standIn, context, this.standInSettings));
    if (!recording) return (this.connection ??= await connect(context));
    // Finding its tracks or channels may take a pass through the whole of it.
    if (!this.shared.has(connectRecording))
      this.shared.set(connectRecording, await connectRecording(recording, context));
    return (this.connection = this.shared.get(connectRecording) as Connection);
  }
}

function throwIfUnsafe(): void {
  try {
    guard.check();
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
  }
}

function watched(servers: ControlServers): ControlServers {
  const watch = (server?: ControlServer): ControlServer | undefined =>
    server &&
    ((args, control) =>
      watching.by ? watching.by.control(control, args, () => server(args, control)) : server(args, control));
  return Object.fromEntries(Object.entries(servers).map(([name, server]) => [name, watch(server)]));
}

const stations = new Map<string, Station>();

/** The station for a device. A user's profile has one, whatever kind is asked for. */
export function stationFor(setup: Setup, kind: DeviceKind): Station {
  const key = setup.bench ?? kind;
  const station = stations.get(key) ?? new Station(setup, kind);
  // A recording with no profile is judged as each kind of device, but need be surveyed only once.
  if (setup.recording && stations.size > 0) station.shared = [...stations.values()][0].shared;
  stations.set(key, station);
  return station;
}

/** Must be called before this process is given another setup. */
export async function closeStations(): Promise<void> {
  const open = [...stations.values()];
  stations.clear();
  for (const closed of await Promise.allSettled(open.map((station) => station.close())))
    if (closed.status === 'rejected') throw closed.reason;
}
