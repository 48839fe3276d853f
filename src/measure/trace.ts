import type { Air } from '../bench/air';
import { valuesPerSample } from '../bench/port';
import type { Channel } from '../dsp/modulation';

/** A stretch of demodulated audio. On a calibrated radio lane, 1 is the channel's maximum modulation. */
export interface Trace {
  sampleRate: number;
  startS: number;
  audio: Float32Array;
  /** The carrier's amplitude, and the samples as they came, from an IQ lane. */
  envelope?: Float32Array;
  iq?: Float32Array;
  /** How `iq` was demodulated. */
  channel?: Channel;
}

/** The audio and IQ between two times, as far as the trace holds it. */
export function excerpt(
  { audio, iq, channel, sampleRate, startS }: Trace,
  fromS: number,
  toS: number,
): Trace {
  const [from, to] = [fromS, toS].map((atS) => Math.max(0, Math.round((atS - startS) * sampleRate)));
  return {
    sampleRate,
    startS: startS + from / sampleRate,
    audio: audio.subarray(from, to),
    iq: iq?.subarray(2 * from, 2 * to),
    channel,
  };
}

export const endOf = ({ startS, audio, sampleRate }: Trace): number => startS + audio.length / sampleRate;

/** Keeps what a lane carries from now on, up to the last `mostS` of it. */
export class LaneTape {
  readonly stop: () => void;
  private readonly blocks: Float32Array[] = [];
  private endSample: number;

  constructor(
    private readonly air: Air,
    lane: number,
    mostS: number,
  ) {
    const { blockSamples, sampleRate } = air.port;
    this.endSample = Math.round(air.nowS * sampleRate);
    this.stop = air.listen(lane, (block, firstSample) => {
      if (this.blocks.push(block.slice()) * blockSamples > mostS * sampleRate) this.blocks.shift();
      this.endSample = firstSample + blockSamples;
    });
  }

  /** The samples so far, as they came. */
  read(): { samples: Float32Array; startS: number } {
    const { blocks } = this;
    const { blockSamples, sampleRate } = this.air.port;
    const samples = new Float32Array(blocks.length * (blocks[0]?.length ?? 0));
    blocks.forEach((block, index) => samples.set(block, index * block.length));
    return { samples, startS: (this.endSample - blocks.length * blockSamples) / sampleRate };
  }
}

/** The next `durationS` of a lane, or as much of it as a recording still holds. */
export async function recordLane(air: Air, lane: number, durationS: number): Promise<Float32Array> {
  const { sampleRate, lanes } = air.port;
  const samples = new Float32Array(Math.round(durationS * sampleRate) * valuesPerSample(lanes[lane]));
  let length = 0;
  const stop = air.listen(lane, (block) => {
    const room = samples.length - length;
    samples.set(block.length > room ? block.subarray(0, room) : block, length);
    length += Math.min(room, block.length);
  });
  try {
    await air.until(() => length === samples.length, durationS + 1);
  } finally {
    stop();
  }
  return samples.subarray(0, length);
}

/** The mean over the `length` samples around each one. */
export function smooth(samples: Float32Array, length: number): Float32Array {
  const sums = new Float64Array(samples.length + 1);
  for (let index = 0; index < samples.length; index++) sums[index + 1] = sums[index] + samples[index];
  const half = Math.floor(length / 2);
  const means = new Float32Array(samples.length);
  for (let index = 0; index < samples.length; index++) {
    const from = Math.max(0, index - half);
    const to = Math.min(samples.length, index + half + 1);
    means[index] = (sums[to] - sums[from]) / (to - from);
  }
  return means;
}

/** The greatest magnitude. */
export function peakOf(samples: Float32Array): number {
  let peak = 0;
  for (let index = 0; index < samples.length; index++) peak = Math.max(peak, Math.abs(samples[index]));
  return peak;
}
