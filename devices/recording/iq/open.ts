import { unreadable, type Audio } from '../audio/audio';
import { ByteSource } from '../audio/byte-source';
import { pcmBlocks, type Encoding } from '../audio/pcm';
import { isWav, readWav } from '../audio/wav';
import { isSigmf, rawEncoding, type IqOptions } from './kinds';
import { readSigmf } from './sigmf';

const MIN_RATE = 8000;
const MAX_RATE = 64e6;

/** A span of IQ, with I and Q as its two channels. */
export interface IqFile extends Audio {
  name: string;
  centreHz?: number;
  /** What to add to every value to put zero in the middle. */
  bias: number;
  close(): Promise<void>;
}

export async function openIq(path: string, options: IqOptions): Promise<IqFile> {
  const sigmf = isSigmf(path) ? await readSigmf(path) : undefined;
  const source = ByteSource.open(sigmf?.dataPath ?? path);
  try {
    await source.skip(sigmf?.headerBytes ?? 0);
    if ((await source.peek(16)).length < 16) throw unreadable(source.name, 'it holds no samples');
    const encoding = sigmf?.encoding ?? rawEncoding(path, options);
    const wav = !sigmf && isWav(await source.peek(12));
    const audio = wav
      ? await readIqWav(source, options)
      : readRaw(source, encoding, options.rate ?? sigmf?.sampleRate);
    if (!(audio.sampleRate >= MIN_RATE && audio.sampleRate <= MAX_RATE)) {
      throw unreadable(
        path,
        `its sample rate is ${audio.sampleRate} Hz, and must be from 8 kHz to 64 MHz for IQ`,
      );
    }
    return {
      ...audio,
      name: source.name,
      centreHz: options.centre ?? sigmf?.centreHz,
      // A dongle's zero is 127.5.
      bias: encoding === 'u8' ? 0.5 / 128 : 0,
      close: () => source.close(),
    };
  } catch (error) {
    await source.close();
    throw error;
  }
}

async function readIqWav(source: ByteSource, { onFlaw = () => undefined }: IqOptions): Promise<Audio> {
  const audio = await readWav(source, onFlaw);
  if (audio.channelCount === 2) return audio;
  throw unreadable(source.name, `IQ needs two tracks, and it has ${audio.channelCount}`);
}

function readRaw(source: ByteSource, encoding?: Encoding, sampleRate?: number): Audio {
  if (!encoding) {
    throw unreadable(
      source.name,
      'it is neither SigMF nor WAV. For raw IQ, give --format cu8, cs8, cs16 or cf32',
    );
  }
  if (sampleRate === undefined)
    throw unreadable(source.name, 'it does not give its sample rate. Give --rate');
  return { sampleRate, channelCount: 2, blocks: pcmBlocks(source.pieces(), encoding, 2) };
}
