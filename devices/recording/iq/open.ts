import { MAX_SAMPLE_RATE, unreadable, type Audio } from '../audio/audio';
import { ByteSource } from '../audio/byte-source';
import { asAudio, readDescribed } from '../audio/open';
import { pcmBlocks, type Encoding } from '../audio/pcm';
import { isWav } from '../audio/wav';
import { isSigmf, readName, saysIq, type IqOptions, type Named } from './kinds';
import type { Gap } from './sigmf';

const MIN_RATE = 8000;
const MAX_RATE = 64e6;
/** The rate, the centre, the time, the bits in a sample, padding and a check. */
const SDRIQ_HEADER_BYTES = 32;
/** Of a longer gap, only this much is filled. */
const MAX_FILLED_S = 10;

/** A span of IQ, with I and Q as its two channels. */
export interface IqFile extends Audio {
  name: string;
  centreHz?: number;
  /** What to add to every value to put zero in the middle, and then what to multiply it by. */
  bias: number;
  gain: number;
  close(): Promise<void>;
}

type Span = Audio & Partial<Pick<IqFile, 'centreHz' | 'bias' | 'gain'>>;

export const isIqFile = (file: Audio): file is IqFile => 'bias' in file;

/** Opens audio or IQ, or standard input for `-`. Both `decode` and `run --recording` come through here. */
export async function openRecording(path: string, options: IqOptions): Promise<Audio | IqFile> {
  const sigmf = isSigmf(path) ? await (await import('./sigmf')).readSigmf(path) : undefined;
  const source = ByteSource.open(sigmf?.dataPath ?? path, sigmf?.extent);
  const named = readName(path, options);
  const asIq = (span: Span): IqFile => iqFile(source, span, named, options);
  try {
    if (sigmf) {
      const span = await readRaw(source, sigmf.encoding, options.rate ?? sigmf.sampleRate, sigmf.bigEndian);
      return asIq({ ...withGaps(span, source.name, sigmf.gaps, options), centreHz: sigmf.centreHz });
    }
    if (/\.sdriq$/i.test(path)) return asIq(await readSdriq(source, options));
    if (named.encoding && !isWav(await source.peek(64)))
      return asIq(await readRaw(source, named.encoding, options.rate ?? named.sampleRate));
    const audio = await readDescribed(source, options);
    if (!saysIq(options) && !named.encoding && !(audio && showsIq(audio, named)))
      return await asAudio(source, audio, options);
    if (!audio)
      throw unreadable(source.name, 'it has no header. For raw IQ, give --format cu8, cs8, cs16 or cf32');
    if (audio.channelCount !== 2)
      throw unreadable(source.name, `IQ needs two tracks, and it has ${audio.channelCount}`);
    return asIq({ ...audio, centreHz: audio.sdr?.centreHz });
  } catch (error) {
    await source.close();
    throw error;
  }
}

/** SDR programs give their audio the same header as their IQ, but another name. */
function showsIq({ channelCount, sampleRate, sdr }: Audio, { holds }: Named): boolean {
  return channelCount === 2 && (holds ? holds === 'iq' : sdr !== undefined || sampleRate > MAX_SAMPLE_RATE);
}

function iqFile(source: ByteSource, span: Span, named: Named, { centre, swapIq }: IqOptions): IqFile {
  const { name } = source;
  if (!(span.sampleRate >= MIN_RATE && span.sampleRate <= MAX_RATE))
    throw unreadable(
      name,
      `its sample rate is ${span.sampleRate} Hz, and must be from 8 kHz to 64 MHz for IQ`,
    );
  async function* swapped(): AsyncGenerator<Float32Array[]> {
    for await (const [i, q] of span.blocks) yield [q, i];
  }
  return {
    bias: 0,
    gain: 1,
    ...span,
    name,
    blocks: swapIq ? swapped() : span.blocks,
    centreHz: centre ?? span.centreHz ?? named.centreHz,
    close: () => source.close(),
  };
}

async function readRaw(
  source: ByteSource,
  encoding: Encoding,
  sampleRate?: number,
  bigEndian = false,
): Promise<Span> {
  if ((await source.peek(16)).length < 16) throw unreadable(source.name, 'it holds no samples');
  if (sampleRate === undefined)
    throw unreadable(source.name, 'it does not give its sample rate. Give --rate');
  // A dongle's zero is 127.5.
  const bias = encoding === 'u8' ? 0.5 / 128 : 0;
  return { sampleRate, channelCount: 2, bias, blocks: pcmBlocks(source.pieces(), encoding, 2, bigEndian) };
}

/** SDRangel keeps 24-bit samples in the low bits of four bytes. */
async function readSdriq(source: ByteSource, { rate }: IqOptions): Promise<Span> {
  const header = Buffer.from(await source.read(SDRIQ_HEADER_BYTES));
  const bits = header.length === SDRIQ_HEADER_BYTES && header.readUInt32LE(20);
  if (bits !== 16 && bits !== 24)
    throw unreadable(source.name, 'its SDRangel header is cut short or damaged');
  return {
    ...(await readRaw(source, bits === 16 ? 's16' : 's32', rate ?? header.readUInt32LE(0))),
    centreHz: Number(header.readBigUInt64LE(4)) || undefined,
    gain: bits === 16 ? 1 : 256,
  };
}

/** Silence takes the place of what is missing, so that later times stay true. */
function withGaps(span: Span, name: string, gaps: readonly Gap[], { onFlaw }: IqOptions): Span {
  const { sampleRate, bias = 0 } = span;
  const silence = new Float32Array(1 << 14).fill(-bias);
  async function* blocks(): AsyncGenerator<Float32Array[]> {
    let [start, next] = [0, 0];
    for await (let block of span.blocks) {
      for (; next < gaps.length && gaps[next].atSample < start + block[0].length; next++) {
        const { atSample, missingS } = gaps[next];
        const before = Math.max(0, atSample - start);
        yield block.map((track) => track.subarray(0, before));
        block = block.map((track) => track.subarray(before));
        start += before;
        const what = missingS > 0 ? `has a gap of ${missingS.toFixed(3)} s` : 'goes back in time';
        const later =
          missingS > MAX_FILLED_S ? ` It is taken as ${MAX_FILLED_S} s, so later times are early.` : '';
        onFlaw?.({
          kind: 'damaged',
          message: `${name} ${what} at sample ${atSample}, by its own metadata.${later}`,
        });
        for (
          let left = Math.round(Math.min(missingS, MAX_FILLED_S) * sampleRate);
          left > 0;
          left -= silence.length
        )
          yield [silence.subarray(0, left), silence.subarray(0, left)];
      }
      start += block[0].length;
      yield block;
    }
  }
  return gaps.length > 0 ? { ...span, blocks: blocks() } : span;
}
