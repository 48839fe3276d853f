import { stat } from 'node:fs/promises';
import type { AdapterContext, Connection } from '../../src/bench/adapter';
import type { Signal } from '../../src/bench/port';
import type { Profile } from '../../src/bench/profile/schema';
import { declaredChans } from '../../src/bench/profile/trunking';
import type { RecordingHints } from '../../src/bench/trial';
import type { TunedLane, Tuning } from '../../src/bench/tuning';
import { BenchTrouble } from '../../src/bench/verdict';
import { isSilent } from '../../src/dsp/silence';
import { fileError, UserError } from '../../src/errors';
import type { Audio, Flaw } from './audio/audio';
import { channelsOf } from './iq/channels';
import { chooseChannels } from './iq/choose';
import { IQ_HINT, looksLikeIq } from './iq/likeness';
import { isIqFile, openRecording, type IqFile } from './iq/open';
import { pairedTracks, parseLayout, withChans, type Track } from './layout';
import { RecordingPort } from './port';
import { guessStereoLayout } from './stereo';

/** Each scenario reads the recording from its start, which a pipe does not allow. */
async function requireFile(path: string): Promise<void> {
  const refusal = new UserError(
    'A recording is read more than once, so it must be a file. Save the stream first.',
  );
  if (path === '-') throw refusal;
  const status = await stat(path).catch((error: unknown) => {
    throw fileError('read', path, error);
  });
  if (!status.isFile() && !status.isDirectory()) throw refusal;
}

/** Says so if the first sound in a stereo file looks like IQ. */
async function* noticingIq({ blocks, sampleRate }: Audio, name: string): AsyncGenerator<Float32Array[]> {
  let seen = false;
  for await (const block of blocks) {
    if (!seen && (seen = !isSilent(block[0])) && looksLikeIq(block[0], block[1], sampleRate))
      console.error(`${name}: ${IQ_HINT}`);
    yield block;
  }
}

async function audioTracks(audio: Audio, { path, layout }: RecordingHints): Promise<Track[]> {
  try {
    if (layout !== undefined) return parseLayout(layout, audio.channelCount);
    if (audio.channelCount !== 2 || audio.isCapture) return pairedTracks(audio.channelCount);
    return await guessStereoLayout({ ...audio, blocks: noticingIq(audio, path) });
  } finally {
    await audio.blocks[Symbol.asyncIterator]().return?.();
  }
}

/** The tracks to judge, and for IQ how each is tuned. */
async function survey(
  hints: RecordingHints,
  profile: Profile,
): Promise<{ found: Track[]; tunings?: Tuning[] }> {
  const file = await openRecording(hints.path, hints);
  if (!isIqFile(file)) return { found: await audioTracks(file, hints) };
  await file.close();
  const tunings = await chooseChannels(
    () => openRecording(hints.path, hints) as Promise<IqFile>,
    hints,
    profile,
  );
  for (const { remark } of tunings) if (remark) console.error(remark);
  return {
    tunings,
    found:
      hints.layout === undefined ? pairedTracks(tunings.length) : parseLayout(hints.layout, tunings.length),
  };
}

/** No generator, since one that has not started would not pass on the request to close the file. */
function select(audio: Audio, tracks: readonly Track[]): AsyncIterable<Float32Array[]> {
  const blocks = audio.blocks[Symbol.asyncIterator]();
  const iterator: AsyncIterator<Float32Array[]> = {
    async next() {
      const next = await blocks.next();
      return next.done ? next : { value: tracks.map(({ index }) => next.value[index]) };
    },
    return: blocks.return?.bind(blocks),
  };
  return { [Symbol.asyncIterator]: () => iterator };
}

function laneOf({ direction, chan, index }: Track, signal: Signal, tunings?: Tuning[]): TunedLane {
  return {
    role: direction === 'forward' ? 'air' : 'return',
    signal,
    chan,
    ...(tunings && { tuning: tunings[index] }),
  };
}

/** A recording in place of a device. It can only be listened to, and has no controls. */
export async function connectRecording(
  hints: RecordingHints,
  { profile }: AdapterContext,
): Promise<Connection> {
  await requireFile(hints.path);
  const { found, tunings } = await survey(hints, profile);
  const signal = tunings ? 'iq' : 'audio';
  // A second site's control channel must not be taken for the first's, whose breaks it would fill.
  const sites = [profile.trunking, profile.trunking.options.twoBaseCalls ?? []].flat();
  const tracks = withChans(found, sites.flatMap(declaredChans));
  let warned = false;
  const onFlaw = ({ kind, message }: Flaw): void => {
    // Lost samples would look like the device's own bad timing.
    if (kind === 'damaged') throw new BenchTrouble(message);
    if (!warned) console.error(message);
    warned = true;
  };
  return {
    simulated: false,
    perScenario: false,
    signals: [signal],
    controls: {},
    async open({ minSampleRate }) {
      const file = await openRecording(hints.path, { ...hints, onFlaw });
      const { spacingHz } = profile.radio;
      const audio =
        tunings && isIqFile(file) ? channelsOf(file, tunings, { minSampleRate, spacingHz }) : file;
      return new RecordingPort(
        audio.sampleRate,
        tracks.map((track) => laneOf(track, signal, tunings)),
        select(audio, tracks),
      );
    },
    close: () => undefined,
  };
}
