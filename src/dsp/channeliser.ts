import { lowPassTaps } from './fir';
import { FrequencyShifter } from './oscillator';
import { isSilent } from './silence';

// Takes one radio channel out of a wide span of IQ, or puts one in. I and Q are interleaved throughout.

/** A channel is flat to this fraction of its own sample rate, on each side of its centre. */
const CHANNEL_PASSBAND = 0.4;
const REJECTION_DB = 90;

export interface ChannelPlace {
  spanRate: number;
  /** From the centre of the span. */
  offsetHz: number;
  /** The span's rate over the channel's. */
  factor: number;
}

interface Stage {
  factor: number;
  taps: Float64Array;
}

/** From the span down. The sharp filter is the last, where the rate is lowest, so the first can be short. */
function stagesFor(factor: number): Stage[] {
  let last = 4;
  while (last < factor && factor % last !== 0) last++;
  if (last >= factor) return [{ factor, taps: lowPass(factor, CHANNEL_PASSBAND) }];
  return [
    { factor: factor / last, taps: lowPass(factor / last, (1 - CHANNEL_PASSBAND) / last) },
    { factor: last, taps: lowPass(last, CHANNEL_PASSBAND) },
  ];
}

/** Stops whatever would fold into `passband`, which is a fraction of the lower rate. */
function lowPass(factor: number, passband: number): Float64Array {
  if (factor === 1) return Float64Array.of(1);
  return lowPassTaps(0.5 / factor, (1 - 2 * passband) / factor, REJECTION_DB);
}

/** The rate that a channel needs for a band of this width to pass unharmed. */
export function rateToPass(widthHz: number): number {
  return widthHz / (2 * CHANNEL_PASSBAND);
}

/** The delay of either converter, in samples of the span. */
export function converterDelay(factor: number): number {
  const [first, last] = stagesFor(factor);
  return (first.taps.length - 1) / 2 + (last ? (first.factor * (last.taps.length - 1)) / 2 : 0);
}

/** A filter's input and output for one block, with the end of the block before kept in front of the input. */
abstract class RateChanger {
  protected samples: Float32Array;
  protected out = new Float32Array(0);

  constructor(
    protected readonly stage: Stage,
    private readonly keptValues: number,
  ) {
    this.samples = new Float32Array(keptValues);
  }

  /** Copies in the next block, and returns the copy, which may be changed before `run`. */
  load(block: Float32Array): Float32Array {
    const { keptValues, samples: before } = this;
    if (before.length !== keptValues + block.length)
      this.samples = new Float32Array(keptValues + block.length);
    this.samples.set(before.subarray(before.length - keptValues));
    this.samples.set(block, keptValues);
    return this.samples.subarray(keptValues);
  }

  protected outputOf(ratio: number): Float32Array {
    const length = Math.round((this.samples.length - this.keptValues) * ratio);
    if (this.out.length !== length) this.out = new Float32Array(length);
    return this.out;
  }

  abstract run(): Float32Array;
}

class IqDecimator extends RateChanger {
  constructor(stage: Stage) {
    super(stage, 2 * (stage.taps.length - 1));
  }

  run(): Float32Array {
    const { factor, taps } = this.stage;
    const { samples } = this;
    const out = this.outputOf(1 / factor);
    const middle = taps.length >> 1;
    for (let at = 0; at < out.length; at += 2) {
      let early = at * factor;
      let late = early + 4 * middle;
      let i = 0;
      let q = 0;
      for (let tap = 0; tap < middle; tap++, early += 2, late -= 2) {
        i += taps[tap] * (samples[early] + samples[late]);
        q += taps[tap] * (samples[early + 1] + samples[late + 1]);
      }
      out[at] = i + taps[middle] * samples[early];
      out[at + 1] = q + taps[middle] * samples[early + 1];
    }
    return out;
  }
}

class IqInterpolator extends RateChanger {
  constructor(stage: Stage) {
    super(stage, 2 * Math.floor(stage.taps.length / stage.factor));
  }

  run(): Float32Array {
    const { factor, taps } = this.stage;
    const { samples } = this;
    const out = this.outputOf(factor);
    for (let at = 0, newest = samples.length - out.length / factor; at < out.length; newest += 2) {
      for (let phase = 0; phase < factor; phase++) {
        let i = 0;
        let q = 0;
        for (let tap = phase, from = newest; tap < taps.length; tap += factor, from -= 2) {
          i += taps[tap] * samples[from];
          q += taps[tap] * samples[from + 1];
        }
        out[at++] = i * factor;
        out[at++] = q * factor;
      }
    }
    return out;
  }
}

function runInTurn(stages: readonly RateChanger[]): Float32Array {
  const [first, second] = stages;
  const between = first.run();
  if (!second) return between;
  second.load(between);
  return second.run();
}

export class Downconverter {
  private readonly shifter: FrequencyShifter;
  private readonly stages: IqDecimator[];

  constructor(private readonly place: ChannelPlace) {
    const { spanRate, factor } = place;
    this.shifter = new FrequencyShifter(spanRate);
    this.stages = stagesFor(factor).map((stage) => new IqDecimator(stage));
  }

  /** `span` holds a multiple of `factor` samples. The result is valid until the next call. */
  take(span: Float32Array): Float32Array {
    this.shifter.shift(this.stages[0].load(span), -this.place.offsetHz);
    return runInTurn(this.stages);
  }
}

export class Upconverter {
  private readonly shifter: FrequencyShifter;
  private readonly stages: IqInterpolator[];
  private readonly ringingValues: number;
  private silentValues = Infinity;

  constructor(private readonly place: ChannelPlace) {
    const { spanRate, factor } = place;
    this.shifter = new FrequencyShifter(spanRate);
    this.stages = stagesFor(factor)
      .map((stage) => new IqInterpolator(stage))
      .reverse();
    this.ringingValues = (4 * converterDelay(factor)) / factor + 4;
  }

  /** Adds the channel to `span`, which is `factor` times as long. A silent channel costs next to nothing. */
  add(channel: Float32Array, span: Float32Array): void {
    const silent = isSilent(channel);
    if (silent && this.silentValues > this.ringingValues) return;
    this.silentValues = silent ? this.silentValues + channel.length : 0;
    this.stages[0].load(channel);
    const wide = runInTurn(this.stages);
    this.shifter.shift(wide, this.place.offsetHz);
    for (let index = 0; index < wide.length; index++) span[index] += wide[index];
  }
}
