import { resolve } from 'node:path';
import type { AdapterContext, Connection } from '../../src/bench/adapter';
import { CONTROLS } from '../../src/bench/controls/catalogue';
import { undosOf } from '../../src/bench/controls/control';
import type { Control, ControlArguments, ControlServers, Undo } from '../../src/bench/controls/control';
import { controlNames, serverFor, serversOf, type MachineSettings } from '../../src/bench/profile/controls';
import type { Profile } from '../../src/bench/profile/schema';
import { NotTested } from '../../src/bench/verdict';
import { guard as processGuard, type Entry, type Guard } from './guard';
import type { Task } from './keeper/protocol';
import type { Identity, Nameable } from './machines';
import { desk, type Terminal } from './operator';
import { describe, latches, suit } from './suit';

/** A harness that is only busy must not have its transmitter taken off the air. */
const PATIENCE_S = 10;

interface Device {
  connection: Connection;
  context: AdapterContext;
}

/** How one call gets done: now, and by the keeper if it is an undoing. */
interface Route {
  by: Entry['by'];
  run(undoing?: boolean): string | void | Promise<string | void>;
  task?: Task;
}

/** The controls of one bench, each under the guard. Nothing is opened until it is used. */
class BenchControls {
  /** Those that the profile serves. */
  readonly servers: ControlServers;
  private readonly leave: () => Promise<void>;

  constructor(
    private readonly settings: Profile['controls'],
    private readonly folder: string,
    private readonly terminal: Terminal,
    private readonly guard: Guard,
  ) {
    this.leave = guard.join();
    this.servers = this.serve();
  }

  /** Those that the profile serves, and the device's own where it does not. */
  over(connection: Connection, context: AdapterContext): ControlServers {
    if (this.machines().length > 0) this.guard.ask().catch(() => undefined);
    return this.serve({ connection, context: { ...context, folder: resolve(context.folder) } });
  }

  /** Asks each instrument and rig what it is. */
  async identify(): Promise<Identity[]> {
    const rigs = this.machines().flatMap((each) =>
      'rigctld' in each ? [[JSON.stringify(each.rigctld), each] as const] : [],
    );
    const all: Nameable[] = [
      ...Object.entries(this.settings.instruments ?? {}).map(([name, instrument]) => ({ name, instrument })),
      ...new Map(rigs).values(),
    ];
    const identities: Identity[] = [];
    for (const identify of all) identities.push((await this.guard.ask({ identify })) as Identity);
    return identities;
  }

  /**
   * Ends a scenario: no transmitter stays keyed, nor anything on that only a `closing` connection could switch off.
   * It throws if an unkeying has failed or the run has been stopped, since the scenario must then not be judged.
   */
  readonly settle = async (closing: boolean): Promise<void> => {
    const isDevice = ({ by }: Entry): boolean => by === 'device' || by === 'simulation';
    await this.guard.release(this, (entry) => entry.hold.transmitter || (closing && isDevice(entry)));
    this.guard.check();
  };

  /** Switches off whatever is still on. */
  readonly close = async (): Promise<void> => {
    await this.guard.release(this, () => true);
    await this.leave();
  };

  private machines(): MachineSettings[] {
    const all = controlNames(this.settings).flatMap((name) => serversOf(this.settings, name));
    return all.filter((each) => typeof each === 'object');
  }

  private serve(device?: Device): ControlServers {
    const isAttended = desk.isAttended(this.terminal);
    const names = controlNames(this.settings).filter((name) =>
      serversOf(this.settings, name).some((each) => each !== 'operator' || isAttended),
    );
    return Object.fromEntries(
      [...Object.keys(device?.connection.controls ?? {}), ...names].map((name) => [
        name,
        (args, control) => this.call({ ...control, name }, args, device),
      ]),
    );
  }

