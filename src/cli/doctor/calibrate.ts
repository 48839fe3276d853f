import { countFrequency, toneAmplitude } from '../../measure/counter';
import { about, type Check } from './check';
import type { Hearing } from './listen';

export interface Reference {
  tone: number;
  tonePpm?: number;
  deviation?: number;
}

export interface Calibration {
  clockPpm?: number;
  fullScaleHz?: number;
}

/** No clock is this far out, so the tone is not the one that was stated. */
const MOST_ERROR_PPM = 5000;

/** Calibrates the clock and the level from a known tone on the first lane. */
export function calibrate(
  { port, lanes: [samples] }: Hearing,
  { tone, tonePpm, deviation }: Reference,
): { found: Calibration; checks: Check[] } {
  const { ok, fix } = about('Calibration');
  const counted = countFrequency(samples, port.sampleRate, tone, 0);
  const errorPpm = 1e6 * (tone / counted.value - 1);
  if (!(Math.abs(errorPpm) < MOST_ERROR_PPM)) {
    const instead = Number.isNaN(errorPpm) ? '' : ` There is one of ${counted.value.toFixed(1)} Hz.`;
    return { found: {}, checks: [fix(`The first lane has no steady tone of ${tone} Hz.${instead}`)] };
  }
  const found: Calibration = {};
  const checks: Check[] = [];
  if (tonePpm !== undefined) {
    const doubtPpm = tonePpm + (1e6 * counted.uncertainty) / tone;
    // Readings are not corrected for the error, so the whole of it counts as uncertainty.
    found.clockPpm = Math.ceil(10 * (Math.abs(errorPpm) + doubtPpm)) / 10;
    const error = `${Math.abs(errorPpm).toFixed(2)} ±${doubtPpm.toFixed(2)} ppm ${errorPpm < 0 ? 'slow' : 'fast'}`;
    checks.push(ok(`The clock is ${error}, so clockPpm is ${found.clockPpm}.`));
  }
  if (deviation !== undefined) {
    const amplitude = toneAmplitude(samples, port.sampleRate, counted.value).value;
    found.fullScaleHz = Number((deviation / amplitude).toPrecision(4));
    checks.push(
      ok(`The tone is ${amplitude.toPrecision(4)} of full scale, so fullScaleHz is ${found.fullScaleHz}.`),
    );
  }
  return { found, checks };
}
