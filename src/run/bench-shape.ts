import { lanesOf } from '../../devices/sdr/span';
import type { BenchShape } from '../../devices/simulated/stand-in';
import { wiredLanes } from '../../devices/soundcard/port';
import { controlNames, serverFor } from '../bench/profile/controls';
import type { Profile } from '../bench/profile/schema';

/** The least that the sound card adapter tries to hold. */
const SOUND_CARD_ROUND_TRIP_MS = 35;

/** What a profile says that its bench can do, and what has to be assumed since the bench is not opened. */
export function declaredShape(profile?: Profile): { shape: BenchShape; assumed: string[] } {
  const settings = profile?.adapter;
  const controls = profile
    ? controlNames(profile.controls).filter((name) => serverFor(profile.controls, name))
    : [];
  const whole = { controls, roundTripS: 0, servesItself: true };
  if (!profile || settings?.type === 'simulated') return { shape: whole, assumed: [] };
  if (!settings || settings.type === 'pipe' || settings.type === 'module')
    return { shape: whole, assumed: ['the device has every lane and control that the simulated one has'] };

  if (settings.type === 'rtl-tcp') {
    const receiveOnly = 'Needs to transmit, which rtl_tcp cannot.';
    return {
      shape: { controls, signals: ['iq'], lanes: lanesOf(profile), roundTripS: 0, receiveOnly },
      assumed: [],
    };
  }
  const roundTripMs = settings.roundTripMs ?? SOUND_CARD_ROUND_TRIP_MS;
  const servesItself = settings.controlsAt !== undefined;
  const [signal, lanes, sends] =
    settings.type === 'sdr'
      ? (['iq', lanesOf(profile), settings.transmit] as const)
      : (['audio', wiredLanes(settings, profile), settings.lanes.some(({ output }) => output)] as const);
  const receiveOnly = sends ? undefined : 'Needs to send, which the profile does not let the adapter do.';
  return {
    shape: { controls, servesItself, signals: [signal], lanes, roundTripS: roundTripMs / 1000, receiveOnly },
    assumed: [
      ...(sends ? [`the bench holds a round trip of ${roundTripMs} ms (adapter.roundTripMs)`] : []),
      ...(servesItself ? ['the program at controlsAt serves every control'] : []),
    ],
  };
}
