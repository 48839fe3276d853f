import { amplitudeOfDb } from '../../../src/dsp/decibels';
import { lowPass, type Filter } from '../../../src/dsp/filter';
import { demodulatorFor, type Channel, type Demodulator } from '../../../src/dsp/modulation';
import { Noise } from '../../../src/dsp/noise';
import { FrequencyShifter } from '../../../src/dsp/oscillator';
import type { Random } from '../../../src/dsp/random';
import { Decimator } from '../../../src/dsp/rate';
import { isSilent } from '../../../src/dsp/silence';
import { BASEBAND_RATE, type BasebandLane } from '../baseband';
import type { RfTraits } from './traits';

/** The emf at the antenna socket for IQ of amplitude 1. The simulated profiles declare the same. */
const FULL_SCALE_DBUV = 100;
/** The noise emf of 50 ohms at 290 K, 4kTR, in dBµV for 1 Hz. */
const THERMAL_DBUV_PER_HZ = -60.96;
/** The squelch opens when the power in the IF filter is this many times that of the noise. */
const SQUELCH = 2.2;

/** Thermal noise, mixer, IF filter and detector: IQ in, flat and unsquelched baseband audio out. */
export class Receiver {
  private readonly noise: Noise;
  private readonly mixer: FrequencyShifter;
  private readonly filter: Filter;
  private readonly bandwidthHz: number;
  private readonly demodulator: Demodulator;
  private readonly decimator: Decimator;
  private iq = new Float32Array(0);
  private audio = new Float32Array(0);

  constructor(
    channel: Channel,
    private readonly sampleRate: number,
    random: Random,
    rf: RfTraits,
  ) {
    this.noise = new Noise(random);
    this.mixer = new FrequencyShifter(sampleRate);
    this.bandwidthHz = rf.bandwidth * channel.spacingHz;
    this.filter = lowPass(sampleRate, this.bandwidthHz / 2);
    this.demodulator = demodulatorFor(channel, sampleRate);
    this.decimator = new Decimator(sampleRate / BASEBAND_RATE);
  }

  run(antenna: Float32Array, lane: BasebandLane, rf: RfTraits): void {
    if (this.iq.length !== antenna.length) {
      this.iq = new Float32Array(antenna.length);
      this.audio = new Float32Array(antenna.length / 2);
    }
    const { iq, audio } = this;
    const noisePerRootHz = amplitudeOfDb(THERMAL_DBUV_PER_HZ + rf.noiseFigureDb - FULL_SCALE_DBUV);
    iq.set(antenna);
    if (!isSilent(iq)) this.mixer.shift(iq, -rf.receiverOffsetHz);
    this.noise.add(iq, noisePerRootHz * Math.sqrt(this.sampleRate / 2));
    this.filter.runIq(iq);
    let energy = 0;
    for (let index = 0; index < iq.length; index++) energy += iq[index] * iq[index];
    lane.carrier = energy / audio.length > SQUELCH * noisePerRootHz ** 2 * this.bandwidthHz;
    this.demodulator.demodulate(iq, audio);
    this.decimator.run(audio, lane.audio);
  }
}
