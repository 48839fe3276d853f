import type { Reading } from '../bench/limit';
import { mean, median } from '../dsp/statistics';
import { fitLine } from './line-fit';
import { fitSine, wrap, type Sine } from './sine-fit';
import { meanOf, widen } from './uncertainty';

const GATES = 12;
/** Gates of this many cycles follow a tone that is up to 12 % from where it is looked for. */
const FIRST_GATE_CYCLES = 4;
/** A short gate finds the tone well enough from this many readings. */
const MAX_ROUGH_GATES = 48;
/** A tone must hold this much of the power to be the signal. */
const MIN_SHARE = 0.3;
const RESOLUTION = 1e-7;
/** Noise is read this many bins away, clear of the window's main lobe. */
const NOISE_BINS = [-5, -4, -3, 3, 4, 5];
const NOISE_OVER_MEDIAN = 2.5;
const NO_READING: Reading = { value: NaN, uncertainty: NaN };

export function withoutDc(samples: Float32Array): Float32Array {
  const dc = mean(samples);
  const centred = new Float32Array(samples.length);
  for (let index = 0; index < samples.length; index++) centred[index] = samples[index] - dc;
  return centred;
}

function gatesOf(samples: Float32Array, cyclesPerSample: number, length: number, count: number): Sine[] {
  return Array.from({ length: count }, (_, gate) =>
    fitSine(samples, gate * length, (gate + 1) * length, cyclesPerSample, 0),
  );
}

/** The frequency, in cycles a sample, from the drift of phase across the gates. */
function refine(gates: readonly Sine[], cyclesPerSample: number, length: number): Reading {
  let phase = gates[0].phase;
  const phases = gates.map((gate) => (phase += wrap(gate.phase - phase)));
  const { slope, slopeUncertainty } = fitLine([...phases.keys()], phases);
  return { value: cyclesPerSample + slope / length, uncertainty: slopeUncertainty / length };
}

/** The frequency of the one steady tone within 10 % of `nearHz`. The value is NaN if there is no such tone. */
export function countFrequency(
  samples: Float32Array,
  sampleRate: number,
  nearHz: number,
  clockPpm: number,
): Reading {
  const centred = withoutDc(samples);
  const longest = Math.floor(samples.length / GATES);
  if (longest < 4) return NO_READING;
  let estimate = nearHz / sampleRate;
  for (let length = Math.min(longest, Math.round(FIRST_GATE_CYCLES / estimate)); ; length *= 8) {
    const count = Math.min(MAX_ROUGH_GATES, Math.floor(samples.length / length));
    if (count < GATES) break;
    estimate = refine(gatesOf(centred, estimate, length, count), estimate, length).value;
  }
  const gates = gatesOf(centred, estimate, longest, GATES);
  const dominant = gates.every(
    ({ amplitude, misfit }) => (amplitude ** 2 / 2) * (1 - MIN_SHARE) > MIN_SHARE * misfit,
  );
  if (!dominant) return NO_READING;
  const { value, uncertainty } = refine(gates, estimate, longest);
  return widen(
    { value: value * sampleRate, uncertainty: uncertainty * sampleRate },
    RESOLUTION + clockPpm / 1e6,
  );
}

/** The peak amplitude of the tone at `hz`, whatever else is there. */
export function toneAmplitude(samples: Float32Array, sampleRate: number, hz: number): Reading {
  const gates = gatesOf(withoutDc(samples), hz / sampleRate, Math.floor(samples.length / GATES), GATES);
  const inPhase = meanOf(gates.map(({ amplitude, phase }) => amplitude * Math.cos(2 * Math.PI * phase)));
  const quadrature = meanOf(gates.map(({ amplitude, phase }) => amplitude * Math.sin(2 * Math.PI * phase)));
  const coherent = {
    value: Math.hypot(inPhase.value, quadrature.value),
    uncertainty: Math.max(inPhase.uncertainty, quadrature.uncertainty),
  };
  // A strong tone a little off frequency turns from gate to gate, and is better read gate by gate.
  const gateByGate = meanOf(gates.map(({ amplitude }) => amplitude));
  return gateByGate.uncertainty < gateByGate.value / 20 ? gateByGate : coherent;
}

/** As `toneAmplitude`, through a filter so narrow that CTCSS beside the tone is not heard. The tone must be our own. */
export function selectiveAmplitude(samples: Float32Array, sampleRate: number, hz: number): Reading {
  const { length } = samples;
  const windowed = withoutDc(samples).map(
    (value, index) => value * (1 - Math.cos((2 * Math.PI * index) / length)),
  );
  const at = (bins: number): number =>
    fitSine(windowed, 0, length, hz / sampleRate + bins / length).amplitude;
  return { value: at(0), uncertainty: NOISE_OVER_MEDIAN * median(NOISE_BINS.map(at)) };
}
