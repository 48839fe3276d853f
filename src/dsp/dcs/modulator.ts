import { DCS_BIT_RATE, wordBits } from '../../codec/dcs';

interface DcsShape {
  amplitude?: number;
  bitRate?: number;
  /**
   * Bias distortion (MPT 1381 6.3), in bits: each run of marks grows by this much at the cost of the spaces.
   * At 0.45 a square wave's mark is 1.45 bits and its space 0.55. It is negative for space bias.
   */
  bias?: number;
}

/** Edges are half a cosine, which keeps the signal below the speech band and gives no overshoot. */
const EDGE_BITS = 0.5;

/** Sends `bits` over and over. */
export class DcsModulator {
  private bit = 0;
  /** With the last bit before them and the first after, since the word goes round. */
  private readonly levels: number[];

  constructor(
    bits: readonly number[],
    private readonly sampleRate: number,
    private readonly shape: DcsShape = {},
  ) {
    this.levels = [...bits.slice(-1), ...bits, bits[0]].map((bit) => (bit ? 1 : -1));
  }

  addTo(out: Float32Array): void {
    const { amplitude = 0.15, bitRate = DCS_BIT_RATE, bias = 0 } = this.shape;
    const { levels } = this;
    const count = levels.length - 2;
    const step = bitRate / this.sampleRate;
    for (let index = 0; index < out.length; index++) {
      const boundary = Math.round(this.bit);
      const before = levels[boundary];
      const after = levels[boundary + 1];
      const along = (this.bit - boundary + (after * bias) / 2) / EDGE_BITS;
      const level =
        before === after || along >= 0.5 ? after : along <= -0.5 ? before : after * Math.sin(Math.PI * along);
      out[index] += amplitude * level;
      this.bit += step;
      if (this.bit >= count) this.bit -= count;
    }
  }
}

/** What radios send after the code, so that the far squelch closes before the carrier drops. */
export function turnOffTone(sampleRate: number, durationS: number, shape: DcsShape = {}): Float32Array {
  const { amplitude = 0.15, bitRate = DCS_BIT_RATE } = shape;
  const turn = (2 * Math.PI * bitRate) / sampleRate;
  return Float32Array.from(
    { length: Math.round(durationS * sampleRate) },
    (_, n) => amplitude * Math.sin(turn * n),
  );
}

export function modulateDcs(
  word: number,
  sampleRate: number,
  durationS: number,
  shape?: DcsShape,
): Float32Array {
  const samples = new Float32Array(Math.round(durationS * sampleRate));
  new DcsModulator(wordBits(word), sampleRate, shape).addTo(samples);
  return samples;
}
