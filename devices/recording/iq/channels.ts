import type { Tuning } from '../../../src/bench/tuning';
import { NotTested } from '../../../src/bench/verdict';
import { converterDelay, Downconverter, rateToPass } from '../../../src/dsp/channeliser';
import { Fir, lowPassTaps } from '../../../src/dsp/fir';
import type { Audio } from '../audio/audio';
import type { IqFile } from './open';

const CHANNEL_RATE = 48_000;
const BLOCK_SAMPLES = 256;
/** The filter that shuts out a neighbour falls over this share of the channel spacing, about the channel's edge. */
const SKIRT = 0.16;
const REJECTION_DB = 70;

interface Needs {
  /** The least rate that each channel should have. */
  minSampleRate?: number;
  /** Given this, a channel that has a neighbour is filtered. */
  spacingHz?: number;
}

/** Takes radio channels from a file, which it closes at the end. Each track has I and Q interleaved. */
export function channelsOf(
  file: IqFile,
  tunings: readonly Tuning[],
  { minSampleRate: widthHz = 0, spacingHz }: Needs = {},
): Audio {
  // Past the edge of the span, a channel would hold what lies at the other edge. A narrow file shows in its rate.
  if (tunings.some(({ channelHz: hz }) => hz !== 0 && Math.abs(hz) + widthHz / 2 > file.sampleRate / 2)) {
    void file.close();
    throw new NotTested(`Needs ${widthHz / 2000} kHz of the recording on each side of the channel.`);
  }
  const factor = factorFor(file.sampleRate, Math.max(CHANNEL_RATE, rateToPass(widthHz)));
  const sampleRate = file.sampleRate / factor;
  const filtered = spacingHz !== undefined && tunings.some(({ neighbourHz }) => neighbourHz !== undefined);
  const filters = filtered
    ? tunings.map(({ neighbourHz }) => selectivity(spacingHz / sampleRate, neighbourHz !== undefined))
    : [];
  const blocks = channelBlocks(file, tunings, factor, filters);
  // A generator that was never started does not run its own clean-up.
  const iterator = { next: () => blocks.next(), return: () => file.close().then(() => blocks.return()) };
  return { sampleRate, channelCount: tunings.length, blocks: { [Symbol.asyncIterator]: () => iterator } };
}

/** A filter for interleaved IQ. One that is not `wanted` only keeps its track in step with the others. */
function selectivity(spacing: number, wanted: boolean): Fir {
  const taps = lowPassTaps(Math.min(0.5, spacing / 2), SKIRT * spacing, REJECTION_DB);
  const spread = new Float32Array(2 * taps.length - 1);
  if (wanted) taps.forEach((tap, index) => (spread[2 * index] = tap));
  else spread[taps.length - 1] = 1;
  return new Fir(spread);
}

/** The most by which the rate can be divided, leaving a whole number if that costs little. */
function factorFor(spanRate: number, minSampleRate: number): number {
  const most = Math.max(1, Math.floor(spanRate / minSampleRate));
  for (let factor = most; factor > most / 2; factor--) if (spanRate % factor === 0) return factor;
  return most;
}

async function* channelBlocks(
  file: IqFile,
  tunings: readonly Tuning[],
  factor: number,
  filters: readonly Fir[],
): AsyncGenerator<Float32Array[], void> {
  const converters = tunings.map(
    ({ channelHz, shiftHz }) =>
      new Downconverter({ spanRate: file.sampleRate, offsetHz: channelHz + shiftHz, factor }),
  );
  // Leaving out the filters' delay keeps times true to the file.
  let delayValues = 2 * Math.round(converterDelay(factor) / factor);
  for await (const span of spanBlocks(file, factor)) {
    const tracks = converters.map((converter, index) => {
      const track = converter.take(span).subarray(delayValues);
      return filters[index]?.push(track) ?? track;
    });
    delayValues = 0;
    if (tracks[0].length > 0) yield tracks;
  }
}

/** Interleaved, and each a multiple of `factor` samples long. */
async function* spanBlocks({ blocks, bias, gain }: IqFile, factor: number): AsyncGenerator<Float32Array> {
  const span = new Float32Array(2 * BLOCK_SAMPLES * factor);
  let filled = 0;
  for await (const [i, q] of blocks) {
    for (let taken = 0; taken < i.length;) {
      const count = Math.min(i.length - taken, (span.length - filled) / 2);
      interleave(i.subarray(taken, taken + count), q.subarray(taken), bias, gain, span.subarray(filled));
      taken += count;
      filled = (filled + 2 * count) % span.length;
      if (filled === 0) yield span;
    }
  }
  yield span.subarray(0, filled - (filled % (2 * factor)));
}

function interleave(i: Float32Array, q: Float32Array, bias: number, gain: number, out: Float32Array): void {
  for (let index = 0; index < i.length; index++) {
    out[2 * index] = gain * (i[index] + bias);
    out[2 * index + 1] = gain * (q[index] + bias);
  }
}
