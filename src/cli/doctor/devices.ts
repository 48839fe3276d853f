import { DRIVERS } from '../../../devices/soundcard/drivers';
import { DEFAULT_DRIVER, type DriverName } from '../../../devices/soundcard/drivers/driver';
import type { SoundcardSettings } from '../../bench/profile/adapters/soundcard';
import { messageOf } from '../../errors';

/** Prints the devices of the profile's driver or, without one, of each that this system may have. */
export async function listSoundDevices(settings?: SoundcardSettings): Promise<void> {
  const usual: DriverName[] = process.platform === 'linux' ? ['pulse', 'alsa'] : ['rtaudio'];
  for (const driver of settings ? [settings.driver ?? DEFAULT_DRIVER] : usual) {
    console.log(`Sound devices for "driver: ${driver}":`);
    try {
      const { outputs, inputs } = await DRIVERS[driver].devices(settings?.server);
      for (const name of outputs) console.log(`  outputDevice: ${name}`);
      for (const name of inputs) console.log(`  inputDevice: ${name}`);
      if (outputs.length + inputs.length === 0) console.log('  None.');
    } catch (error) {
      console.log(`  ${messageOf(error)}`);
    }
  }
}
