import type { Adapter, AdapterContext, Connection } from '../src/bench/adapter';
import type { AdapterSettings } from '../src/bench/profile/adapter';
import type { Address } from '../src/bench/profile/adapters/address';
import type { RecordingHints } from '../src/bench/trial';
import { UserError } from '../src/errors';

/** Each is loaded only when a profile names it. */
const ADAPTERS: Record<AdapterSettings['type'], () => Promise<Adapter>> = {
  simulated: async () => (await import('./simulated')).simulated,
  pipe: async () => (await import('./pipe')).pipe,
  sdr: async () => (await import('./sdr')).sdr,
  'rtl-tcp': async () => (await import('./rtl-tcp')).rtlTcp,
  soundcard: async () => (await import('./soundcard')).soundcard,
  module: async () => (await import('./module')).userModule,
};

/** Reaches the device that the profile names. */
export async function connect(context: AdapterContext): Promise<Connection> {
  const settings = context.profile.adapter;
  if (!settings) throw new UserError('The profile has no "adapter:" section. Add one, or give --recording.');
  const connection = await (await ADAPTERS[settings.type]()).connect(context);
  const { controlsAt } = settings as { controlsAt?: Address };
  return controlsAt ? (await import('./pipe')).withControlsAt(controlsAt, connection) : connection;
}

/** Reaches a recording in place of the profile's device. */
export async function connectRecording(
  recording: RecordingHints,
  context: AdapterContext,
): Promise<Connection> {
  return (await import('./recording')).connectRecording(recording, context);
}
