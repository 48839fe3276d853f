import { ADDRESS_TONES } from '../../codec/selcall';
import { median } from '../statistics';
import { durationOf } from './tone-finder';
import type { Tone } from './tone-fit';

export const MIN_TONES = 3;
/** Noise alone can give a tone with up to this `energyToNoise`. */
export const FAINT = 25;

const BRIEF_PERIOD_S = 0.03;

interface Candidate {
  measured: readonly (Tone & { symbol: string; count: number })[];
  periodS: number;
  nominalS: number;
  sharedError: number;
  scatter: readonly number[];
}

/** Tells a call from the brief tones that speech, data and noise all hold. */
export function credible(candidate: Candidate): boolean {
  const { measured, periodS, sharedError, scatter } = candidate;
  const changes = measured.filter((tone, index) => tone.symbol !== measured[index - 1]?.symbol).length;
  if (changes < MIN_TONES) return false;
  const purities = measured.map((tone) => tone.purity);
  const clean = median(purities) > 0.9 && Math.min(...purities) > 0.7;
  // Several long, clean tones are an encoder's, however badly it keeps time and pitch.
  if (clean && changes > MIN_TONES && periodS > BRIEF_PERIOD_S && median(scatter.map(Math.abs)) < 0.02)
    return true;
  const inTune = Math.abs(sharedError) < 0.033 && scatter.every((error) => Math.abs(error) < 0.012);
  return inTune && inStep(candidate) && (clean || standsOutOfNoise(candidate, changes));
}

function inStep({ measured, periodS }: Candidate): boolean {
  return measured.every((tone, index) => {
    const periods = durationOf(tone) / tone.count / periodS;
    const outermost = index === 0 || index === measured.length - 1;
    return Math.abs(periods - 1) < 0.3 || (periods > 1 && outermost);
  });
}

/** Noise is the same under every tone. What comes with a run of FFSK, or with a harmonic of a voice, is not. */
function standsOutOfNoise({ measured, periodS, nominalS }: Candidate, changes: number): boolean {
  const rest = measured.map(({ amplitude, purity }) => amplitude ** 2 * (1 / purity - 1));
  if (Math.max(...rest) > 4 * Math.min(...rest)) return false;
  const strengths = measured.map((tone) => tone.energyToNoise);
  if (periodS > BRIEF_PERIOD_S) {
    const onTime = Math.abs(periodS / nominalS - 1) < 0.1;
    return changes >= ADDRESS_TONES - Number(onTime) && median(strengths) > FAINT;
  }
  return (
    changes >= ADDRESS_TONES && measured.every((tone) => tone.count === 1) && Math.min(...strengths) > FAINT
  );
}
