import type { Adapter } from '../../src/bench/adapter';
import type { DeviceKind } from '../../src/bench/profile/schema';
import { UserError } from '../../src/errors';
import { connectRadio } from './radio';
import { connectTsc } from './tsc/connect';

const DEVICES: Partial<Record<DeviceKind, Adapter['connect']>> = { radio: connectRadio, tsc: connectTsc };

export const simulated: Adapter = {
  connect(context) {
    const connect = DEVICES[context.profile.device.kind];
    if (!connect) throw new UserError(`There is no simulated ${context.profile.device.kind}.`);
    return connect(context);
  },
};
