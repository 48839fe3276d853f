import { kernels } from '../kernels';
import type { SampleHistory } from '../sample-history';
import { TONE_RATE, type Sighting } from './spotter';

/** A steady tone, as it was heard. */
export interface Tone {
  frequencyHz: number;
  startS: number;
  endS: number;
  amplitude: number;
  /** Its energy over the density of whatever else lies near its frequency. */
  energyToNoise: number;
  /** Its share of all the power while it lasts. */
  purity: number;
}

/** The fit works in slices of 1 ms. */
const SLICE_SAMPLES = 8;
/** How far a tone may reach beyond its sighting. */
export const REACH_SAMPLES = 100 * SLICE_SAMPLES;
/** Most end much sooner, so this is tried first. */
const NEAR_SAMPLES = 24 * SLICE_SAMPLES;

/** Fits one sinusoid, with a start and an end. The history must reach `REACH_SAMPLES` either side of the sighting. */
export function fitTone(history: SampleHistory, sighting: Sighting, reach = NEAR_SAMPLES): Tone {
  const origin = sighting.fromSample - reach;
  const samples = history.view(origin, sighting.toSample + reach);
  const { input, output } = kernels;
  input.set(samples);
  const runsOn = kernels.fitTone(samples.length / SLICE_SAMPLES, reach / SLICE_SAMPLES, sighting.frequencyHz);
  if (runsOn && reach < REACH_SAMPLES) return fitTone(history, sighting, REACH_SAMPLES);
  return {
    frequencyHz: sighting.frequencyHz + output[0],
    startS: (origin + output[1] * SLICE_SAMPLES) / TONE_RATE,
    endS: (origin + output[2] * SLICE_SAMPLES) / TONE_RATE,
    amplitude: output[3],
    energyToNoise: output[4],
    purity: output[5],
  };
}
