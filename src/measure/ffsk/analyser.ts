import type { Reading } from '../../bench/limit';
import { mean } from '../../dsp/statistics';
import { fitLine } from '../line-fit';
import { wrap } from '../sine-fit';
import type { Trace } from '../trace';
import { combine, meanOf, rootMeanSquare, widen } from '../uncertainty';
import { CYCLES, fitElements, withinPatterns, type Elements, type Stretch } from './elements';
import { elementPeaks } from './peak';

/** Tones within this fraction of whole half cycles are taken to come from the bit clock. */
const LOCKED = 10e-6;
const RESOLUTION_DEGREES = 0.01;
/** However well the segments agree, distortion may move one end of a stretch by this much against the other. */
const TIMING_BITS = 0.002;
const MAD_TO_SIGMA = 1.4826;
/** Noise averages away over a block, while the count of 1s changes little. */
const BLOCK_BITS = 16;
const MIN_BLOCKS = 30;

function blockMeans(values: number[], length: number): number[] {
  if (length === 1) return values;
  return Array.from({ length: Math.floor(values.length / length) }, (_, block) =>
    mean(values.slice(block * length, (block + 1) * length)),
  );
}

/** Distortion repeats with the data, so the bound does not trust what is left unexplained to average away. */
function driftPerOne(surplus: number[], wander: number[]): { difference: number; bound: number } {
  const difference = fitLine(surplus, wander).slope;
  const unexplained = wander.map((value, index) => value - difference * surplus[index]);
  return { difference, bound: rootMeanSquare(unexplained) / rootMeanSquare(surplus) };
}

/** Measures FFSK from ordinary messages, with no help from the sender. */
export class FfskAnalysis {
  readonly fit: Elements;
  /** The break in phase at the start of each element after the first, in cycles. */
  private readonly steps: number[];

  constructor(
    readonly trace: Trace,
    readonly stretch: Stretch,
    private readonly clockPpm: number,
  ) {
    this.fit = fitElements(trace.audio, stretch);
    const { elements } = this.fit;
    this.steps = elements.slice(1).map(({ phase }, index) => wrap(phase - elements[index].phase));
  }

  bitRate(): Reading {
    return widen(this.rateBySampleClock(), this.clockPpm / 1e6);
  }

  /**
   * A tone that is off makes the boundary phase drift while it is being sent. The two are told apart by the way in
   * which the drift follows the count of 1s. With no drift, each tone is a fixed multiple of the bit rate.
   */
  toneHz(sentBit: number): Reading {
    const bit = this.stretch.swapped ? 1 - sentBit : sentBit;
    const { elements } = this.fit;
    const patterns = elements.map(({ pattern }) => pattern);
    let phase = 0;
    let count = 0;
    const phases = withinPatterns([0, ...this.steps.map((step) => (phase += step))], patterns);
    const ones = withinPatterns(
      elements.map((element) => (count += element.bit)),
      patterns,
    );
    const times = withinPatterns([...elements.keys()], patterns);
    const [drift, density] = [fitLine(times, phases), fitLine(times, ones)];
    const wander = phases.map((value, index) => value - drift.slope * times[index]);
    const surplus = ones.map((value, index) => value - density.slope * times[index]);
    const [{ difference, bound }] = [1, BLOCK_BITS]
      .filter((length) => length === 1 || elements.length >= length * MIN_BLOCKS)
      .map((length) => driftPerOne(blockMeans(surplus, length), blockMeans(wander, length)))
      .sort((a, b) => a.bound - b.bound);

    const locked =
      Math.abs(drift.slope) < LOCKED + drift.slopeUncertainty && !(Math.abs(difference) > bound + LOCKED);
    const share = bit - density.slope;
    const excess = locked
      ? { value: drift.slope, uncertainty: 2 * (Math.abs(drift.slope) + drift.slopeUncertainty) }
      : {
          value: drift.slope + share * difference,
          uncertainty: combine(drift.slopeUncertainty, share * bound),
        };
    const rate = this.rateBySampleClock();
    const uncertainty = combine(rate.uncertainty * CYCLES[bit], rate.value * excess.uncertainty);
    return widen({ value: rate.value * (CYCLES[bit] + excess.value), uncertainty }, this.clockPpm / 1e6);
  }

  /** Each element's phase at its start, in degrees from the nearer of 0 and 180. */
  boundaryPhases(): number[] {
    return this.fit.elements.map(({ phase }) => 360 * wrap(phase, 0.5));
  }

  /** The worst of them. */
  boundaryPhase(): Reading {
    return this.worst(this.boundaryPhases(), this.stepNoise() / Math.SQRT2, CYCLES[0]);
  }

  /** The worst break in phase between two elements, in degrees. */
  phaseBreak(): Reading {
    const breaks = this.steps.map((step) => 360 * step);
    return this.worst(breaks, this.stepNoise(), CYCLES[0] - CYCLES[1]);
  }

  /** Each tone's true peak, by bit value. */
  peaks(): Reading[] {
    return elementPeaks(this.trace, this.fit);
  }

  /** The amplitude of a tone's fundamental. */
  amplitude(bit: number): Reading {
    const own = this.fit.elements.filter((element) => element.bit === bit);
    const { value, uncertainty } = meanOf(own.map(({ amplitude }) => amplitude));
    // Noise makes a fitted amplitude read high.
    return { value, uncertainty: uncertainty + mean(own.map(({ misfit }) => misfit)) / value };
  }

  private rateBySampleClock(): Reading {
    const { samplesPerBit, uncertainty } = this.fit.clock;
    const value = this.trace.sampleRate / samplesPerBit;
    return {
      value,
      uncertainty: value * (uncertainty / samplesPerBit + TIMING_BITS / this.fit.elements.length),
    };
  }

  /** The noise on a break in phase, in degrees. Scatter that the fits do not show as noise is the sender's own. */
  private stepNoise(): number {
    const { elements } = this.fit;
    const patterns = elements.slice(1).map(({ pattern }) => pattern);
    const sizes = Float64Array.from(withinPatterns(this.steps, patterns), Math.abs).sort();
    const scatter = 360 * MAD_TO_SIGMA * sizes[sizes.length >> 1];
    const noiseRadians =
      2.5 * Math.sqrt(mean(elements.map(({ misfit, amplitude }) => misfit / amplitude ** 2)));
    return Math.min(scatter, (180 / Math.PI) * noiseRadians);
  }

  /** The worst of many readings is out by as much as the worst of their noise, and by any error in the bit clock. */
  private worst(degrees: readonly number[], noiseDegrees: number, cyclesPerBit: number): Reading {
    const { samplesPerBit, uncertainty } = this.fit.clock;
    const value = degrees.reduce((most, each) => (Math.abs(each) > Math.abs(most) ? each : most), 0);
    const timingBits = (degrees.length / 2) * (uncertainty / samplesPerBit);
    const extreme = 1 + Math.sqrt(2 * Math.log(degrees.length));
    return {
      value,
      uncertainty: combine(extreme * noiseDegrees, 360 * cyclesPerBit * timingBits, RESOLUTION_DEGREES),
    };
  }
}
