import { amplitudeOfDb } from '../../../src/dsp/decibels';
import { modulatorFor, type Channel, type Modulator } from '../../../src/dsp/modulation';
import { Noise } from '../../../src/dsp/noise';
import { FrequencyShifter } from '../../../src/dsp/oscillator';
import type { Random } from '../../../src/dsp/random';
import { Interpolator } from '../../../src/dsp/rate';
import { BASEBAND_RATE, type BasebandLane } from '../baseband';
import type { RfTraits } from './traits';

/** The carrier's amplitude at the port. */
const CARRIER = 0.4;

/** Modulator and power amplifier: baseband audio in, IQ out. */
export class Transmitter {
  private readonly interpolator: Interpolator;
  private readonly modulator: Modulator;
  private readonly spurShifter: FrequencyShifter;
  private readonly noise: Noise;
  private audio = new Float32Array(0);
  private power = 0;
  private wasKeyed = false;

  constructor(
    channel: Channel,
    private readonly sampleRate: number,
    random: Random,
  ) {
    this.interpolator = new Interpolator(sampleRate / BASEBAND_RATE);
    this.modulator = modulatorFor(channel, sampleRate);
    this.spurShifter = new FrequencyShifter(sampleRate);
    this.noise = new Noise(random);
  }

  run({ audio, carrier }: BasebandLane, iq: Float32Array, rf: RfTraits): void {
    // The carrier is held for one block more, while the last of the audio leaves the filter.
    const keyed = carrier || this.wasKeyed;
    this.wasKeyed = carrier;
    if (!keyed && this.power === 0) return void iq.fill(0);
    if (this.audio.length !== iq.length / 2) this.audio = new Float32Array(iq.length / 2);
    this.interpolator.run(audio, this.audio);
    this.modulator.modulate(this.audio, iq, CARRIER, rf.carrierOffsetHz);
    if (rf.spur) this.addSpur(iq, rf.spur);
    this.noise.add(iq, CARRIER * amplitudeOfDb(rf.noiseDbcPerHz) * Math.sqrt(this.sampleRate / 2));
    if (!keyed || this.power < 1) this.ramp(iq, keyed, rf.riseS);
  }

  private addSpur(iq: Float32Array, { offsetHz, dbc }: NonNullable<RfTraits['spur']>): void {
    if (Math.abs(offsetHz) >= this.sampleRate / 2) return;
    const spur = iq.map((_, index) => (index % 2 === 0 ? CARRIER * amplitudeOfDb(dbc) : 0));
    this.spurShifter.shift(spur, offsetHz);
    for (let index = 0; index < iq.length; index++) iq[index] += spur[index];
  }

  private ramp(iq: Float32Array, keyed: boolean, riseS: number): void {
    const step = (keyed ? 1 : -1) / (riseS * this.sampleRate);
    for (let index = 0; index < iq.length; index += 2) {
      this.power = Math.max(0, Math.min(1, this.power + step));
      iq[index] *= this.power;
      iq[index + 1] *= this.power;
    }
  }
}
