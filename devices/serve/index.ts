import { once } from 'node:events';
import type { AdapterContext } from '../../src/bench/adapter';
import type { AdapterSettings } from '../../src/bench/profile/adapter';
import type { Address } from '../../src/bench/profile/adapters/address';
import { UserError } from '../../src/errors';
import { listen, serveOnStdio } from '../pipe/server';
import { simulated } from '../simulated';
import type { Served, Server } from './server';

/** The adapters whose samples do not go by the pipe protocol. Each is loaded only when a profile names it. */
const SERVERS: Partial<Record<AdapterSettings['type'], () => Promise<Server>>> = {
  sdr: async () => (await import('../sdr/server')).serveZeromq,
  soundcard: async () => (await import('../soundcard/serve')).soundcardServer,
};

/** Runs a simulation of the profile's device at the far end of the profile's adapter, or else at `address`. */
export async function serve(context: AdapterContext, address?: Address): Promise<void> {
  const { profile } = context;
  const device = await simulated.connect(context);
  const ready = (where: string): void =>
    console.error(`Serving a simulated ${profile.device.kind} on ${where}`);
  const served = { device, profile, ready };
  const settings = profile.adapter ?? { type: 'simulated' };
  try {
    if (address || settings.type === 'simulated') await overPipe(served, address);
    else if (settings.type === 'pipe') await overPipe(served, settings.address);
    else await overAdapter(served, settings);
  } finally {
    await device.close();
  }
}

async function overPipe(served: Served, address?: Address): Promise<void> {
  if (!address) {
    served.ready('standard input and output');
    return serveOnStdio(served.device);
  }
  const { server, where } = await listen(served.device, address);
  served.ready(where);
  await once(server, 'close');
}

async function overAdapter(served: Served, settings: AdapterSettings): Promise<void> {
  const load = SERVERS[settings.type];
  if (!load) {
    throw new UserError(`Cannot serve behind the ${settings.type} adapter. Give --listen to serve over TCP.`);
  }
  const { controlsAt } = settings as { controlsAt?: Address };
  const controls = controlsAt && (await listen({ ...served.device, signals: [] }, controlsAt));
  try {
    const server = await load();
    await server(served);
  } finally {
    controls?.server.close();
  }
}
