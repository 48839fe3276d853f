const WINDOW_S = 0.0002;
/** The 90 % of MPT 1327 3.1.1, less an allowance for noise and ripple. */
const UP_SHARE = 0.8;
const STEADY_WINDOWS = 50;
const FIRST_WINDOWS = 1 << 14;

/** The power on an IQ lane, against time. */
export class Envelope {
  private powers = new Float32Array(FIRST_WINDOWS);
  private windows = 0;
  private readonly windowSamples: number;
  private sum = 0;
  private count = 0;

  constructor(
    private readonly sampleRate: number,
    private readonly fromS: number,
  ) {
    this.windowSamples = Math.max(1, Math.round(WINDOW_S * sampleRate));
  }

  push(iq: Float32Array): void {
    let { sum, count } = this;
    for (let index = 0; index < iq.length; index += 2) {
      sum += iq[index] * iq[index] + iq[index + 1] * iq[index + 1];
      if (++count < this.windowSamples) continue;
      this.keep(sum);
      sum = count = 0;
    }
    this.sum = sum;
    this.count = count;
  }

  /** When the carrier that is steady at `atS` came up. Undefined if it was up when the listening began. */
  keyedAtS(atS: number): number | undefined {
    const windowS = this.windowSamples / this.sampleRate;
    let index = Math.floor((atS - this.fromS) / windowS);
    const steady = this.powers.subarray(index, Math.min(this.windows, index + STEADY_WINDOWS));
    const threshold = (UP_SHARE * steady.reduce((sum, power) => sum + power, 0)) / steady.length;
    while (index > 0 && this.powers[index - 1] >= threshold) index--;
    return index > 0 ? this.fromS + index * windowS : undefined;
  }

  private keep(power: number): void {
    if (this.windows === this.powers.length) {
      const longer = new Float32Array(2 * this.windows);
      longer.set(this.powers);
      this.powers = longer;
    }
    this.powers[this.windows++] = power;
  }
}
