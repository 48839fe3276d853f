import type { Audio, Flaw } from '../../../devices/recording/audio/audio';
import type { IqOptions } from '../../../devices/recording/iq/kinds';
import { isIqFile, openRecording, type IqFile } from '../../../devices/recording/iq/open';
import type { Survey } from '../../../devices/recording/iq/tuning';

/** Each costs about a tenth of a core at 2.4 MS/s. */
const MAX_FOUND = 32;

export interface InputOptions extends IqOptions {
  spacing: string;
  am?: boolean;
}

/** Where a track was found in a span of IQ. */
export interface Place {
  keys: { offset: number; frequency?: number };
  text: string;
}

export interface Input extends Audio {
  /** For IQ: what it holds, and the offset that each track was asked for at. */
  span?: Survey & { channelsHz: number[] };
  /** For channels that nobody named, unless there is only the centre. */
  places?: Place[];
}

const onFlaw = ({ message }: Flaw): void => console.error(message);

/** The audio of a recording. A file of IQ is read twice, the first time to find its transmitters. */
export async function openInput(path: string, options: InputOptions): Promise<Input> {
  const file = await openRecording(path, { ...options, onFlaw });
  if (!isIqFile(file)) return file;
  try {
    return await demodulated(path, file, options);
  } catch (error) {
    await file.close();
    throw error;
  }
}

async function demodulated(path: string, file: IqFile, options: InputOptions): Promise<Input> {
  const { stat } = await import('node:fs/promises');
  const { findCarriers } = await import('../../../devices/recording/iq/carriers');
  const { channelsOf } = await import('../../../devices/recording/iq/channels');
  const { demodulate } = await import('../../../devices/recording/iq/demodulate');
  const { carrierOn, describePlace, namedOffsets, placeOf, tuneTo } =
    await import('../../../devices/recording/iq/tuning');
  const spacingHz = 1000 * Number(options.spacing);
  const named = namedOffsets(file, options);
  const rereadable = path !== '-' && (await stat(file.name)).isFile();
  const carriers = rereadable
    ? await findCarriers((await openRecording(path, options)) as IqFile, spacingHz)
    : [];
  const survey = { ...file, spacingHz, carriers };
  // A signal at the centre is tried even if it is too weak to have been seen.
  const others = carriers.filter((carrier) => carrier !== carrierOn(survey, 0));
  if (!named && others.length > MAX_FOUND)
    console.error(`Only the strongest ${MAX_FOUND} of ${others.length} channels are decoded.`);
  const found = [0, ...others.slice(0, MAX_FOUND).map(({ offsetHz }) => offsetHz)].sort((a, b) => a - b);
  const channelsHz = named ?? found;
  const tunings = channelsHz.map((hz) => tuneTo(survey, hz));
  const places = tunings.map(({ channelHz, shiftHz }) => ({
    keys: placeOf(survey, channelHz + shiftHz),
    text: describePlace(survey, channelHz + shiftHz),
  }));
  return {
    ...demodulate(channelsOf(file, tunings), { spacingHz, modulation: options.am ? 'am' : 'fm' }),
    span: rereadable ? { ...survey, channelsHz } : undefined,
    places: !named && found.length > 1 ? places : undefined,
  };
}
