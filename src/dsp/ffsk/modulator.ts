import { BIT_RATE } from '../../codec/mpt1327/codeword';

/** The defaults conform to MPT 1317 5.1. */
export interface FfskShape {
  /** Peak, where full scale is 1. */
  amplitude?: number;
  /** Tones that are not given follow the bit rate, as when one clock makes all three. */
  bitRate?: number;
  oneHz?: number;
  zeroHz?: number;
  oneAmplitude?: number;
  zeroAmplitude?: number;
  /** Phase of the sine wave at the start of each burst. */
  startPhaseDeg?: number;
  /** A break in phase at each change of tone. */
  phaseJumpDeg?: number;
}

const TABLE_SIZE = 2048;
const SINE = Float64Array.from({ length: TABLE_SIZE + 1 }, (_, index) =>
  Math.sin((2 * Math.PI * index) / TABLE_SIZE),
);

interface Run {
  bits: ArrayLike<number>;
  startSample: number;
  startsBurst: boolean;
}

/** Queues bits and renders them block by block. Bit edges need not fall on samples. */
export class FfskModulator {
  readonly samplesPerBit: number;
  /** Where the queued bits run out. */
  endSample = 0;

  private readonly tones: { cyclesPerSample: number; amplitude: number }[];
  private readonly startCycles: number;
  private readonly jumpCycles: number;
  private runs: Run[] = [];
  /** The bit being rendered, and the phase at its start. */
  private index = 0;
  private cycles = 0;
  private previousBit?: number;

  constructor(sampleRate: number, shape: FfskShape = {}) {
    const { amplitude = 0.5, bitRate = BIT_RATE, oneHz = bitRate, zeroHz = 1.5 * bitRate } = shape;
    this.samplesPerBit = sampleRate / bitRate;
    this.tones = [
      { cyclesPerSample: zeroHz / sampleRate, amplitude: shape.zeroAmplitude ?? amplitude },
      { cyclesPerSample: oneHz / sampleRate, amplitude: shape.oneAmplitude ?? amplitude },
    ];
    this.startCycles = (shape.startPhaseDeg ?? 0) / 360;
    this.jumpCycles = (shape.phaseJumpDeg ?? 0) / 360;
    this.cycles = this.startCycles;
  }

  /** With a start, begins a burst then, or once the queue is empty. Without, carries on in phase. */
  send(bits: ArrayLike<number>, startSample?: number): void {
    if (bits.length === 0) return;
    const start = Math.max(startSample ?? 0, this.endSample);
    const startsBurst = startSample !== undefined && start > this.endSample + 1e-6;
    this.runs.push({ bits, startSample: start, startsBurst });
    this.endSample = start + bits.length * this.samplesPerBit;
  }

  /** Drops whatever has not been rendered. */
  clear(): void {
    this.runs = [];
    this.index = 0;
    this.endSample = 0;
  }

  /** Adds the signal to a block, and tells whether there was any. Blocks must come in time order. */
  addTo(block: Float32Array, firstSample: number): boolean {
    let sounded = false;
    while (this.runs.length > 0) {
      const run = this.runs[0];
      const bitStart = run.startSample + this.index * this.samplesPerBit - firstSample;
      const bitEnd = run.startSample + (this.index + 1) * this.samplesPerBit - firstSample;
      if (bitStart >= block.length) break;
      const bit = run.bits[this.index] ? 1 : 0;
      const cycles = this.phaseAtStartOf(bit, run.startsBurst && this.index === 0);
      if (bitEnd > 0) {
        this.addBit(block, bit, cycles, bitStart, bitEnd);
        sounded = true;
      }
      if (bitEnd > block.length) break;
      this.cycles = (cycles + this.tones[bit].cyclesPerSample * this.samplesPerBit) % 1;
      this.previousBit = bit;
      if (++this.index === run.bits.length) {
        this.runs.shift();
        this.index = 0;
      }
    }
    return sounded;
  }

  private phaseAtStartOf(bit: number, startsBurst: boolean): number {
    if (startsBurst) return this.startCycles;
    return this.previousBit === 1 - bit ? this.cycles + this.jumpCycles : this.cycles;
  }

  private addBit(block: Float32Array, bit: number, cycles: number, start: number, end: number): void {
    const { cyclesPerSample, amplitude } = this.tones[bit];
    // The margin keeps rounding error from giving a sample to two bits, or to none.
    const first = Math.max(0, Math.ceil(start - 1e-6));
    const last = Math.min(block.length, Math.ceil(end - 1e-6));
    const step = cyclesPerSample * TABLE_SIZE;
    let position = ((cycles % 1) + 2) * TABLE_SIZE + (first - start) * step;
    for (let sample = first; sample < last; sample++, position += step) {
      const whole = position | 0;
      const entry = whole & (TABLE_SIZE - 1);
      block[sample] += amplitude * (SINE[entry] + (position - whole) * (SINE[entry + 1] - SINE[entry]));
    }
  }
}

/** A whole burst, with silence before it if it starts after sample 0. */
export function modulate(
  bits: ArrayLike<number>,
  sampleRate: number,
  shape: FfskShape = {},
  startSample = 0,
): Float32Array {
  const modulator = new FfskModulator(sampleRate, shape);
  modulator.send(bits, startSample);
  const samples = new Float32Array(Math.ceil(modulator.endSample - 1e-6));
  modulator.addTo(samples, 0);
  return samples;
}
