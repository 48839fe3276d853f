import { ADDRESS_TONES } from '../../codec/selcall';
import { median } from '../statistics';
import { durationOf } from './tone-finder';
import type { Tone } from './tone-fit';

export const MIN_TONES = 3;
/** Noise alone can give a tone with up to this `energyToNoise`. */
export const FAINT = 25;

const BRIEF_PERIOD_S = 0.03;
/** A room may keep this share of a tone's power sounding under the next few. */
const ECHO = { share: 0.5, tones: 3, leastStrength: 2 * FAINT };
/** No address is this many tones of one short pattern. */
const MAX_PATTERN_TONES = 8;

interface Candidate {
  measured: readonly (Tone & { symbol: string; count: number })[];
  periodS: number;
  nominalS: number;
  sharedError: number;
  scatter: readonly number[];
  /** How many tones stand where no encoder would put them. */
  misplaced: number;
}

/** Tells a call from the brief tones that speech, data and noise all hold, and from alerts and tunes. */
export function credible(candidate: Candidate): boolean {
  const { measured, periodS, sharedError, scatter } = candidate;
  const changes = measured.filter((tone, index) => tone.symbol !== measured[index - 1]?.symbol).length;
  if (changes < MIN_TONES || couldBeAlert(candidate)) return false;
  const clean = areClean(measured.map((tone) => tone.purity));
  const strays = scatter.filter((error) => Math.abs(error) >= 0.012).length;
  // Several long, clean tones are an encoder's, however badly it keeps either time or pitch.
  const nearPitch = strays <= 1 || (isOnTime(candidate, 1.25) && median(scatter.map(Math.abs)) < 0.02);
  if (clean && changes > MIN_TONES && periodS > BRIEF_PERIOD_S && nearPitch) return true;
  if (Math.abs(sharedError) >= 0.033 || strays > 0 || !inStep(candidate)) return false;
  const echoing =
    changes >= ADDRESS_TONES && isOnTime(candidate, 1.15) && areClean(measured.map(purityBesideEcho), 0.5);
  return clean || echoing || standsOutOfNoise(candidate, changes);
}

const areClean = (purities: number[], least = 0.7): boolean =>
  median(purities) > 0.9 && Math.min(...purities) > least;

const isOnTime = ({ periodS, nominalS }: Candidate, factor: number): boolean =>
  periodS < factor * nominalS && periodS > nominalS / factor;

/** A few pitches fit some table by chance, so the fewer there are, the nearer they must be to its pitch and pace. */
function couldBeAlert(candidate: Candidate): boolean {
  const { measured, scatter, misplaced, periodS, nominalS } = candidate;
  const symbols = measured.map(({ symbol }) => symbol);
  const pitches = new Set(symbols).size;
  const repeats =
    pitches < symbols.length && symbols.every((symbol, index) => symbol === symbols[index % pitches]);
  if (pitches === 2 || (pitches === 3 && repeats && symbols.length > ADDRESS_TONES)) {
    const spread = Math.max(...scatter) - Math.min(...scatter);
    if (
      misplaced > 0 ||
      spread > 0.008 ||
      !isOnTime(candidate, 1.3) ||
      symbols.length >= MAX_PATTERN_TONES + pitches - 2
    )
      return true;
  }
  if (symbols.length < ADDRESS_TONES)
    return misplaced > 0 || !isOnTime(candidate, symbols.length === MIN_TONES ? 1.3 : 1.8);
  return periodS > 2 * nominalS && (misplaced > 0 || scatter.some((error) => Math.abs(error) > 0.005));
}

/** What a tone's purity would be without all that the tones before it could have left ringing. */
function purityBesideEcho(
  { amplitude, purity, energyToNoise }: Tone,
  index: number,
  tones: readonly Tone[],
): number {
  if (energyToNoise < ECHO.leastStrength) return purity;
  const loudest = Math.max(
    0,
    ...tones.slice(Math.max(0, index - ECHO.tones), index).map((tone) => tone.amplitude),
  );
  return 1 / (1 + Math.max(0, 1 / purity - 1 - ECHO.share * (loudest / amplitude) ** 2));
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

/** Spares the trouble of reading, by every table, the few brief and impure tones that FFSK is full of. */
export function isTooSlight(tones: readonly Tone[], periodS: number): boolean {
  return (
    periodS <= BRIEF_PERIOD_S && tones.length < ADDRESS_TONES && !areClean(tones.map(({ purity }) => purity))
  );
}
