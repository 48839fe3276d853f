import { DCS_BIT_RATE } from '../../../../src/codec/dcs';
import { DcsModulator, turnOffTone } from '../../../../src/dsp/dcs/modulator';
import { lowPass, type Filter } from '../../../../src/dsp/filter';
import { BASEBAND_RATE } from '../../baseband';
import type { Encoder, RadioContext } from '../signalling';
import type { DcsTraits } from './traits';

const NOMINAL_MODULATION = { fm: 0.12, am: 0.15 };
const DROP_OUT_PERIOD_S = 0.5;

export class DcsEncoder implements Encoder {
  readonly withSpeech = true;
  private readonly modulator: DcsModulator;
  private readonly turnOff: Float32Array;
  private readonly amplitude: number;
  private readonly ringing?: Filter;
  private leadSamples: number;
  private sentS = 0;
  /** What is left to send, once the key has been let go. */
  private ending?: Float32Array;

  constructor(
    code: string,
    { profile, state }: RadioContext,
    private readonly traits: DcsTraits,
  ) {
    const { modulation = NOMINAL_MODULATION[profile.radio.modulation] * state.gain } = traits;
    const shape = {
      amplitude: (profile.dcs.inverted ? -modulation : modulation) * (traits.gainOf?.(code) ?? 1),
      bitRate: DCS_BIT_RATE * (1 + traits.rateError + state.clockError),
    };
    this.modulator = new DcsModulator(traits.bitsOf(code), BASEBAND_RATE, shape);
    this.amplitude = Math.abs(shape.amplitude);
    if (traits.ringingHz > 0) this.ringing = lowPass(BASEBAND_RATE, traits.ringingHz);
    this.turnOff = turnOffTone(BASEBAND_RATE, traits.turnOffS, shape);
    this.leadSamples = Math.round(traits.leadS * BASEBAND_RATE);
  }

  fill(out: Float32Array): boolean {
    if (this.ending) {
      out.set(this.ending.subarray(0, out.length));
      this.ending = this.ending.subarray(out.length);
      return this.ending.length > 0;
    }
    const waiting = Math.min(this.leadSamples, out.length);
    this.leadSamples -= waiting;
    this.modulator.addTo(out.subarray(waiting));
    if (this.ringing) out.set(this.ringing.run(out.map((value) => this.amplitude * Math.sign(value))));
    this.sentS += out.length / BASEBAND_RATE;
    if (this.sentS % DROP_OUT_PERIOD_S > DROP_OUT_PERIOD_S - this.traits.dropOutS) out.fill(0);
    return true;
  }

  release(): void {
    this.ending ??= this.turnOff;
  }
}
