import { BIT_RATE, CODEWORD_BITS, SYNC_BITS } from '../../codec/mpt1327';
import { withoutDc } from '../counter';
import { fitSine } from '../sine-fit';
import type { Trace } from '../trace';
import { CYCLES } from './elements';

const TIMINGS = 6;
/** Misfit over the square of the amplitude, above which an element is not one clear tone. */
const MAX_MISFIT = 0.03;
const MESSAGE = new RegExp(`(?:10){6,}([01]{${SYNC_BITS}})[01]{${CODEWORD_BITS}}`);

/** The 16 bits after a preamble, whatever they are, for when the receiver finds no sync word that it knows. */
export function wordAfterPreamble({ audio, sampleRate }: Trace): number | undefined {
  const samples = withoutDc(audio);
  const samplesPerBit = sampleRate / BIT_RATE;
  const bitAt = (start: number): string => {
    const fits = CYCLES.map((cycles) =>
      fitSine(samples, Math.ceil(start), Math.ceil(start + samplesPerBit), cycles / samplesPerBit),
    );
    const bit = fits[1].misfit < fits[0].misfit ? 1 : 0;
    return fits[bit].misfit < MAX_MISFIT * fits[bit].amplitude ** 2 ? String(bit) : ' ';
  };
  const length = Math.floor(samples.length / samplesPerBit) - 1;
  for (let timing = 0; timing < TIMINGS; timing++) {
    const bits = Array.from({ length }, (_, index) => bitAt((index + timing / TIMINGS) * samplesPerBit));
    const found = MESSAGE.exec(bits.join(''));
    if (found) return parseInt(found[1], 2);
  }
  return undefined;
}
