import type { Air, Listener } from '../bench/air';
import type { Reading } from '../bench/limit';
import { maxModulation } from '../bench/profile/radio';
import type { Profile } from '../bench/profile/schema';
import { Inconclusive, NotTested } from '../bench/verdict';
import { envelope } from '../dsp/am';
import { channelFilter } from '../dsp/filter';
import { demodulatorFor, type Channel } from '../dsp/modulation';
import { median } from '../dsp/statistics';
import { excerpt, recordLane, smooth, type Trace } from './trace';
import { widen } from './uncertainty';

/** Longer than a cycle of any signalling tone, so that AM does not look like a loss of carrier. */
const CARRIER_WINDOW_S = 0.003;
/** A carrier is taken to be there from this far above the noise, or failing that from this share of its amplitude. */
const CARRIER = { overNoise: 4, least: 0.1, most: 0.5 };
/** The channel filter's own start is left out of a record. */
const FILTER_START_S = 0.001;
/** The discriminator's droop and the channel filter's effect on the sidebands, at the rates that we ask for. */
export const IQ_UNCERTAINTY = 0.01;

/** A peak this near full scale may have been cut off. */
const CLIPPED = 0.98;

/** Demodulates a whole record, and mutes it wherever there is no carrier. Nothing is lost after the carrier's edge. */
export function demodulate(
  iq: Float32Array,
  sampleRate: number,
  channel: Channel,
): Record<'audio' | 'envelope', Float32Array> {
  const filtered = channelFilter(sampleRate, channel.spacingHz).runIq(iq.slice());
  const amplitude = envelope(filtered);
  const window = Math.round(CARRIER_WINDOW_S * sampleRate);
  const level = smooth(amplitude, window);
  const levels = Float32Array.from(
    { length: Math.floor(level.length / window) },
    (_, index) => level[index * window + (window >> 1)],
  ).sort();
  // The usual level and not the greatest, since power may overshoot at key-up.
  const top = levels[levels.length - 1];
  const full = median(levels.filter((each) => each > top / 3));
  const audio = new Float32Array(amplitude.length);
  if (channel.modulation === 'fm') {
    const noise = levels[Math.min(levels.length - 1, 8)];
    const least = Math.max(CARRIER.least * full, Math.min(CARRIER.most * full, CARRIER.overNoise * noise));
    demodulatorFor(channel, sampleRate).demodulate(filtered, audio);
    for (let index = 0; index < audio.length; index++) {
      // At an edge the mean level runs ahead of the carrier, so there each sample answers for itself.
      const isSure = level[index] > (1 - CARRIER.least) * full;
      if (!isSure && !(level[index] > least && amplitude[index] > least && amplitude[index - 1] > least))
        audio[index] = 0;
    }
  } else {
    const isUp = (index: number): boolean =>
      level[Math.max(0, Math.min(level.length - 1, index))] > CARRIER.most * full;
    detectAm(amplitude, audio, (index) => isUp(index - (window >> 2)) && isUp(index + (window >> 2)));
  }
  return { audio, envelope: amplitude };
}

function detectAm(amplitude: Float32Array, audio: Float32Array, keyed: (index: number) => boolean): void {
  let sum = 0;
  let count = 0;
  for (let index = 0; index < amplitude.length; index++) {
    if (!keyed(index)) continue;
    sum += amplitude[index];
    count++;
  }
  for (let index = 0; index < amplitude.length; index++)
    if (keyed(index)) audio[index] = (amplitude[index] * count) / sum - 1;
}

/** Hears a transmitter. Its audio is flat, and 1 is the channel's maximum modulation wherever the scale is known. */
export class ModulationMeter {
  readonly hasIq: boolean;
  /** What full scale stands for on an audio lane, if it is declared. */
  readonly scale?: number;

  constructor(
    private readonly air: Air,
    private readonly lane: number,
    private readonly profile: Profile,
    private readonly needsScale: boolean,
  ) {
    const { calibration, radio } = profile;
    const fullScale = radio.modulation === 'am' ? calibration.fullScalePercent : calibration.fullScaleHz;
    this.hasIq = air.port.lanes[lane].signal === 'iq';
    this.scale = fullScale && fullScale / maxModulation(profile).value;
  }

  async record(durationS: number): Promise<Trace> {
    if (this.needsScale) this.requireScale();
    const startS = this.air.nowS;
    const skippedS = this.hasIq ? FILTER_START_S : 0;
    const trace = this.traceOf({
      startS,
      samples: await recordLane(this.air, this.lane, skippedS + durationS),
    });
    const skipped = Math.round(skippedS * trace.sampleRate);
    return { ...excerpt(trace, startS + skippedS, Infinity), envelope: trace.envelope?.subarray(skipped) };
  }

  /** Demodulates or scales what the lane carried. */
  traceOf({ samples, startS }: { samples: Float32Array; startS: number }): Trace {
    const { sampleRate } = this.air.port;
    const channel = this.profile.radio;
    if (!this.hasIq) return { sampleRate, startS, audio: this.rescale(samples, samples) };
    return { sampleRate, startS, channel, iq: samples, ...demodulate(samples, sampleRate, channel) };
  }

  /** Passes on audio as it comes, unsquelched. Returns a function that stops it. */
  listen(listener: Listener): () => void {
    if (this.needsScale) this.requireScale();
    const { sampleRate, blockSamples } = this.air.port;
    const audio = new Float32Array(blockSamples);
    if (!this.hasIq && (this.scale ?? 1) === 1) return this.air.listen(this.lane, listener);
    if (!this.hasIq)
      return this.air.listen(this.lane, (block, first) => listener(this.rescale(block, audio), first));
    const iq = new Float32Array(2 * blockSamples);
    const filter = channelFilter(sampleRate, this.profile.radio.spacingHz);
    const demodulator = demodulatorFor(this.profile.radio, sampleRate);
    return this.air.listen(this.lane, (block, first) => {
      iq.set(block);
      demodulator.demodulate(filter.runIq(iq), audio);
      listener(audio, first);
    });
  }

  /** A reading of modulation, with the uncertainty of the meter's scale added. */
  scaled(reading: Reading): Reading {
    this.requireScale();
    if (!this.hasIq && reading.value > CLIPPED * (this.scale ?? 1))
      throw new Inconclusive(
        'The audio is clipped, so its modulation cannot be read. Lower the input level.',
      );
    return widen(
      reading,
      this.hasIq ? IQ_UNCERTAINTY : this.profile.calibration.modulationUncertaintyPercent / 100,
    );
  }

  /** Ends the scenario as NOT_TESTED unless the scale is known. */
  requireScale(): void {
    if (this.hasIq || this.scale) return;
    const key =
      this.profile.radio.modulation === 'am'
        ? 'calibration.fullScalePercent'
        : 'calibration.fullScaleHz, or --full-scale-hz for a recording';
    throw new NotTested(`Needs IQ, or the modulation that full scale stands for (${key}).`);
  }

  private rescale(samples: Float32Array, out: Float32Array): Float32Array {
    const { scale = 1 } = this;
    for (let index = 0; index < samples.length; index++) out[index] = scale * samples[index];
    return out;
  }
}
