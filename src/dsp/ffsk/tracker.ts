import { CARRIER_RAD_PER_BIT, type PulseFilter } from './pulse-filter';

/** The loops average over about this many bits: few for a clean signal, many for a noisy one. */
const MIN_MEMORY_BITS = 8;
const MAX_MEMORY_BITS = 80;
const MEMORY_BITS_PER_NOISE = 1200;
const MAX_CLOCK_ERROR = 0.04;
const LEVEL_GAIN = 1 / 24;
/** How much of each neighbouring pulse the matched filter reads, in quadrature. */
const NEIGHBOUR_LEAK = 1 / Math.PI;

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
  time: number;
  period: number;
  phaseRad: number;
  amplitude: number;
  noise: number;
  ageBits: number;
  /** The size of the latest pulse, in phase. */
  strength = 0;
  /** Its power in any phase. */
  power = 0;
  /** What the pulse before it had in quadrature that its neighbours do not explain. */
  residual = 0;

  /** Not zero when the tones are out of step with the bit rate. */
  private driftRadPerBit = 0;
  private quadrature = 0;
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
    this.strength = sign * inPhase;
    this.power = filter.re * filter.re + filter.im * filter.im;

    // The loops run one pulse behind, because both of a pulse's neighbours leak into it.
    if (this.earlierSign !== 0) this.steer(sign);
    this.quadrature = sign * (filter.im * cos - filter.re * sin);
    this.earlierSign = sign;
    if (sign < 0) this.phaseRad += this.phaseRad > 0 ? -Math.PI : Math.PI;
    this.followLevel();
    return sign > 0 ? 1 : 0;
  }

  private steer(laterSign: number): void {
    const { direction, earlierSign, amplitude } = this;
    this.residual = this.quadrature + direction * amplitude * NEIGHBOUR_LEAK * (laterSign - earlierSign);
    const error = Math.max(-1, Math.min(1, this.residual / amplitude));
    const wanted = Math.min(this.noise * MEMORY_BITS_PER_NOISE, MAX_MEMORY_BITS, this.ageBits++);
    const memory = Math.max(MIN_MEMORY_BITS, wanted);

    // A clock error moves tones and bit rate alike, and the carrier shows it best, so it sets the period.
    this.phaseRad += (3 / memory) * error;
    let stretch = (-direction * (4 / (memory * memory)) * error) / CARRIER_RAD_PER_BIT;

    // Between two like bits, lateness leaks into quadrature. Mending it must leave the carrier alone.
    if (laterSign === earlierSign) {
      const gain = 2 / (memory + MIN_MEMORY_BITS);
      const shiftBits = gain * laterSign * error * (2 / Math.PI);
      this.time += shiftBits * this.period;
      this.phaseRad += shiftBits * CARRIER_RAD_PER_BIT;
      const slip = (direction * shiftBits * gain) / 12;
      stretch += slip;
      this.driftRadPerBit += slip * CARRIER_RAD_PER_BIT;
    }
    const period = this.period * (1 + stretch);
    if (Math.abs(period / this.filter.history.samplesPerBit - 1) < MAX_CLOCK_ERROR) this.period = period;
  }

  private followLevel(): void {
    const deviation = Math.min(1, this.strength / this.amplitude - 1);
    this.noise += LEVEL_GAIN * (deviation * deviation - this.noise);
    this.amplitude *= 1 + LEVEL_GAIN * deviation;
  }
}
