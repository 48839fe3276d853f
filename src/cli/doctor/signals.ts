import { valuesPerSample, type Port } from '../../bench/port';
import type { Profile } from '../../bench/profile/schema';
import { reachOf, roundTripS } from '../../tester/radio/link';
import { about, decibels, laneName, type Check } from './check';
import type { Hearing } from './listen';

const FULL_SCALE = 0.99;
const CORNER = 0.001;
const SILENT = 10 ** (-60 / 20);
const WEAK = 10 ** (-30 / 20);
/** Well beyond any crystal, and beyond what a few seconds against the computer's clock can be wrong by. */
const WRONG_RATE_PPM = 5000;

export function checkLevels({ port, lanes }: Hearing): Check[] {
  return port.lanes.flatMap((lane, index) =>
    // A keying line or a lamp may well drive its input to the limit.
    lane.role === 'air' || lane.role === 'line'
      ? checkLevel(laneName(lane, index), lanes[index], valuesPerSample(lane), port.realTime)
      : [],
  );
}

/**
 * How many samples lie on flat tops at full scale. Two equal samples of a sine lie evenly about its peak, and more are
 * equal only where it is too slow to have a corner.
 */
function flatSamples(samples: Float32Array, stride: number): number {
  let count = 0;
  for (let at = stride; at < samples.length; at++) {
    const [before, top] = [samples[at - stride], samples[at]];
    if (Math.abs(top) < FULL_SCALE || before === top) continue;
    let length = 1;
    while (samples[at + length * stride] === top) length++;
    const after = samples[at + length * stride];
    const hasCorner = length > 2 && Math.max(Math.abs(top - before), Math.abs(top - after)) > CORNER;
    if (hasCorner || (length === 2 && Math.abs(before - after) > 10 * CORNER)) count += length;
  }
  return count;
}

function checkLevel(name: string, samples: Float32Array, stride: number, hasConverter: boolean): Check {
  const { ok, note, fix } = about(name);
  const peak = samples.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  // A converter gives nothing beyond full scale, unless it clipped and a resampler then rang.
  const clipped =
    hasConverter && peak > 1 + CORNER
      ? samples.filter((value) => Math.abs(value) >= FULL_SCALE).length
      : flatSamples(samples, stride);
  if (clipped > 0)
    return fix(
      `It clips in ${((100 * clipped) / samples.length).toPrecision(2)} % of samples. Turn the input down.`,
    );
  if (peak < SILENT) return ok('Silent, as an idle channel is.');
  const level = `Peaks at ${decibels(peak)} dB of full scale.`;
  if (hasConverter && peak >= FULL_SCALE)
    return note(`${level} It does not clip, but anything louder would.`);
  return peak < WEAK ? note(`${level} If that is the device and not noise, turn the input up.`) : ok(level);
}

export function checkRoundTrip(port: Port, { device }: Profile): Check {
  const { ok, note } = about('Round trip');
  if (port.receiveOnly) return note(`The bench only receives. ${port.receiveOnly}`);
  const time = `${(1000 * roundTripS(port)).toFixed(1)} ms with the modem's delay`;
  if (device.kind !== 'tsc') return ok(`${time}.`);
  if (reachOf(port) !== 'none') return ok(`${time}: short enough to answer in the next slot.`);
  return note(
    `${time}: too long to decide on a reply in the next slot, so replies are sent ahead and checked afterwards. ` +
      'That takes longer, and a TSC too irregular to predict is INCONCLUSIVE.',
  );
}

export function checkClock(
  { clockErrorPpm, clockDoubtPpm = 0, port }: Hearing,
  { calibration }: Profile,
): Check {
  const { ok, note, fix } = about('Clock');
  if (clockErrorPpm !== undefined && Math.abs(clockErrorPpm) > WRONG_RATE_PPM + clockDoubtPpm) {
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
