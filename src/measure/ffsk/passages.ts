import { margin, type Limit, type Reading } from '../../bench/limit';
import { meanLevel } from '../deviation';
import { worstOf } from '../recording-survey';
import { ratioDb } from '../uncertainty';
import type { FfskAnalysis } from './analyser';

/** Only the first few stretches keep their samples in case their peaks are wanted. */
const KEPT_WHOLE = 4;

export type PhaseQuantity = 'boundaryPhase' | 'phaseBreak';

/** What one stretch of FFSK measured. The arrays go by bit value. */
export interface Passage extends Record<PhaseQuantity | 'bitRate' | 'carrier', Reading> {
  startS: number;
  bits: number;
  toneHz: Reading[];
  amplitude: Reading[];
  /** Worked out when it is first wanted. */
  peaks(): Reading[];
}

export function greaterPeak(passage: Passage): Reading {
  const [zero, one] = passage.peaks();
  return one.value > zero.value ? one : zero;
}

/** The 1800 Hz tone over the other, in decibels. `scaled` adds the uncertainty of the meter. */
export function balanceOf({ amplitude: [zero, one] }: Passage, scaled: (tone: Reading) => Reading): Reading {
  return ratioDb(scaled(zero), scaled(one));
}

/** It lets go of the samples once it has been called. */
function once(source: FfskAnalysis | Reading[]): () => Reading[] {
  return () => (source = Array.isArray(source) ? source : source.peaks());
}

function passageOf(analysis: FfskAnalysis): Passage {
  const { trace, stretch } = analysis;
  return {
    startS: trace.startS + Math.max(0, stretch.startSample) / trace.sampleRate,
    bits: stretch.bits.length,
    bitRate: analysis.bitRate(),
    toneHz: [0, 1].map((bit) => analysis.toneHz(bit)),
    amplitude: [0, 1].map((bit) => analysis.amplitude(bit)),
    peaks: once(analysis),
    boundaryPhase: analysis.boundaryPhase(),
    phaseBreak: analysis.phaseBreak(),
    carrier: meanLevel(trace.audio.subarray(Math.max(0, Math.ceil(stretch.startSample)), stretch.endSample)),
  };
}

/** The figures of every stretch that was heard. Samples are kept only of those that may be plotted. */
export class Passages {
  readonly all: Passage[] = [];
  private readonly greatest = new Map<PhaseQuantity | 'length', { size: number; analysis: FfskAnalysis }>();

  add(analysis: FfskAnalysis): void {
    const passage = passageOf(analysis);
    if (this.all.length >= KEPT_WHOLE) passage.peaks();
    this.all.push(passage);
    const proven = ({ value, uncertainty }: Reading): number => Math.abs(value) - uncertainty;
    const sizes = [
      ['length', passage.bits],
      ['boundaryPhase', proven(passage.boundaryPhase)],
      ['phaseBreak', proven(passage.phaseBreak)],
    ] as const;
    for (const [quantity, size] of sizes) {
      const held = this.greatest.get(quantity);
      if (!held || size > held.size) this.greatest.set(quantity, { size, analysis });
    }
  }

  get longestBits(): number {
    return this.greatest.get('length')?.size ?? 0;
  }

  /** There must be one. */
  withGreatest(quantity: PhaseQuantity | 'length'): FfskAnalysis {
    return this.greatest.get(quantity)!.analysis;
  }

  /** A brief stretch is vague beside a long one, so it counts only if it is outside the limit beyond doubt. */
  worst(limit: Limit, read: (passage: Passage) => Reading): Reading & { startS: number } {
    const readings = this.all.flatMap((passage) => {
      const reading = { ...read(passage), startS: passage.startS };
      const isOutside = margin({ ...limit, value: reading.value }) < -reading.uncertainty;
      return isOutside || 2 * passage.bits > this.longestBits ? [reading] : [];
    });
    return worstOf(limit, readings);
  }
}
