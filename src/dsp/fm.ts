const TABLE_BITS = 12;
const FRACTION_BITS = 32 - TABLE_BITS;
const RADIANS_PER_COUNT = (2 * Math.PI) / 2 ** 32;
const angleOf = (index: number): number => (2 * Math.PI * index) / 2 ** TABLE_BITS;
const COSINES = Float32Array.from({ length: 2 ** TABLE_BITS }, (_, index) => Math.cos(angleOf(index)));
const SINES = Float32Array.from({ length: 2 ** TABLE_BITS }, (_, index) => Math.sin(angleOf(index)));

/** Audio to IQ. Its own spurious products are more than 110 dB down. */
export class FmModulator {
  /** A whole turn is 2^32. */
  private readonly phase = new Int32Array(1);

  /** `fullScaleHz` is the deviation for an audio value of 1. */
  constructor(
    private readonly sampleRate: number,
    private readonly fullScaleHz: number,
  ) {}

  modulate(audio: Float32Array, iq: Float32Array, amplitude = 1, offsetHz = 0): void {
    const gain = (2 ** 32 * this.fullScaleHz) / this.sampleRate;
    const offset = (2 ** 32 * offsetHz) / this.sampleRate;
    let phase = this.phase[0];
    for (let index = 0; index < audio.length; index++) {
      phase = (phase + ((audio[index] * gain + offset) | 0)) | 0;
      const cosine = COSINES[phase >>> FRACTION_BITS];
      const sine = SINES[phase >>> FRACTION_BITS];
      const rest = (phase & ((1 << FRACTION_BITS) - 1)) * RADIANS_PER_COUNT;
      iq[2 * index] = amplitude * (cosine - sine * rest);
      iq[2 * index + 1] = amplitude * (sine + cosine * rest);
    }
    this.phase[0] = phase;
  }
}

/** IQ to flat audio, by the turn in phase from each sample to the next. A carrier offset comes out as DC. */
export class FmDemodulator {
  private readonly last = new Float32Array(2);
  private readonly gain: number;

  constructor(sampleRate: number, fullScaleHz: number) {
    this.gain = sampleRate / (2 * Math.PI * fullScaleHz);
  }

  demodulate(iq: Float32Array, audio: Float32Array): void {
    const { gain, last } = this;
    let lastI = last[0];
    let lastQ = last[1];
    for (let index = 0; index < audio.length; index++) {
      const i = iq[2 * index];
      const q = iq[2 * index + 1];
      audio[index] = gain * angle(q * lastI - i * lastQ, i * lastI + q * lastQ);
      lastI = i;
      lastQ = q;
    }
    last[0] = lastI;
    last[1] = lastQ;
  }
}

/** Math.atan2 within 2e-6, and several times faster. */
function angle(y: number, x: number): number {
  const across = Math.abs(x);
  const up = Math.abs(y);
  if (across + up === 0) return 0;
  // The tangent of the angle less 45 degrees needs no test of which side is longer.
  const t = (up - across) / (up + across);
  const s = t * t;
  const series =
    0.99997726 + s * (-0.33262347 + s * (0.19354346 + s * (-0.11643287 + s * (0.05265332 - s * 0.0117212))));
  const acute = Math.PI / 4 + t * series;
  // In noise the signs are random, and a branch on each would be guessed wrong half of the time.
  const turned = acute + +(x < 0) * (Math.PI - 2 * acute);
  return turned * (1 - 2 * +(y < 0));
}
