import { messageOf, UserError } from '../../../src/errors';
import { cutShort, damagedNear, unreadable, type Audio, type FlawListener } from './audio';
import type { ByteSource } from './byte-source';

interface Decoded {
  channelData: Float32Array[];
  samplesDecoded: number;
  sampleRate: number;
  errors: unknown[];
}

interface Decoder {
  ready: Promise<void>;
  decode(bytes: Uint8Array): Decoded | Promise<Decoded>;
  flush?(): Promise<Decoded>;
  free(): void;
}

const DECODERS = {
  'Ogg Vorbis': async (): Promise<Decoder> =>
    new (await import('@wasm-audio-decoders/ogg-vorbis')).OggVorbisDecoder(),
  // Trimming for gapless play would drop samples that may hold signalling.
  MP3: async (): Promise<Decoder> =>
    new (await import('mpg123-decoder')).MPEGDecoder({ enableGapless: false }),
};

type Codec = keyof typeof DECODERS;

/** Silence shrinks a thousandfold, so a large piece could fill the memory. */
const PIECE_BYTES = 8192;

const OGG_LAST_PAGE = Buffer.from('OggS\0\x04');
const OGG_LAST_PAGE_CONTINUED = Buffer.from('OggS\0\x05');

/** The last page of an Ogg stream says how many samples came before its end. */
function oggFrames(piece: Buffer): number | undefined {
  const at = Math.max(piece.lastIndexOf(OGG_LAST_PAGE), piece.lastIndexOf(OGG_LAST_PAGE_CONTINUED));
  return at >= 0 && at + 14 <= piece.length ? Number(piece.readBigInt64LE(at + 6)) : undefined;
}

async function* decodeAll(source: ByteSource, codec: Codec, promised: Promised): AsyncGenerator<Decoded> {
  const decoder = await DECODERS[codec]();
  await decoder.ready;
  try {
    for await (const piece of source.pieces(Infinity, PIECE_BYTES)) {
      if (codec === 'Ogg Vorbis') promised.frames = oggFrames(piece) ?? promised.frames;
      yield await decoder.decode(new Uint8Array(piece));
    }
    if (decoder.flush) yield await decoder.flush();
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw unreadable(source.name, `its ${codec} data is damaged (${messageOf(error)})`);
  } finally {
    decoder.free();
  }
}

/** What the header promises, where the decoder does not pass it on. */
interface Promised {
  /** The MP3 decoder gives two channels even for mono. */
  channelCount?: number;
  /** The Vorbis decoder steps over damage without a word. */
  frames?: number;
}

export async function readCompressed(
  source: ByteSource,
  codec: Codec,
  promised: Promised,
  onFlaw: FlawListener,
): Promise<Audio> {
  const parts = decodeAll(source, codec, promised);
  let part = await parts.next();
  while (!part.done && part.value.samplesDecoded === 0) part = await parts.next();
  if (part.done) throw unreadable(source.name, `it holds no ${codec} audio that can be decoded`);
  const { sampleRate } = part.value;
  const channelCount = promised.channelCount ?? part.value.channelData.length;

  async function* blocks(): AsyncGenerator<Float32Array[]> {
    let frames = 0;
    try {
      for (; !part.done; part = await parts.next()) {
        const { channelData, samplesDecoded, errors } = part.value;
        const near = `near ${(frames / sampleRate).toFixed(1)} s`;
        if (samplesDecoded === 0) continue;
        if (part.value.sampleRate !== sampleRate || channelData.length < channelCount) {
          throw unreadable(source.name, `its sample rate or channel count changes ${near}`);
        }
        if (errors.length > 0) onFlaw(damagedNear(source.name, frames / sampleRate));
        frames += samplesDecoded;
        yield channelData.slice(0, channelCount).map((channel) => channel.subarray(0, samplesDecoded));
      }
    } finally {
      await parts.return(undefined);
    }
    if (promised.frames && frames < promised.frames)
      onFlaw(cutShort(source.name, frames / sampleRate, promised.frames / sampleRate));
  }
  return { sampleRate, channelCount, blocks: blocks() };
}
