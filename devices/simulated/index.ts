import type { Adapter, Connection } from '../../src/bench/adapter';
import type { DeviceKind } from '../../src/bench/profile/schema';
import { UserError } from '../../src/errors';
import { withRoundTrip } from '../link/round-trip';
import { connectRadio } from './radio';
import { connectTsc } from './tsc/connect';

const DEVICES: Partial<Record<DeviceKind, Adapter['connect']>> = { radio: connectRadio, tsc: connectTsc };

export const simulated: Adapter = {
  connect(context) {
    const connect = DEVICES[context.profile.device.kind];
    if (!connect) throw new UserError(`There is no simulated ${context.profile.device.kind}.`);
    const settings = context.profile.adapter;
    const roundTripMs = settings?.type === 'simulated' ? settings.roundTripMs : undefined;
    const device = connect(context);
    return roundTripMs ? slowed(device, roundTripMs / 1000) : device;
  },
};

async function slowed(connecting: Connection | Promise<Connection>, roundTripS: number): Promise<Connection> {
  const device = await connecting;
  return {
    ...device,
    open: async (request) => withRoundTrip(await device.open(request), roundTripS),
    close: () => device.close(),
  };
}
