import { amplitudeOfDb } from './decibels';

/** The coefficients b0, b1, b2, a1 and a2 of one second-order section. */
type Section = readonly [number, number, number, number, number];

/** Arithmetic on a tail that has decayed further than this would soon be very slow. */
const SILENT = 1e-30;

/** A recursive filter, which keeps its state from block to block. */
export class Filter {
  private readonly coefficients: Float64Array;
  /** Four values a section: two for audio or I, and two for Q. */
  private readonly state: Float64Array;

  constructor(sections: readonly Section[]) {
    this.coefficients = Float64Array.from(sections.flat());
    this.state = new Float64Array(4 * sections.length);
  }

  /** Filters audio in place. */
  run(samples: Float32Array): Float32Array {
    const { coefficients, state } = this;
    for (let at = 0, held = 0; at < coefficients.length; at += 5, held += 4) {
      const b0 = coefficients[at];
      const b1 = coefficients[at + 1];
      const b2 = coefficients[at + 2];
      const a1 = coefficients[at + 3];
      const a2 = coefficients[at + 4];
      let first = state[held];
      let second = state[held + 1];
      for (let index = 0; index < samples.length; index++) {
        const x = samples[index];
        const y = b0 * x + first;
        first = b1 * x + second - a1 * y;
        second = b2 * x - a2 * y;
        samples[index] = y;
      }
      this.hold(held, first, second);
    }
    return samples;
  }

  /** Filters I and Q in place, so that a low-pass filter becomes a channel filter of twice the width. */
  runIq(iq: Float32Array): Float32Array {
    const { coefficients, state } = this;
    for (let at = 0, held = 0; at < coefficients.length; at += 5, held += 4) {
      const b0 = coefficients[at];
      const b1 = coefficients[at + 1];
      const b2 = coefficients[at + 2];
      const a1 = coefficients[at + 3];
      const a2 = coefficients[at + 4];
      let firstI = state[held];
      let secondI = state[held + 1];
      let firstQ = state[held + 2];
      let secondQ = state[held + 3];
      for (let index = 0; index < iq.length; index += 2) {
        const inI = iq[index];
        const inQ = iq[index + 1];
        const i = b0 * inI + firstI;
        const q = b0 * inQ + firstQ;
        firstI = b1 * inI + secondI - a1 * i;
        firstQ = b1 * inQ + secondQ - a1 * q;
        secondI = b2 * inI - a2 * i;
        secondQ = b2 * inQ - a2 * q;
        iq[index] = i;
        iq[index + 1] = q;
      }
      this.hold(held, firstI, secondI);
      this.hold(held + 2, firstQ, secondQ);
    }
    return iq;
  }

  private hold(at: number, first: number, second: number): void {
    const silent = Math.abs(first) + Math.abs(second) < SILENT;
    this.state[at] = silent ? 0 : first;
    this.state[at + 1] = silent ? 0 : second;
  }
}

function butterworth(sampleRate: number, cornerHz: number, order: number, pass: 'low' | 'high'): Filter {
  const turn = (2 * Math.PI * cornerHz) / sampleRate;
  const sign = pass === 'low' ? 1 : -1;
  return new Filter(
    Array.from({ length: order / 2 }, (_, index): Section => {
      const damping = Math.sin(turn) * Math.cos((Math.PI * (2 * index + 1)) / (2 * order));
      const a0 = 1 + damping;
      const b0 = (1 - sign * Math.cos(turn)) / (2 * a0);
      return [b0, 2 * sign * b0, b0, (-2 * Math.cos(turn)) / a0, (1 - damping) / a0];
    }),
  );
}

/** Butterworth, of even order. */
export function lowPass(sampleRate: number, cornerHz: number, order = 4): Filter {
  return butterworth(sampleRate, cornerHz, order, 'low');
}

/** Butterworth, of even order. */
export function highPass(sampleRate: number, cornerHz: number, order = 2): Filter {
  return butterworth(sampleRate, cornerHz, order, 'high');
}

/** Lifts or cuts about an octave around `centreHz`. */
export function hump(sampleRate: number, centreHz: number, gainDb: number): Filter {
  const turn = (2 * Math.PI * centreHz) / sampleRate;
  const root = amplitudeOfDb(gainDb / 2);
  const damping = Math.sin(turn) / 3;
  const a0 = 1 + damping / root;
  const a1 = (-2 * Math.cos(turn)) / a0;
  return new Filter([
    [(1 + damping * root) / a0, a1, (1 - damping * root) / a0, a1, (1 - damping / root) / a0],
  ]);
}

const EMPHASIS_CORNER_HZ = 50;
const EMPHASIS_UNITY_HZ = 1000;
/** Al-Alaoui's pole, which keeps a differentiator true to within 0.2 dB over most of the band. */
const EMPHASIS_POLE = 1 / 7;

function emphasis(sampleRate: number): { zero: number; gain: number } {
  const zero = Math.exp((-2 * Math.PI * EMPHASIS_CORNER_HZ) / sampleRate);
  const cosine = Math.cos((2 * Math.PI * EMPHASIS_UNITY_HZ) / sampleRate);
  const size = (root: number): number => Math.sqrt(1 + root * root - 2 * root * cosine);
  return { zero, gain: size(-EMPHASIS_POLE) / size(zero) };
}

/** Rises by 6 dB an octave, with a gain of 1 at 1 kHz. */
export function preEmphasis(sampleRate: number): Filter {
  const { zero, gain } = emphasis(sampleRate);
  return new Filter([[gain, -gain * zero, 0, EMPHASIS_POLE, 0]]);
}

/** Falls by 6 dB an octave, with a gain of 1 at 1 kHz. */
export function deEmphasis(sampleRate: number): Filter {
  const { zero, gain } = emphasis(sampleRate);
  return new Filter([[1 / gain, EMPHASIS_POLE / gain, 0, -zero, 0]]);
}

/** Keeps the whole of one radio channel and shuts out what lies beyond, where the sample rate lets any in. */
export function channelFilter(sampleRate: number, spacingHz: number): Filter {
  const cornerHz = 0.75 * spacingHz;
  return cornerHz < 0.4 * sampleRate ? lowPass(sampleRate, cornerHz) : new Filter([]);
}
