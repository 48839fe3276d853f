export interface Sine {
  amplitude: number;
  /** In cycles, at the origin. 0 is a sine wave rising through zero. */
  phase: number;
  /** The mean square of what the sine leaves unexplained. */
  misfit: number;
}

/** The sine of a given frequency that best fits the samples from `from` up to `to`. `origin` may be fractional. */
export function fitSine(
  samples: Float32Array,
  from: number,
  to: number,
  cyclesPerSample: number,
  origin = from,
): Sine {
  const step = 2 * Math.PI * cyclesPerSample;
  const stepCosine = Math.cos(step);
  const stepSine = Math.sin(step);
  let cosine = Math.cos(step * (from - origin));
  let sine = Math.sin(step * (from - origin));
  let sineSine = 0;
  let sineCosine = 0;
  let withSine = 0;
  let withCosine = 0;
  let energy = 0;
  for (let index = from; index < to; index++) {
    const value = samples[index];
    sineSine += sine * sine;
    sineCosine += sine * cosine;
    withSine += value * sine;
    withCosine += value * cosine;
    energy += value * value;
    const next = cosine * stepCosine - sine * stepSine;
    sine = sine * stepCosine + cosine * stepSine;
    cosine = next;
  }
  const cosineCosine = to - from - sineSine;
  const determinant = sineSine * cosineCosine - sineCosine * sineCosine;
  const a = (withSine * cosineCosine - withCosine * sineCosine) / determinant;
  const b = (withCosine * sineSine - withSine * sineCosine) / determinant;
  return {
    amplitude: Math.sqrt(a * a + b * b),
    phase: Math.atan2(b, a) / (2 * Math.PI),
    misfit: Math.max(0, energy - a * withSine - b * withCosine) / (to - from),
  };
}

/** The equivalent of `cycles` that lies within half a `period` of zero. */
export function wrap(cycles: number, period = 1): number {
  return cycles - period * Math.round(cycles / period);
}
