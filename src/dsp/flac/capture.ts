// A capture is a FLAC file with a block of our own, which says where its tracks stood and holds those that are not among them.
import { gunzipSync, gzipSync } from 'node:zlib';
import { isSilent } from '../silence';
import { BLOCK_TYPE, MAX_FLAC_TRACKS, type MetadataBlock, type StreamInfo } from './format';
import { encodeFlac } from './writer';

const BLOCK_ID = 'mptc';
/** A byte for each track says where it is. */
const [SILENT, IN_FLAC, PACKED] = [0, 1, 2];
const MAX_BLOCK_BYTES = 0xff_0000;
/** Before compression: about 12 s of one channel at the simulator's rate. */
const SHORT_BYTES = 240_000;
const MAX_PACKED_SAMPLES = 1 << 27;

export interface CaptureTrack {
  label: string;
  /** It is empty if the track is silent, and may end early. */
  samples: Float32Array;
  /** Nobody would listen to it. A simulator's idle signalling repeats exactly, which gzip can use and FLAC cannot. */
  background?: boolean;
}

function quantised(samples: Float32Array, count: number): Int16Array {
  const levels = new Int16Array(count);
  for (let at = 0; at < samples.length; at++) {
    const level = Math.floor(samples[at] * 0x8000 + 0.5);
    levels[at] = level > 0x7fff ? 0x7fff : level < -0x8000 ? -0x8000 : level;
  }
  return levels;
}

const pack = (data: Int16Array | Buffer): Buffer => gzipSync(data, { level: 3 });

interface CaptureFile {
  bytes: Buffer;
  /** Of the tracks that any FLAC player finds in it. */
  labels: string[];
  extension: 'flac' | 'flac.gz';
}

/** With `mayGzip`, a long capture that repeats itself exactly is stored as it is, and then the whole file is gzipped. */
export function encodeCapture(
  tracks: readonly CaptureTrack[],
  sampleRate: number,
  { mayGzip = false } = {},
): CaptureFile {
  const count = Math.max(1, ...tracks.map(({ samples }) => samples.length));
  const sounding = tracks.filter(({ samples }) => !isSilent(samples));
  const packed = new Map<CaptureTrack, Buffer>();
  for (const track of sounding.slice(1).filter(({ background }) => background)) {
    const bytes = pack(quantised(track.samples, count));
    // FLAC takes about a byte for each sample of FFSK.
    if (bytes.length < track.samples.length / 4) packed.set(track, bytes);
  }
  const others = sounding.filter((track) => !packed.has(track));
  for (const track of others.splice(MAX_FLAC_TRACKS))
    packed.set(track, pack(quantised(track.samples, count)));
  const inFlac = others.length > 0 ? others : [tracks[0]];

  const places = tracks.map((track) =>
    inFlac.includes(track) ? IN_FLAC : packed.has(track) ? PACKED : SILENT,
  );
  const own = Buffer.concat([
    Buffer.of(tracks.length, ...places),
    ...tracks.flatMap((track) => packed.get(track) ?? []),
  ]);
  const labels = inFlac.map(({ label }) => label);
  const metadata = [comments(`LAYOUT=${labels.join()}`)];
  for (let at = 0; at < own.length; at += MAX_BLOCK_BYTES) {
    const body = Buffer.concat([Buffer.from(BLOCK_ID), own.subarray(at, at + MAX_BLOCK_BYTES)]);
    metadata.push({ type: BLOCK_TYPE.application, body });
  }
  const channels = inFlac.map((track) => quantised(track.samples, count));
  const encode = (verbatim: boolean): Buffer =>
    encodeFlac(channels, Math.round(sampleRate), metadata, verbatim);
  const plain = mayGzip && count * channels.length > SHORT_BYTES / 2 ? encode(true) : undefined;
  const gzipped = plain && plain.length > SHORT_BYTES ? pack(plain) : undefined;
  if (plain && gzipped && gzipped.length < plain.length / 4)
    return { bytes: gzipped, labels, extension: 'flac.gz' };
  return { bytes: encode(false), labels, extension: 'flac' };
}

function comments(comment: string): MetadataBlock {
  const number = (value: number): Buffer => Buffer.from(Uint32Array.of(value).buffer);
  const text = (value: string): Buffer[] => [number(Buffer.byteLength(value)), Buffer.from(value)];
  return {
    type: BLOCK_TYPE.comments,
    body: Buffer.concat([...text('mpt-conformance'), number(1), ...text(comment)]),
  };
}

export interface Restorer {
  trackCount: number;
  /** Takes each frame in turn. */
  restore(channels: Float32Array[]): Float32Array[];
}

/** Puts a capture's tracks back as they were. It is undefined for any other file, and throws if our block is damaged. */
export function restorerFor(metadata: readonly MetadataBlock[], info: StreamInfo): Restorer | undefined {
  const own = Buffer.concat(
    metadata
      .filter(
        ({ type, body }) => type === BLOCK_TYPE.application && body.toString('latin1', 0, 4) === BLOCK_ID,
      )
      .map(({ body }) => body.subarray(BLOCK_ID.length)),
  );
  const places = [...own.subarray(1, 1 + (own[0] ?? 0))];
  const countOf = (place: number, end?: number): number =>
    places.slice(0, end).filter((each) => each === place).length;
  if (countOf(IN_FLAC) !== info.channelCount) return undefined;
  const wanted = countOf(PACKED) * info.sampleCount;
  const bytes =
    wanted > 0
      ? gunzipSync(own.subarray(1 + places.length), { maxOutputLength: 2 * MAX_PACKED_SAMPLES })
      : Buffer.alloc(0);
  if (bytes.length !== 2 * wanted)
    throw new RangeError('its packed tracks are of another length than the rest');
  const ranks = places.map((place, index) => countOf(place, index));
  let done = 0;
  return {
    trackCount: places.length,
    restore(channels) {
      const [from, { length }] = [done, channels[0]];
      done += length;
      return places.map((place, index) => {
        if (place === IN_FLAC) return channels[ranks[index]];
        const samples = new Float32Array(length);
        const first = ranks[index] * info.sampleCount + from;
        const held = place === PACKED ? Math.min(length, info.sampleCount - from) : 0;
        for (let at = 0; at < held; at++) samples[at] = bytes.readInt16LE(2 * (first + at)) / 0x8000;
        return samples;
      });
    },
  };
}
