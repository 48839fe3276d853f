import { alsa } from './alsa';
import type { Driver, DriverName } from './driver';
import { pulse } from './pulse';
import { rtaudio } from './rtaudio';

export const DRIVERS: Record<DriverName, Driver> = { pulse, alsa, rtaudio };
