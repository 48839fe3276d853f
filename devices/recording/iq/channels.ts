import { CHANNEL_RATE } from '../../../src/bench/profile/adapters/sdr';
import { NotTested } from '../../../src/bench/verdict';
import { converterDelay, Downconverter, rateToPass } from '../../../src/dsp/channeliser';
import { UserError } from '../../../src/errors';
import type { Audio } from '../audio/audio';
import type { IqOptions } from './kinds';
import { openIq, type IqFile } from './open';

const MAX_CHANNELS = 64;
/** Half of what a 12.5 kHz channel's signal occupies. */
const OCCUPIED_HZ = 4000;
const BLOCK_SAMPLES = 256;

/** The radio channels that the options choose from an IQ recording. Each track has I and Q interleaved. */
export async function openIqChannels(path: string, options: IqOptions): Promise<Audio> {
  const file = await openIq(path, options);
  try {
    const offsetsHz = offsetsIn(file, options);
    const { minSampleRate: widthHz = 0 } = options;
    // Past the edge of the span, a channel would hold what lies at the other edge. A narrow file shows in its rate.
    if (offsetsHz.some((hz) => hz !== 0 && Math.abs(hz) + widthHz / 2 > file.sampleRate / 2)) {
      throw new NotTested(`Needs ${widthHz / 2000} kHz of the recording on each side of the channel.`);
    }
    const factor = factorFor(file.sampleRate, Math.max(CHANNEL_RATE, rateToPass(widthHz)));
    const blocks = channelBlocks(file, offsetsHz, factor);
    // A generator that was never started does not run its own clean-up.
    const iterator = { next: () => blocks.next(), return: () => file.close().then(() => blocks.return()) };
    return {
      sampleRate: file.sampleRate / factor,
      channelCount: offsetsHz.length,
      blocks: { [Symbol.asyncIterator]: () => iterator },
    };
  } catch (error) {
    await file.close();
    throw error;
  }
}

function offsetsIn({ name, sampleRate, centreHz }: IqFile, { offset = [0], frequency }: IqOptions): number[] {
  if (frequency && centreHz === undefined) {
    throw new UserError(
      `${name} does not give its centre frequency, which --frequency needs. Give --centre.`,
    );
  }
  const offsetsHz = frequency?.map((hz) => hz - (centreHz ?? 0)) ?? offset;
  if (offsetsHz.length > MAX_CHANNELS)
    throw new UserError(`At most ${MAX_CHANNELS} channels can be taken at once.`);
  const outside = offsetsHz.find((hz) => Math.abs(hz) + OCCUPIED_HZ > sampleRate / 2);
  if (outside === undefined) return offsetsHz;
  throw new UserError(
    `${name} reaches ${sampleRate / 2000} kHz to each side of its centre, so it lacks the channel at ${outside / 1000} kHz.`,
  );
}

/** The most by which the rate can be divided, leaving a whole number if that costs little. */
function factorFor(spanRate: number, minSampleRate: number): number {
  const most = Math.max(1, Math.floor(spanRate / minSampleRate));
  for (let factor = most; factor > most / 2; factor--) if (spanRate % factor === 0) return factor;
  return most;
}

async function* channelBlocks(
  file: IqFile,
  offsetsHz: number[],
  factor: number,
): AsyncGenerator<Float32Array[], void> {
  const converters = offsetsHz.map(
    (offsetHz) => new Downconverter({ spanRate: file.sampleRate, offsetHz, factor }),
  );
  // Leaving out the filters' delay keeps times true to the file.
  let delayValues = 2 * Math.round(converterDelay(factor) / factor);
  for await (const span of spanBlocks(file, factor)) {
    const tracks = converters.map((converter) => converter.take(span).subarray(delayValues));
    delayValues = 0;
    if (tracks[0].length > 0) yield tracks;
  }
}

/** Interleaved, and each a multiple of `factor` samples long. */
async function* spanBlocks({ blocks, bias }: IqFile, factor: number): AsyncGenerator<Float32Array> {
  const span = new Float32Array(2 * BLOCK_SAMPLES * factor);
  let filled = 0;
  for await (const [i, q] of blocks) {
    for (let taken = 0; taken < i.length;) {
      const count = Math.min(i.length - taken, (span.length - filled) / 2);
      interleave(i.subarray(taken, taken + count), q.subarray(taken), bias, span.subarray(filled));
      taken += count;
      filled = (filled + 2 * count) % span.length;
      if (filled === 0) yield span;
    }
  }
  yield span.subarray(0, filled - (filled % (2 * factor)));
}

function interleave(i: Float32Array, q: Float32Array, bias: number, out: Float32Array): void {
  for (let index = 0; index < i.length; index++) {
    out[2 * index] = i[index] + bias;
    out[2 * index + 1] = q[index] + bias;
  }
}
