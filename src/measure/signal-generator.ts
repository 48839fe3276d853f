import type { Air } from '../bench/air';
import type { Transmission } from '../bench/mixer';
import { STRONG_SIGNAL } from '../bench/profile/calibration';
import { maxModulation } from '../bench/profile/radio';
import type { Profile } from '../bench/profile/schema';
import { NotTested } from '../bench/verdict';
import { amplitudeOfDb } from '../dsp/decibels';
import { modulatorFor } from '../dsp/modulation';

export interface Carrier {
  /** The emf at the device's antenna socket. Without it the signal is strong, and its level is not known. */
  levelDbuv?: number;
  offsetHz?: number;
}

export interface Burst extends Carrier {
  /** Carrier alone, before and after the audio. */
  leadS?: number;
  tailS?: number;
}

/** Fills a silent array with audio, where 1 is maximum modulation, and returns false after the last. */
type Fill = (audio: Float32Array) => boolean;

/** Sends to a receiver, as FM or AM on an IQ lane or as the audio for a modulator of the bench's own. */
export class SignalGenerator {
  readonly levelUncertaintyDb: number;

  constructor(
    private readonly air: Air,
    private readonly lane: number,
    private readonly profile: Profile,
    private readonly needsScale: boolean,
  ) {
    this.levelUncertaintyDb = profile.calibration.levelUncertaintyDb;
  }

  /** Sends one burst, and waits until the device has had all of it. */
  async play(audio: Float32Array, { leadS = 0, tailS = 0, ...carrier }: Burst = {}): Promise<void> {
    const { air } = this;
    const { sampleRate } = air.port;
    const lead = Math.round(leadS * sampleRate);
    const length = lead + audio.length + Math.round(tailS * sampleRate);
    const endS = air.earliestS + length / sampleRate;
    let sent = 0;
    const fill = (block: Float32Array): boolean => {
      const from = sent - lead;
      if (from + block.length > 0)
        block.set(audio.subarray(Math.max(0, from), from + block.length), Math.max(0, -from));
      sent += block.length;
      return sent < length;
    };
    this.start(fill, carrier, length);
    await air.wait(endS - air.nowS);
  }

  /** Starts a signal that goes on until `fill` returns false, `samples` have been sent, or it is stopped. */
  start(fill: Fill, carrier: Carrier = {}, samples = Infinity): Transmission {
    const convert = this.converter(carrier);
    const { lanes, blockSamples } = this.air.port;
    const scratch = new Float32Array(blockSamples);
    let left = samples;
    return this.air.send(this.lane, (out) => {
      const length = Math.min(left, lanes[this.lane].signal === 'iq' ? out.length / 2 : out.length);
      left -= length;
      const audio = (length === blockSamples ? scratch : scratch.subarray(0, length)).fill(0);
      const more = fill(audio);
      convert(audio, out);
      return more;
    });
  }

  /** The highest level that can be sent without clipping the peaks of AM. */
  get maxLevelDbuv(): number {
    const { calibration, radio } = this.profile;
    if (calibration.sendFullScaleDbuv === undefined) {
      throw new NotTested('Needs a calibrated RF level (calibration.sendFullScaleDbuv).');
    }
    return calibration.sendFullScaleDbuv - (radio.modulation === 'am' ? 6 : 0);
  }

  private converter({ levelDbuv, offsetHz = 0 }: Carrier): (audio: Float32Array, out: Float32Array) => void {
    const { lanes, sampleRate } = this.air.port;
    if (lanes[this.lane].signal === 'iq') {
      const amplitude = levelDbuv === undefined ? STRONG_SIGNAL : this.amplitudeAt(levelDbuv);
      const modulator = modulatorFor(this.profile.radio, sampleRate);
      return (audio, iq) => modulator.modulate(audio, iq, amplitude, offsetHz);
    }
    if (levelDbuv !== undefined || offsetHz !== 0) throw new NotTested('Needs IQ, to set the carrier.');
    const gain = this.audioGain();
    return (audio, out) => {
      for (let index = 0; index < audio.length; index++) out[index] = gain * audio[index];
    };
  }

  /** The IQ amplitude that gives a level. */
  amplitudeAt(levelDbuv: number): number {
    const { maxLevelDbuv } = this;
    if (levelDbuv > maxLevelDbuv) {
      throw new NotTested(
        `Needs ${levelDbuv.toFixed(1)} dBµV emf, and the bench can send at most ${maxLevelDbuv}.`,
      );
    }
    return amplitudeOfDb(levelDbuv - (this.profile.calibration.sendFullScaleDbuv ?? maxLevelDbuv));
  }

  private audioGain(): number {
    const key = this.profile.radio.modulation === 'am' ? 'sendFullScalePercent' : 'sendFullScaleHz';
    const fullScale = this.profile.calibration[key];
    if (fullScale) return maxModulation(this.profile).value / fullScale;
    if (this.needsScale)
      throw new NotTested(`Needs IQ, or the modulation that we send at full scale (calibration.${key}).`);
    return 1;
  }
}
