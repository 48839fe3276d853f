import { CONTROLS } from '../../src/bench/controls/catalogue';
import type { ControlServer, ControlServers } from '../../src/bench/controls/control';
import type { ServerSettings } from '../../src/bench/profile/controls';
import type { Profile } from '../../src/bench/profile/schema';
import { runCommand } from './command';
import { operator, type Terminal } from './operator';
import { SerialControl } from './serial';

/** The controls that a profile serves. Commands run in `folder`. Nothing is opened until it is used. */
export function profileControls(
  { controls }: Profile,
  folder: string,
  terminal: Terminal = { input: process.stdin, output: process.stderr },
): { servers: ControlServers; close(): Promise<void> } {
  const person = operator(terminal);
  const serials: SerialControl[] = [];

  function serverFor(settings: ServerSettings): ControlServer | undefined {
    if (typeof settings === 'string') return settings === 'operator' ? person : undefined;
    if ('command' in settings) return (args, { name }) => runCommand(settings, { name, args, folder });
    if (!('serial' in settings)) return undefined;
    const serial = new SerialControl(settings);
    serials.push(serial);
    return serial.serve;
  }

  const builtIn = CONTROLS.map(
    ({ name }) => [name, (controls[name] ?? controls.default) as ServerSettings] as const,
  );
  const servers = [...builtIn, ...Object.entries(controls.own as Record<string, ServerSettings>)].flatMap(
    ([name, settings]) => {
      const server = serverFor(settings);
      return server ? [[name, server] as const] : [];
    },
  );
  return {
    servers: Object.fromEntries(servers),
    close: async () => void (await Promise.all(serials.map((serial) => serial.close()))),
  };
}
