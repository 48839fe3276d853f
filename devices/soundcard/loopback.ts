import { timingCodeFrom } from './timing-code';

/** The cable and the card's filters are modelled this far either side of the delay. */
const REACH = 16;
const TAPS = 2 * REACH + 1;
export const LEARNING_FRAMES = 2048;
/** The share of a block's energy that the model may leave unexplained. A slip of one frame leaves more than all. */
const MOST_UNEXPLAINED = 0.1;
/** Longer than any round trip at any rate. */
const HISTORY_FRAMES = 1 << 18;

/** Knows what the loopback input should hold, and so whether each block went out and came back on time. */
export class Loopback {
  /** Of the cable and the card's two sides together. It is negative if they invert. */
  readonly gain: number;
  private readonly taps = new Float64Array(TAPS);
  private readonly copies = new Float32Array(HISTORY_FRAMES);

  /** Learns from `heard`, which is the code alone, from `outputFrame` on. */
  constructor(heard: Float32Array, outputFrame: number) {
    const { taps } = this;
    const code = timingCodeFrom(outputFrame - REACH, heard.length + TAPS);
    const mean = heard.reduce((sum, value) => sum + value, 0) / heard.length;
    const power = TAPS * code[0] ** 2;
    // Normalised least mean squares, in ever smaller steps.
    for (const step of [0.5, 0.1, 0.02]) {
      for (let at = 0; at < heard.length; at++) {
        const change = (step * (heard[at] - mean - this.predict(code, at))) / power;
        for (let tap = 0; tap < TAPS; tap++) taps[tap] += change * code[at + tap];
      }
    }
    this.gain = taps.reduce((sum, tap) => sum + tap, 0);
  }

  /** Notes what is sent on top of the code. */
  sent(copy: Float32Array, outputFrame: number): void {
    for (let index = 0; index < copy.length; index++) {
      this.copies[(outputFrame + index) & (HISTORY_FRAMES - 1)] = copy[index];
    }
  }

  /** Forgets all that was sent on top of the code. */
  clear(): void {
    this.copies.fill(0);
  }

  /** True if `heard` is what was sent from `outputFrame` on. Fills `echo` with what came back, less the code. */
  matches(heard: Float32Array, outputFrame: number, echo?: Float32Array): boolean {
    const first = outputFrame - REACH;
    const code = timingCodeFrom(first, heard.length + TAPS);
    const all = code.map((chip, index) => chip + this.copies[(first + index) & (HISTORY_FRAMES - 1)]);
    let [energy, unexplained, before] = [0, 0, 0];
    for (let at = 0; at < heard.length; at++) {
      const expected = this.predict(all, at);
      if (echo) echo[at] = (heard[at] - this.predict(code, at)) / this.gain;
      // Differences, so that hum, an offset and the droop of a coupling capacitor count for nothing.
      if (at > 0) {
        energy += (expected - before) ** 2;
        unexplained += (heard[at] - heard[at - 1] - (expected - before)) ** 2;
      }
      before = expected;
    }
    return unexplained < MOST_UNEXPLAINED * energy;
  }

  private predict(sent: Float32Array, at: number): number {
    const { taps } = this;
    let sum = 0;
    for (let tap = 0; tap < TAPS; tap++) sum += taps[tap] * sent[at + tap];
    return sum;
  }
}
