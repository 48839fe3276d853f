import { timingCodeFrom } from './timing-code';

/** The cable and the card's filters are modelled this far before and after their peak. Minimum-phase ones ring long. */
const BEFORE = 64;
const AFTER = 319;
export const LEARNING_FRAMES = 4096;
/** The share of the response's energy that may be cut from each end, so that a plain one costs little to apply. */
const NEGLIGIBLE = 1e-5;
/** The gain is taken at this part of the sample rate, which is among the tones of FFSK at 48 kHz. */
const GAIN_AT = 1 / 32;
/** The share of a block's energy that the model may leave unexplained. A slip of one frame leaves more than all. */
const MOST_UNEXPLAINED = 0.1;
/** Longer than any round trip at any rate. */
const HISTORY_FRAMES = 1 << 18;

/** Knows what the loopback input should hold, and so whether each block went out and came back on time. */
export class Loopback {
  /** Of the cable and the card's two sides together. It is negative if they invert. */
  readonly gain: number;
  /** The earliest frame that was sent comes first. */
  private readonly taps: Float64Array;
  /** How many frames before the peak's the first tap applies to. */
  private readonly reach: number;
  private readonly copies = new Float32Array(HISTORY_FRAMES);

  /** Learns from `heard`, which is the code alone, from `outputFrame` on. */
  constructor(heard: Float32Array, outputFrame: number) {
    const taps = learn(heard, timingCodeFrom(outputFrame - AFTER, heard.length + AFTER + BEFORE));
    const [first, last] = [quietEnd(taps), taps.length - quietEnd(taps.toReversed())];
    this.taps = taps.slice(first, last);
    this.reach = AFTER - first;
    const [inPhase, quadrature] = [Math.cos, Math.sin].map((wave) =>
      taps.reduce((sum, tap, index) => sum + tap * wave(2 * Math.PI * GAIN_AT * (index - AFTER)), 0),
    );
    this.gain = Math.sign(inPhase) * Math.hypot(inPhase, quadrature);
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
    const first = outputFrame - this.reach;
    const code = timingCodeFrom(first, heard.length + this.taps.length);
    const all = code.map((chip, index) => chip + this.copies[(first + index) & (HISTORY_FRAMES - 1)]);
    let [energy, unexplained, before] = [0, 0, 0];
    for (let at = 0; at < heard.length; at++) {
      const expected = predict(this.taps, all, at);
      if (echo) echo[at] = (heard[at] - predict(this.taps, code, at)) / this.gain;
      // Differences, so that hum, an offset and the droop of a coupling capacitor count for nothing.
      if (at > 0) {
        energy += (expected - before) ** 2;
        unexplained += (heard[at] - heard[at - 1] - (expected - before)) ** 2;
      }
      before = expected;
    }
    return unexplained < MOST_UNEXPLAINED * energy;
  }
}

function predict(taps: Float64Array, sent: Float32Array, at: number): number {
  let sum = 0;
  for (let tap = 0; tap < taps.length; tap++) sum += taps[tap] * sent[at + tap];
  return sum;
}

/** Normalised least mean squares, in ever smaller steps. */
function learn(heard: Float32Array, code: Float32Array): Float64Array {
  const taps = new Float64Array(AFTER + 1 + BEFORE);
  const mean = heard.reduce((sum, value) => sum + value, 0) / heard.length;
  const power = taps.length * code[0] ** 2;
  for (const step of [1, 0.3, 0.1]) {
    for (let at = 0; at < heard.length; at++) {
      const change = (step * (heard[at] - mean - predict(taps, code, at))) / power;
      for (let tap = 0; tap < taps.length; tap++) taps[tap] += change * code[at + tap];
    }
  }
  return taps;
}

/** How many of the first taps are negligible. */
function quietEnd(taps: Float64Array): number {
  let allowed = NEGLIGIBLE * taps.reduce((sum, tap) => sum + tap * tap, 0);
  return taps.findIndex((tap) => (allowed -= tap * tap) <= 0);
}
