// What a recorder, a squelch or a room does to a call, so that it is not charged to the encoder.
import type { Tone } from '../../dsp/selcall/tone-fit';
import { mean, median } from '../../dsp/statistics';
import { excerpt } from '../keyed-trace';
import type { Trace } from '../trace';

const WINDOW_S = 0.006;
const EDGE_S = 0.002;
const MIN_JUMP_TURNS = 0.025;
/** How far a jump must stand out from the phase's own unsteadiness. */
const JUMP_CONTRAST = 8;
/** A transmitter's filters have stopped ringing before this stretch after the call. */
const TAIL = { fromS: 0.006, toS: 0.036, tones: 3, leastShare: 0.5, leastLevel: 0.02 };

type Span = Pick<Tone, 'frequencyHz' | 'startS' | 'endS'>;

/** The size and the phase, in turns, of one frequency between two times. */
function component(
  trace: Trace,
  hz: number,
  fromS: number,
  toS: number,
): { amplitude: number; turns: number } {
  const { audio, sampleRate, startS } = excerpt(trace, fromS, toS);
  const offset = mean(audio);
  let [re, im] = [0, 0];
  audio.forEach((value, at) => {
    const weighted = (value - offset) * (1 - Math.cos((2 * Math.PI * (at + 0.5)) / audio.length));
    const angle = 2 * Math.PI * hz * (startS + at / sampleRate);
    re += weighted * Math.cos(angle);
    im -= weighted * Math.sin(angle);
  });
  return { amplitude: (2 * Math.hypot(re, im)) / audio.length, turns: Math.atan2(im, re) / (2 * Math.PI) };
}

/** True if the phase jumps in the midst of a tone, as it does where samples are lost or repeated. */
function jumpsInPhase(trace: Trace, { frequencyHz, startS, endS }: Span): boolean {
  const phases: number[] = [];
  for (let atS = startS + EDGE_S; atS + WINDOW_S < endS - EDGE_S; atS += WINDOW_S / 2)
    phases.push(component(trace, frequencyHz, atS, atS + WINDOW_S).turns);
  const steps = phases
    .slice(2)
    .map((phase, index) => phase - phases[index] - Math.round(phase - phases[index]));
  const drift = median(steps);
  const jumps = steps.map((step) => Math.abs(step - drift));
  return Math.max(...jumps) > Math.max(MIN_JUMP_TURNS, JUMP_CONTRAST * median(jumps));
}

/** The places of the tones that seem to have lost samples. A jump near a tone's end leaves a piece that was not taken for it. */
export function splicedTones(trace: Trace, tones: readonly Tone[]): number[] {
  const goesOn = ({ frequencyHz, amplitude }: Tone, fromS: number): boolean =>
    component(trace, frequencyHz, fromS, fromS + WINDOW_S).amplitude > 0.7 * amplitude;
  const pauses = tones.slice(1).map(({ startS }, index) => startS - tones[index].endS);
  const isHole = (pauseS = 0): boolean => pauseS > median(pauses) + 2 * EDGE_S;
  return [...tones.keys()].filter((index) => {
    const tone = tones[index];
    const outside =
      index === 0 ? tone.startS - EDGE_S - WINDOW_S : index === tones.length - 1 && tone.endS + EDGE_S;
    return (
      isHole(pauses[index - 1]) ||
      isHole(pauses[index]) ||
      (outside !== false && goesOn(tone, outside)) ||
      jumpsInPhase(trace, tone)
    );
  });
}

/** True if the last tones of a call are still ringing after it. */
export function hasEcho(trace: Trace, tones: readonly Tone[]): boolean {
  const last = tones[tones.length - 1];
  const [fromS, toS] = [last.endS + TAIL.fromS, last.endS + TAIL.toS];
  const { audio } = excerpt(trace, fromS, toS);
  const pitches = new Set(
    tones.slice(-TAIL.tones).map(({ frequencyHz }) => 10 * Math.round(frequencyHz / 10)),
  );
  const ringing = [...pitches].reduce((sum, hz) => sum + component(trace, hz, fromS, toS).amplitude ** 2, 0);
  const offset = mean(audio);
  const all = 2 * mean(audio.map((value) => (value - offset) ** 2));
  const level = Math.sqrt(ringing) / last.amplitude;
  return ringing > TAIL.leastShare * all && level > TAIL.leastLevel;
}
