import type { Port } from '../../bench/port';
import type { Profile } from '../../bench/profile/schema';
import { reachOf, roundTripS } from '../../tester/radio/link';
import { about, decibels, laneName, type Check } from './check';
import type { Hearing } from './listen';

const CLIPPED = 0.99;
const SILENT = 10 ** (-60 / 20);
const WEAK = 10 ** (-30 / 20);
/** Well beyond any crystal, and beyond what a few seconds against the computer's clock can be wrong by. */
const WRONG_RATE_PPM = 5000;

export function checkLevels({ port, lanes }: Hearing): Check[] {
  return port.lanes.flatMap((lane, index) =>
    lane.role === 'return' ? [] : checkLevel(laneName(lane, index), lanes[index]),
  );
}

function checkLevel(name: string, samples: Float32Array): Check {
  const { ok, note, fix } = about(name);
  const peak = samples.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const clipped = samples.reduce((count, value) => count + Number(Math.abs(value) >= CLIPPED), 0);
  if (clipped > 0)
    return fix(
      `It clips in ${((100 * clipped) / samples.length).toPrecision(2)} % of samples. Turn the input down.`,
    );
  if (peak < SILENT) return ok('Silent, as an idle channel is.');
  const level = `Peaks at ${decibels(peak)} dB of full scale.`;
  return peak < WEAK ? note(`${level} If that is the device and not noise, turn the input up.`) : ok(level);
}

export function checkRoundTrip(port: Port, { device }: Profile): Check {
  const { ok, note } = about('Round trip');
  if (port.receiveOnly) return note(`The bench only receives. ${port.receiveOnly}`);
  const time = `${(1000 * roundTripS(port)).toFixed(1)} ms with the modem's delay`;
  if (device.kind !== 'tsc') return ok(`${time}.`);
  if (reachOf(port) !== 'none') return ok(`${time}: short enough to answer in the next slot.`);
  return note(
    `${time}: too long to answer in the next slot. Use a quieter machine, or a driver with less delay.`,
  );
}

export function checkClock({ clockErrorPpm, port }: Hearing, { calibration }: Profile): Check {
  const { ok, note, fix } = about('Clock');
  if (clockErrorPpm !== undefined && Math.abs(clockErrorPpm) > WRONG_RATE_PPM) {
    const rate = (port.sampleRate * (1 + clockErrorPpm / 1e6)).toFixed(0);
    return fix(
      `About ${rate} samples come each second, not ${port.sampleRate}. Set a rate that the hardware has.`,
    );
  }
  if (calibration.clockPpm !== undefined)
    return ok(`${port.sampleRate} Hz, declared good to ${calibration.clockPpm} ppm.`);
  return note(
    `${port.sampleRate} Hz, uncalibrated, so a bit rate cannot be judged. Calibrate it with --tone and --tone-ppm.`,
  );
}
