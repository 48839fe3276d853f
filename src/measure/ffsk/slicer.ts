import { BIT_RATE, CODEWORD_BITS, SYNC, SYNC_BITS } from '../../codec/mpt1327';
import { withoutDc } from '../counter';
import { fitSine } from '../sine-fit';
import { withoutSubAudio } from '../sub-audio';
import type { Trace } from '../trace';
import { CYCLES, type Stretch } from './elements';

// Reads a clean signal one element at a time. It is for senders that the coherent modem cannot follow, because
// their sync word is wrong or their phase is broken, so that they are failed and not merely missed.

const TIMINGS = 8;
/** Misfit over the square of the amplitude, above which an element is not one clear tone. */
const MAX_MISFIT = 0.03;
/** Between two words, the modem's timing is good to about this. */
const GUARD_BITS = 0.1;
const PREAMBLE = '(?:10){6,}';
const ANY_MESSAGE = new RegExp(`${PREAMBLE}([01]{${SYNC_BITS}})[01]{${CODEWORD_BITS}}`);
const MESSAGES = new RegExp(`(?<=101010101010)${SYNC.toString(2)}[01]{${CODEWORD_BITS},}`, 'g');

/** The element between two places, or a space if it is not one clear tone. */
function elementAt(samples: Float32Array, samplesPerBit: number, from: number, to: number): string {
  const zero = fitSine(samples, Math.ceil(from), Math.ceil(to), CYCLES[0] / samplesPerBit);
  const one = fitSine(samples, Math.ceil(from), Math.ceil(to), CYCLES[1] / samplesPerBit);
  const { misfit, amplitude } = one.misfit < zero.misfit ? one : zero;
  if (!(misfit < MAX_MISFIT * amplitude ** 2)) return ' ';
  return one.misfit < zero.misfit ? '1' : '0';
}

/** The `count` bits between two samples, if every one is clear. */
export function clearBits({ audio }: Trace, from: number, to: number, count: number): number[] | undefined {
  const samplesPerBit = (to - from) / count;
  const samples = withoutDc(audio.subarray(Math.floor(from), Math.ceil(to) + 1));
  const at = (bits: number): number => (from % 1) + bits * samplesPerBit;
  const bits = Array.from({ length: count }, (_, bit) =>
    elementAt(samples, samplesPerBit, at(bit + GUARD_BITS), at(bit + 1 - GUARD_BITS)),
  );
  return bits.includes(' ') ? undefined : bits.map(Number);
}

/** For each of several timings: the bits, with a space for each element that is not clear. */
function slice({ audio, sampleRate }: Trace): { bits: string; startSample: number }[] {
  const samples = withoutDc(audio);
  const samplesPerBit = sampleRate / BIT_RATE;
  const bitAt = (start: number): string => elementAt(samples, samplesPerBit, start, start + samplesPerBit);
  const length = Math.floor(samples.length / samplesPerBit) - 1;
  return Array.from({ length: TIMINGS }, (_, timing) => {
    const startSample = (timing / TIMINGS) * samplesPerBit;
    return {
      startSample,
      bits: Array.from({ length }, (_, index) => bitAt(startSample + index * samplesPerBit)).join(''),
    };
  });
}

/** The 16 bits after a preamble, whatever they are. */
export function wordAfterPreamble(trace: Trace): number | undefined {
  const found = slice({ ...trace, audio: withoutSubAudio(trace.audio, trace.sampleRate) })
    .map(({ bits }) => ANY_MESSAGE.exec(bits))
    .find(Boolean);
  return found ? parseInt(found[1], 2) : undefined;
}

/** The longest run of clear elements that begins with the sync word. */
export function slicedStretch(trace: Trace): Stretch | undefined {
  const samplesPerBit = trace.sampleRate / BIT_RATE;
  const stretches = slice(trace).flatMap(({ bits, startSample }) =>
    [...bits.matchAll(MESSAGES)].map(({ 0: run, index }) => ({
      bits: Array.from(run, Number),
      startSample: startSample + index * samplesPerBit,
      endSample: startSample + (index + run.length) * samplesPerBit,
    })),
  );
  return stretches.sort((a, b) => b.bits.length - a.bits.length)[0];
}
