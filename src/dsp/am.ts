import { FrequencyShifter } from './oscillator';

/** Audio to IQ. An audio value of 1 is a depth of 100 %. */
export class AmModulator {
  private readonly shifter: FrequencyShifter;

  constructor(sampleRate: number) {
    this.shifter = new FrequencyShifter(sampleRate);
  }

  modulate(audio: Float32Array, iq: Float32Array, amplitude = 1, offsetHz = 0): void {
    for (let index = 0; index < audio.length; index++) {
      iq[2 * index] = amplitude * Math.max(0, 1 + audio[index]);
      iq[2 * index + 1] = 0;
    }
    if (offsetHz !== 0) this.shifter.shift(iq, offsetHz);
  }
}

export function envelope(
  iq: Float32Array,
  out: Float32Array = new Float32Array(iq.length / 2),
): Float32Array {
  for (let index = 0; index < out.length; index++) {
    out[index] = Math.sqrt(iq[2 * index] * iq[2 * index] + iq[2 * index + 1] * iq[2 * index + 1]);
  }
  return out;
}

const FAST_S = 0.002;
/** Slow enough to leave the 11 Hz of a DCS word alone. */
const SLOW_S = 0.3;

/** An envelope detector behind a gain control, which starts afresh when the carrier's level jumps. */
export class AmDemodulator {
  private fast = 0;
  private carrier = 0;
  private settledSamples = 0;

  constructor(private readonly sampleRate: number) {}

  demodulate(iq: Float32Array, audio: Float32Array): void {
    const fastGain = 1 / (FAST_S * this.sampleRate);
    const slowSamples = SLOW_S * this.sampleRate;
    let { fast, carrier, settledSamples } = this;
    envelope(iq, audio);
    for (let index = 0; index < audio.length; index++) {
      fast += fastGain * (audio[index] - fast);
      if (fast > 1.6 * carrier || (fast < carrier / 2 && settledSamples > 2 / fastGain)) settledSamples = 0;
      if (settledSamples < slowSamples) settledSamples++;
      carrier += (audio[index] - carrier) / settledSamples;
      audio[index] = carrier > 0 ? Math.min(1, audio[index] / carrier - 1) : 0;
    }
    this.fast = fast > 1e-30 ? fast : 0;
    this.carrier = carrier;
    this.settledSamples = settledSamples;
  }
}
