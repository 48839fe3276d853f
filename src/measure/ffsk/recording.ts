import type { Trial } from '../../bench/trial';
import { BIT_RATE, SYNC_BITS } from '../../codec/mpt1327';
import { FfskReceiver, type ReceivedCodeword } from '../../dsp/ffsk';
import { excerpt } from '../keyed-trace';
import { surveyRecording } from '../recording-survey';
import type { Trace } from '../trace';
import type { Stretch } from './elements';
import { stretchesIn } from './stretch';

export const TAKE_S = 3;
/** Takes overlap, so that no message and no break is lost between two. */
const OVERLAP_S = 0.4;
/** The takes that are measured, and that are sliced, before any is passed over. */
const IN_FULL = { measured: 200, sliced: 20 };
const MARGIN_BITS = 2;

export const SAMPLED = `After the first ${(IN_FULL.measured * TAKE_S) / 60} minutes of FFSK, stretches were measured at growing intervals.`;

/** Says yes `inFull` times, then half as often each time that the count doubles. */
function thinning(inFull: number): () => boolean {
  let asked = 0;
  return () => {
    const stride = 2 ** Math.max(0, Math.floor(Math.log2(asked / inFull)) + 1);
    return asked++ % stride === 0;
  };
}

function shifted<T extends { startSample: number; endSample: number }>(span: T, samples: number): T {
  return { ...span, startSample: span.startSample - samples, endSample: span.endSample - samples };
}

/** A stretch with a copy of just its own part of the trace. */
function cutOut({ audio, iq, sampleRate, startS }: Trace, stretch: Stretch): [Trace, Stretch] {
  const margin = (MARGIN_BITS * sampleRate) / BIT_RATE;
  const from = Math.max(0, Math.floor(stretch.startSample - margin));
  const to = Math.ceil(stretch.endSample + margin);
  return [
    {
      sampleRate,
      startS: startS + from / sampleRate,
      audio: audio.slice(from, to),
      iq: iq?.slice(2 * from, 2 * to),
    },
    shifted(stretch, from),
  ];
}

/** Shows `visit` the FFSK all through a recording. The result is false if some of a long one was passed over. */
export async function surveyFfsk(
  trial: Trial,
  visit: (trace: Trace, stretch: Stretch) => void,
  { withIq = false } = {},
): Promise<boolean> {
  const [mayMeasure, maySlice] = [thinning(IN_FULL.measured), thinning(IN_FULL.sliced)];
  let isWhole = true;
  await surveyRecording(
    trial,
    (sampleRate, recent) => {
      let words: ReceivedCodeword[] = [];
      let [heardS, takenS] = [0, 0];
      const receiver = new FfskReceiver(sampleRate, { codeword: (word) => words.push(word) });
      const take = (): void => {
        const trace = excerpt(recent(), takenS - OVERLAP_S, heardS);
        const first = Math.round(trace.startS * sampleRate);
        const syncSamples = first > 0 ? (SYNC_BITS * sampleRate) / BIT_RATE : 0;
        words = words.filter(({ startSample }) => startSample >= first + syncSamples);
        takenS = heardS;
        if (words.length > 0 && !mayMeasure()) return void (isWhole = false);
        const own = words.map((word) => shifted(word, first));
        for (const stretch of stretchesIn(trace, own, maySlice)) visit(...cutOut(trace, stretch));
      };
      return {
        push(audio) {
          receiver.push(audio);
          heardS += audio.length / sampleRate;
          if (heardS >= takenS + TAKE_S) take();
        },
        flush() {
          receiver.flush();
          take();
        },
      };
    },
    withIq,
  );
  return isWhole;
}
