import { restorerFor, type Restorer } from '../../../src/dsp/flac/capture';
import {
  BLOCK_TYPE,
  blockHeader,
  MAGIC,
  STREAM_INFO_BYTES,
  streamInfoIn,
  type MetadataBlock,
  type StreamInfo,
} from '../../../src/dsp/flac/format';
import { readFrame } from '../../../src/dsp/flac/reader';
import { messageOf } from '../../../src/errors';
import { cutShort, damagedNear, unreadable, type Audio, type FlawListener } from './audio';
import type { ByteSource } from './byte-source';
import { oggPackets } from './ogg';

/** Eight channels of 65,535 samples, stored as they are, take half of this. */
const MAX_FRAME_BYTES = 1 << 22;
/** Where the stream's description starts in the first packet of Ogg FLAC. */
const OGG_INFO_AT = 17;

const noAudio = ({ name }: ByteSource): Error =>
  unreadable(name, 'it holds no FLAC audio that can be decoded');

async function readMetadata(source: ByteSource): Promise<MetadataBlock[]> {
  await source.skip(MAGIC.length);
  const blocks: MetadataBlock[] = [];
  for (let bytes = await source.read(4); bytes.length === 4; bytes = await source.read(4)) {
    const { type, length, isLast } = blockHeader(bytes);
    const wanted = type === BLOCK_TYPE.streamInfo || type === BLOCK_TYPE.application;
    if (wanted) blocks.push({ type, body: await source.collect(length) });
    else await source.skip(length);
    if (isLast) return blocks;
  }
  throw noAudio(source);
}

/** Steps over damage, to the next sound frame. `pieces` may be cut anywhere, and undefined stands for a hole in them. */
async function* frames(
  name: string,
  pieces: AsyncIterable<Buffer | undefined>,
  info: StreamInfo,
  onFlaw: FlawListener,
): AsyncGenerator<Float32Array[]> {
  let rest: Buffer = Buffer.alloc(0);
  let [count, skipped] = [0, false];
  function* take(isLast: boolean): Generator<Float32Array[]> {
    while (rest.length > 0) {
      const frame = readFrame(rest, info);
      if (frame === 'short' && !isLast && rest.length < MAX_FRAME_BYTES) return;
      if (typeof frame === 'string') {
        const next = rest.indexOf(0xff, 1);
        rest = rest.subarray(next < 0 ? rest.length : next);
        skipped = true;
        continue;
      }
      if (skipped) onFlaw(damagedNear(name, count / info.sampleRate));
      skipped = false;
      count += frame.channels[0].length;
      rest = rest.subarray(frame.byteCount);
      yield frame.channels;
    }
  }
  for await (const piece of pieces) {
    if (piece) rest = Buffer.concat([rest, piece]);
    else skipped = true;
    yield* take(false);
  }
  yield* take(true);
  if (count === 0) throw unreadable(name, 'it holds no FLAC audio that can be decoded');
  if (count < info.sampleCount)
    onFlaw(cutShort(name, count / info.sampleRate, info.sampleCount / info.sampleRate));
}

async function* restored(
  blocks: AsyncIterable<Float32Array[]>,
  restorer: Restorer,
): AsyncGenerator<Float32Array[]> {
  for await (const block of blocks) yield restorer.restore(block);
}

/** A capture of ours gets back the tracks that were left out of it, unless `namedTracks` counts only those in the file. */
export async function readFlac(
  source: ByteSource,
  onFlaw: FlawListener,
  namedTracks?: number,
): Promise<Audio> {
  const metadata = await readMetadata(source);
  if (metadata[0]?.type !== BLOCK_TYPE.streamInfo || metadata[0].body.length < STREAM_INFO_BYTES)
    throw noAudio(source);
  const info = streamInfoIn(metadata[0].body);
  const blocks = frames(source.name, source.pieces(), info, onFlaw);
  const audio = { sampleRate: info.sampleRate, channelCount: info.channelCount, blocks };
  try {
    const restorer = namedTracks === info.channelCount ? undefined : restorerFor(metadata, info);
    return restorer
      ? { ...audio, isCapture: true, channelCount: restorer.trackCount, blocks: restored(blocks, restorer) }
      : audio;
  } catch (error) {
    throw unreadable(source.name, `its packed tracks are damaged (${messageOf(error)})`);
  }
}

export async function readOggFlac(source: ByteSource, onFlaw: FlawListener): Promise<Audio> {
  const packets = oggPackets(source, '\x7fFLAC');
  const { value: first } = await packets.next();
  if (!first || first.length < OGG_INFO_AT + STREAM_INFO_BYTES) throw noAudio(source);
  const info = streamInfoIn(first.subarray(OGG_INFO_AT));
  async function* audioPackets(): AsyncGenerator<Buffer | undefined> {
    for await (const packet of packets) if (!packet || packet[0] === 0xff) yield packet;
  }
  const blocks = frames(source.name, audioPackets(), info, onFlaw);
  return { sampleRate: info.sampleRate, channelCount: info.channelCount, blocks };
}
