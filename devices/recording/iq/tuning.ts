import type { Tuning } from '../../../src/bench/tuning';
import { UserError } from '../../../src/errors';
import type { Carrier } from './carriers';
import type { IqOptions } from './kinds';
import type { IqFile } from './open';

const MAX_LISTED = 8;
const MAX_CHANNELS = 64;
/** Half of what a 12.5 kHz channel's signal occupies. */
const OCCUPIED_HZ = 4000;
/** A carrier nearer than this to its channel's centre is left where it is. */
const IN_TUNE_HZ = 200;
/** As shares of a carrier's power. The second is a little under the limit for the adjacent channel. */
const NEIGHBOUR = { steady: 1e-4, modulated: 1.5e-6 };
/** Every channel of the UK's plans is on a multiple of this. */
const RASTER_HZ = 6250;
const ON_RASTER_HZ = 500;

/** What has been learned of a span from reading it through. */
export interface Survey extends Pick<IqFile, 'name' | 'sampleRate' | 'centreHz'> {
  spacingHz: number;
  carriers: readonly Carrier[];
}

/** The channels that the options name, as offsets from the centre. */
export function namedOffsets(
  { name, sampleRate, centreHz }: IqFile,
  { offset, frequency }: IqOptions,
): number[] | undefined {
  if (frequency && centreHz === undefined)
    throw new UserError(
      `${name} does not give its centre frequency, which --frequency needs. Give --centre.`,
    );
  const offsetsHz = frequency?.map((hz) => hz - (centreHz ?? 0)) ?? offset;
  if (offsetsHz && offsetsHz.length > MAX_CHANNELS)
    throw new UserError(`At most ${MAX_CHANNELS} channels can be taken at once.`);
  const outside = offsetsHz?.find((hz) => Math.abs(hz) + OCCUPIED_HZ > sampleRate / 2);
  if (outside === undefined) return offsetsHz;
  throw new UserError(
    `${name} reaches ${sampleRate / 2000} kHz to each side of its centre, so it lacks the channel at ${outside / 1000} kHz.`,
  );
}

/** The strongest transmitter that is nearer to a channel than to the next. */
export function carrierOn({ carriers, spacingHz }: Survey, offsetHz: number): Carrier | undefined {
  return carriers.find((carrier) => Math.abs(carrier.offsetHz - offsetHz) < spacingHz / 2);
}

/** A faint and steady line beside a carrier is taken for that transmitter's own spur. */
function isNeighbour(
  { peak, energy, sidebands }: Carrier,
  own: Carrier | undefined,
  { spacingHz }: Survey,
): boolean {
  const share = peak / (own?.peak ?? 0);
  return (
    share > NEIGHBOUR.steady ||
    (sidebands > 0.1 * energy && share > NEIGHBOUR.modulated * (12_500 / spacingHz) ** 3)
  );
}

/** Tunes to a channel, and follows its carrier by as much as the recorder's own tuning may be out. */
export function tuneTo(survey: Survey, channelHz: number, toleranceHz = Infinity): Tuning {
  const own = carrierOn(survey, channelHz);
  const errorHz = (own?.offsetHz ?? channelHz) - channelHz;
  const shiftHz = Math.abs(errorHz) < IN_TUNE_HZ ? 0 : Math.max(-toleranceHz, Math.min(toleranceHz, errorHz));
  const neighbour = survey.carriers.find(
    (other) =>
      other !== own &&
      isNeighbour(other, own, survey) &&
      Math.abs(other.offsetHz - channelHz - shiftHz) < 1.7 * survey.spacingHz,
  );
  return { channelHz, shiftHz, neighbourHz: neighbour && neighbour.offsetHz - channelHz - shiftHz };
}

/** A carrier's offset and frequency, as the channel's own if it is near enough to one. */
export function placeOf({ centreHz }: Survey, offsetHz: number): { offset: number; frequency?: number } {
  const hz = (centreHz ?? 0) + offsetHz;
  const onRaster = RASTER_HZ * Math.round(hz / RASTER_HZ);
  const shown = Math.abs(hz - onRaster) < ON_RASTER_HZ ? onRaster : 100 * Math.round(hz / 100);
  return { offset: shown - (centreHz ?? 0), frequency: centreHz === undefined ? undefined : shown };
}

/** As a user would type it after `--frequency` or `--offset`. */
export function describePlace(survey: Survey, offsetHz: number): string {
  const { offset, frequency } = placeOf(survey, offsetHz);
  return frequency === undefined ? `${offset > 0 ? '+' : ''}${offset / 1000} kHz` : `${frequency / 1e6} MHz`;
}

export const optionFor = ({ centreHz }: Survey): string =>
  centreHz === undefined ? '--offset' : '--frequency';

/** What to try, if none of the channels has a carrier. */
export function emptyChannelHint(survey: Survey, channelsHz: readonly number[]): string | undefined {
  if (channelsHz.some((hz) => carrierOn(survey, hz))) return undefined;
  if (survey.carriers.length === 0)
    return 'No carrier stands out of the noise anywhere in the IQ. Check --format, and the tuning.';
  const places = survey.carriers.slice(0, MAX_LISTED).map(({ offsetHz }) => describePlace(survey, offsetHz));
  const advice = channelsHz.some((hz) => carrierOn(survey, -hz))
    ? 'That is its mirror image, so I and Q seem to be swapped: give --swap-iq.'
    : `Name one with ${optionFor(survey)}, or leave that out to have them found.`;
  return `The channel is empty, but there is a carrier at ${places.join(', ')}. ${advice}`;
}
