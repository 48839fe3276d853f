import { CARRIER_RAD_PER_BIT, type PulseFilter } from './pulse-filter';

/**
 * The loops average over about this many bits: many for a noisy signal, and few for a clean one, which
 * lets them follow an encoder whose tones or phase are wrong, so that it can be measured and failed.
 */
const MIN_MEMORY_BITS = 4;
const MIN_CLOCK_MEMORY_BITS = 12;
const MAX_MEMORY_BITS = 80;
const MEMORY_BITS_PER_NOISE = 600;
const MAX_CLOCK_ERROR = 0.04;
const LEVEL_GAIN = 1 / 24;
/** How much of each neighbouring pulse the matched filter reads, in quadrature. */
const NEIGHBOUR_LEAK = 1 / Math.PI;
/** So a pulse between unlike bits reads this much larger than one between like bits. */
export const TRANSITION_SIZE = Math.hypot(1, 2 * NEIGHBOUR_LEAK);

/** A signal's timing and carrier at one bit boundary. */
export interface Lock {
  time: number;
  /** Of a bit, in samples. */
  period: number;
  /** Of the cosine wave at that boundary. */
  phaseRad: number;
  amplitude: number;
  /** Noise variance over the square of the amplitude. */
  noise: number;
  /** How many bits the estimate rests on. */
  ageBits: number;
}

/** The coherent detector. It steps from boundary to boundary, forwards or backwards in time. */
export class Tracker implements Lock {
  // A field that starts as a number is stored unboxed. One that starts undefined costs an allocation each bit.
  time = 0;
  period = 0;
  phaseRad = 0;
  amplitude = 0;
  noise = 0;
  ageBits = 0;
  /** The size of the latest pulse, in phase. */
  strength = 0;
  /** Its power in any phase. */
  power = 0;
  /** What the pulse before it had in quadrature that its neighbours do not explain. */
  residual = 0;

  /** Not zero when the tones are out of step with the bit rate. */
  private driftRadPerBit = 0;
  private quadrature = 0;
  /** How many pulses in a row have stood between like bits. */
  private runBits = 0;
  /** The sign of the pulse before the latest, relative to the latest; 0 while unknown. */
  private earlierSign = 0;

  constructor(
    readonly filter: PulseFilter,
    lock: Lock,
    readonly direction: 1 | -1,
  ) {
    this.time = lock.time;
    this.period = lock.period;
    this.phaseRad = lock.phaseRad;
    this.amplitude = lock.amplitude;
    this.noise = lock.noise;
    this.ageBits = lock.ageBits;
  }

  /** An independent tracker that starts from here. */
  fork(direction: 1 | -1): Tracker {
    const fork = new Tracker(this.filter, this, direction);
    fork.driftRadPerBit = this.driftRadPerBit;
    return fork;
  }

  canStep(): boolean {
    return this.time + this.period + this.filter.lookAhead < this.filter.history.end;
  }

  /** Moves to the next boundary and returns the bit that it crossed. */
  step(): number {
    const { filter, direction } = this;
    this.time += direction * this.period;
    this.phaseRad += direction * this.driftRadPerBit;
    filter.readAt(this.time);
    const cos = Math.cos(this.phaseRad);
    const sin = Math.sin(this.phaseRad);
    const inPhase = filter.re * cos + filter.im * sin;
    const sign = inPhase > 0 ? 1 : -1;

    // The loops run one pulse behind, because both of a pulse's neighbours leak into it.
    let turnRad = 0;
    if (this.earlierSign !== 0) {
      turnRad = this.steer(sign);
      this.followLevel(sign === this.earlierSign);
    }
    const quadrature = filter.im * cos - filter.re * sin;
    const scale = sign / Math.sqrt(1 + turnRad * turnRad);
    this.strength = scale * (inPhase + turnRad * quadrature);
    this.quadrature = scale * (quadrature - turnRad * inPhase);
    this.power = filter.re * filter.re + filter.im * filter.im;
    this.earlierSign = sign;
    if (sign < 0) this.phaseRad += this.phaseRad > 0 ? -Math.PI : Math.PI;
    return sign > 0 ? 1 : 0;
  }

  /** Returns the change that it made to the carrier's phase. */
  private steer(laterSign: number): number {
    const { direction, earlierSign } = this;
    const leak = direction * NEIGHBOUR_LEAK * (earlierSign - laterSign);
    this.residual = (this.quadrature - leak * this.strength) * (leak === 0 ? 1 : 1 / TRANSITION_SIZE);
    const error = Math.max(-1, Math.min(1, this.residual / this.amplitude));
    const wanted = Math.min(this.noise * MEMORY_BITS_PER_NOISE, MAX_MEMORY_BITS, this.ageBits++);
    const memory = Math.max(MIN_MEMORY_BITS, wanted);
    const turnRad = (3 / memory) * error;
    this.phaseRad += turnRad;

    // A clock error moves tones and bit rate alike, and the carrier shows it best, so it sets the period.
    const clockGain = 4 / Math.max(memory, MIN_CLOCK_MEMORY_BITS) ** 2;
    this.stretch((-direction * clockGain * error) / CARRIER_RAD_PER_BIT);

    // Between like bits, lateness leaks into quadrature. Far into a run, so would a tone that is off frequency.
    this.runBits = leak === 0 ? this.runBits + 1 : 0;
    if (this.runBits === 1 || this.runBits === 2)
      this.retime(laterSign * error * (2 / Math.PI), 4 / (memory + 8));
    return turnRad;
  }

  /** Moves the bit boundaries and leaves the carrier as it is. */
  private retime(earlyBits: number, gain: number): void {
    const shiftBits = gain * earlyBits;
    const slip = (this.direction * shiftBits * gain) / 10;
    this.time += shiftBits * this.period;
    this.phaseRad += shiftBits * CARRIER_RAD_PER_BIT;
    if (this.stretch(slip)) this.driftRadPerBit += slip * CARRIER_RAD_PER_BIT;
  }

  /** Lengthens the period by a fraction, if that keeps it within reason. */
  private stretch(fraction: number): boolean {
    const period = this.period * (1 + fraction);
    const allowed = Math.abs(period / this.filter.history.samplesPerBit - 1) < MAX_CLOCK_ERROR;
    if (allowed) this.period = period;
    return allowed;
  }

  /** Noise is judged from the pulses' sizes alone, lest a wandering phase slow the loop that must follow it. */
  private followLevel(betweenLikeBits: boolean): void {
    const size = Math.sqrt(this.power) / (betweenLikeBits ? 1 : TRANSITION_SIZE);
    const deviation = Math.min(1, size / this.amplitude - 1);
    this.noise += LEVEL_GAIN * (deviation * deviation - this.noise);
    this.amplitude *= 1 + LEVEL_GAIN * deviation;
  }
}
