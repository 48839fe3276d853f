import { frequencyOf, tonesOf, type ToneTable } from '../../codec/selcall';

export interface ToneStep {
  frequencyHz: number;
  durationS: number;
  amplitude: number;
}

interface SelcallShape {
  amplitude?: number;
  /** In place of the table's. */
  toneS?: number;
  /** As a fraction: 0.01 puts every tone 1 % high. */
  frequencyError?: number;
}

export function selcallSteps(code: string, table: ToneTable, shape: SelcallShape = {}): ToneStep[] {
  const { amplitude = 0.5, toneS = table.toneS, frequencyError = 0 } = shape;
  return [...tonesOf(code)].map((tone) => ({
    frequencyHz: frequencyOf(table, tone) * (1 + frequencyError),
    durationS: toneS,
    amplitude,
  }));
}

/** One tone after another, with no jump in phase. A step of no amplitude is a pause. */
export function modulateTones(steps: readonly ToneStep[], sampleRate: number): Float32Array {
  const totalS = steps.reduce((sum, step) => sum + step.durationS, 0);
  const samples = new Float32Array(Math.round(totalS * sampleRate));
  let [startS, phase, index] = [0, 0, 0];
  for (const { frequencyHz, durationS, amplitude } of steps) {
    const turn = (2 * Math.PI * frequencyHz) / sampleRate;
    const end = Math.min(samples.length, (startS + durationS) * sampleRate);
    const firstPhase = phase + turn * (index - startS * sampleRate);
    const twiceCosine = 2 * Math.cos(turn);
    let before = amplitude * Math.sin(firstPhase - turn);
    let value = amplitude * Math.sin(firstPhase);
    for (; index < end; index++) {
      samples[index] = value;
      const next = twiceCosine * value - before;
      before = value;
      value = next;
    }
    phase += 2 * Math.PI * frequencyHz * durationS;
    startS += durationS;
  }
  return samples;
}

export function modulateSelcall(
  code: string,
  table: ToneTable,
  sampleRate: number,
  shape?: SelcallShape,
): Float32Array {
  return modulateTones(selcallSteps(code, table, shape), sampleRate);
}
