import type { Adapter, AdapterContext, Connection } from '../src/bench/adapter';
import type { AdapterSettings } from '../src/bench/profile/adapter';
import type { RecordingHints } from '../src/bench/trial';
import { UserError } from '../src/errors';

/** Each is loaded only when a profile names it. */
const ADAPTERS: Record<AdapterSettings['type'], () => Promise<Adapter>> = {
  simulated: async () => (await import('./simulated')).simulated,
};

/** Reaches the device that the profile names. */
export async function connect(context: AdapterContext): Promise<Connection> {
  const settings = context.profile.adapter;
  if (!settings) throw new UserError('The profile has no "adapter:" section. Add one, or give --recording.');
  return (await ADAPTERS[settings.type]()).connect(context);
}

/** Reaches a recording in place of the profile's device. */
export function connectRecording(recording: RecordingHints, context: AdapterContext): Promise<Connection> {
  return Promise.reject(new UserError(`Cannot read ${recording.path} for ${context.profile.device.name}.`));
}