  private async call(control: Control, args: ControlArguments, device?: Device): Promise<string | void> {
    const route = this.route(control, args, device);
    const undos = this.undosOf(control, args);
    const starts = undos.flatMap((undo) => this.entryFor(undo, control, device) ?? []);
    const ends = undos.length > 0 ? [] : [control.name, keyOf(control.name, args)];
    const answer = await this.guard
      .call(() => route.run(), starts, ends)
      .catch((error: Error) => {
        if (route.by === 'operator') desk.cancel(error);
        throw error;
      });
    if (control.name === 'set-decoder') await this.clearLatch(device);
    return answer;
  }

  private undosOf(control: Control, args: ControlArguments): (Undo & { anyArguments?: boolean })[] {
    const server = serverFor(this.settings, control.name, args);
    const name = typeof server === 'object' ? server.undo : undefined;
    const declared = undosOf(control, args).map((undo) => ({
      ...undo,
      // A control such as set-conditions is undone by any call of its own that needs no undoing.
      anyArguments: undo.control.name === control.name && typeof args.on !== 'boolean',
    }));
    if (name === undefined) return declared;
    const other = CONTROLS.find((each) => each.name === name) ?? {
      name,
      prompt: () => `Carry out "${name}".`,
    };
    return [
      ...declared,
      { control: other, args, anyArguments: true, transmitter: name === 'stop-transmitting' },
    ];
  }

  private entryFor(
    undo: Undo & { anyArguments?: boolean },
    after: Control,
    device?: Device,
  ): Entry | undefined {
    const { args, transmitter = false, ifCutShort } = undo;
    const control = undo.control as Control;
    const { name } = control;
    let route: Route;
    try {
      route = this.route(control, args, device);
    } catch (error) {
      if (!transmitter || ifCutShort) return undefined;
      throw new NotTested(`"${after.name}" could not be undone. ${(error as Error).message}`);
    }
    const { by, task } = route;
    const key = undo.anyArguments ? name : keyOf(name, args);
    const patienceS = transmitter && by === 'machine' ? PATIENCE_S : undefined;
    const hold = { key, name, words: control.prompt(args), transmitter, task, patienceS };
    return { hold, by, owner: this, ifCutShort, undo: () => route.run(true) };
  }

  private route(control: Control, args: ControlArguments, device?: Device): Route {
    const { name } = control;
    const server = serverFor(this.settings, name, args);
    if (typeof server === 'object') {
      const { folder, settings } = this;
      const job = {
        settings: suit(server, control, args),
        name,
        args,
        folder,
        instruments: settings.instruments,
      };
      return {
        by: 'machine',
        run: (undoing) => this.guard.ask({ job: { ...job, undoing } }) as Promise<string>,
        task: { job: { ...job, undoing: true } },
      };
    }
    if (server && desk.isAttended(this.terminal)) {
      // Nobody needs the answer to an undoing.
      const shown = (undoing?: boolean): Control =>
        undoing ? { name, prompt: () => control.prompt(args) } : control;
      return { by: 'operator', run: (undoing) => desk.ask(shown(undoing), args, this.terminal) };
    }
    const own = device?.connection.controls[name];
    if (!device || !own) {
      const which = describe(args);
      throw new NotTested(`The bench has no "${name}" control${which && ` for ${which}`}.`);
    }
    const { context, connection } = device;
    const run: Route['run'] = () => own(args, control);
    if (context.profile.adapter?.type === 'simulated') return { by: 'simulation', run };
    return { by: 'device', run, task: { device: { context, simulated: connection.simulated, name, args } } };
  }

  /** Setting a decoder clears it, and so must clear, or start, whatever watches its output for us. */
  private async clearLatch(device?: Device): Promise<void> {
    const server = serverFor(this.settings, 'read-decoder', {});
    const control = CONTROLS.find(({ name }) => name === 'read-decoder') as Control;
    if (typeof server === 'object' && latches(server)) await this.call(control, {}, device);
  }
}

function keyOf(name: string, args: ControlArguments): string {
  return JSON.stringify([name, Object.entries(args).sort()]);
}

/** Commands run in `folder`. */
export function profileControls(
  { controls }: Profile,
  folder: string,
  terminal: Terminal = { input: process.stdin, output: process.stderr },
  guard = processGuard,
): BenchControls {
  return new BenchControls(controls, resolve(folder), terminal, guard);
}
