import { stat } from 'node:fs/promises';
import type { AdapterContext, Connection } from '../../src/bench/adapter';
import type { Lane, Signal } from '../../src/bench/port';
import { declaredChans } from '../../src/bench/profile/trunking';
import type { RecordingHints } from '../../src/bench/trial';
import { BenchTrouble } from '../../src/bench/verdict';
import { fileError, UserError } from '../../src/errors';
import type { Audio, Flaw } from './audio/audio';
import { openAudio } from './audio/open';
import { openIqChannels } from './iq/channels';
import { isIq } from './iq/kinds';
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

async function tracksOf(audio: Audio, signal: Signal, layout: string | undefined): Promise<Track[]> {
  try {
    if (layout !== undefined) return parseLayout(layout, audio.channelCount);
    const stereo = signal === 'audio' && audio.channelCount === 2;
    return stereo ? await guessStereoLayout(audio) : pairedTracks(audio.channelCount);
  } finally {
    await audio.blocks[Symbol.asyncIterator]().return?.();
  }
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

function laneOf({ direction, chan }: Track, signal: Signal): Lane {
  return { role: direction === 'forward' ? 'air' : 'return', signal, chan };
}

/** A recording in place of a device. It can only be listened to, and has no controls. */
export async function connectRecording(
  hints: RecordingHints,
  { profile }: AdapterContext,
): Promise<Connection> {
  await requireFile(hints.path);
  const signal = isIq(hints.path, hints) ? 'iq' : 'audio';
  const read = signal === 'iq' ? openIqChannels : openAudio;
  const found = await tracksOf(await read(hints.path, hints), signal, hints.layout);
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
      const options = { ...hints, onFlaw, minSampleRate };
      const audio = await read(hints.path, options);
      return new RecordingPort(
        audio.sampleRate,
        tracks.map((track) => laneOf(track, signal)),
        select(audio, tracks),
      );
    },
    close: () => undefined,
  };
}
