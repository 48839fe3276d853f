import { BIT_RATE } from '../../../../../src/codec/mpt1327';
import type { FfskShape } from '../../../../../src/dsp/ffsk';
import { hiddenFault, margin, policies, type TscVariation } from '../../variations/tools';

/** Either side of the limits that the simulated bench declares: 100 ppm, and 10 degrees. */
const PPM = { outside: 130, inside: 70, unit: 'ppm' };
const DEGREES = { outside: 14, inside: 7, unit: 'degrees' };

const offBy = (nominal: number, ppm: number): number => nominal * (1 + ppm / 1e6);

/** A fault just outside a limit, and a margin device just inside it. */
function pair(
  name: string,
  what: string,
  sizes: typeof PPM,
  shape: (size: number) => FfskShape,
): TscVariation[] {
  const { outside, inside, unit } = sizes;
  return [
    hiddenFault(name, `${what} by ${outside} ${unit}.`, policies({ waveform: shape(outside) })),
    margin(`${name}-margin`, `${what} by ${inside} ${unit}.`, policies({ waveform: shape(inside) })),
  ];
}

export const DATA_TOLERANCES_VARIATIONS = [
  ...pair('bit-rate-high', 'The data clock is fast', PPM, (ppm) => ({ bitRate: offBy(BIT_RATE, ppm) })),
  ...pair('bit-rate-low', 'The data clock is slow', PPM, (ppm) => ({ bitRate: offBy(BIT_RATE, -ppm) })),
  ...pair('one-tone-high', 'The 1200 Hz tone is high', PPM, (ppm) => ({ oneHz: offBy(1200, ppm) })),
  ...pair('one-tone-low', 'The 1200 Hz tone is low', PPM, (ppm) => ({ oneHz: offBy(1200, -ppm) })),
  ...pair('zero-tone-high', 'The 1800 Hz tone is high', PPM, (ppm) => ({ zeroHz: offBy(1800, ppm) })),
  ...pair('zero-tone-low', 'The 1800 Hz tone is low', PPM, (ppm) => ({ zeroHz: offBy(1800, -ppm) })),
  ...pair('phase-lead', 'The phase at bit boundaries leads', DEGREES, (size) => ({ startPhaseDeg: size })),
  ...pair('phase-lag', 'The phase at bit boundaries lags', DEGREES, (size) => ({ startPhaseDeg: -size })),
  ...pair('phase-jump', 'The phase jumps at each change of tone', DEGREES, (size) => ({
    phaseJumpDeg: size,
  })),
  ...pair('phase-jump-back', 'The phase jumps back at each change of tone', DEGREES, (size) => ({
    phaseJumpDeg: -size,
  })),
];
