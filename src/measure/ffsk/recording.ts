import { recordedFfsk } from '../../bench/recorded-ffsk';
import type { Trial } from '../../bench/trial';
import { BIT_RATE, SYNC_BITS } from '../../codec/mpt1327';
import type { ReceivedCodeword } from '../../dsp/ffsk';
import { excerpt } from '../keyed-trace';
import { recordingSet, surveyRecording } from '../recording-survey';
import type { Trace } from '../trace';
import type { Stretch } from './elements';
import { RecordingReceiver } from './recording-receiver';
import { Screen } from './recording-screen';
import { stretchesIn } from './stretch';

export const TAKE_S = 3;
/** Takes overlap, so that no message and no break is lost between two. */
const OVERLAP_S = 0.4;
/** The takes that are measured before any is passed over: of audio, of IQ for its spectrum, and of those with a word that failed. */
const IN_FULL = { screened: 7, spectra: 200, spoilt: 100, sliced: 20 };
/** A splice is known of by this long after it. */
const SPLICE_LAG_S = 0.5;
const MARGIN_BITS = 2;

export const SAMPLED =
  'Not every stretch of FFSK was measured: only the first, others at growing intervals, and those whose rate, level, phase or distortion differed.';

/** Says yes `inFull` times, then half as often each time that the count doubles. */
function thinning(inFull: number): () => boolean {
  let asked = 0;
  return () => {
    const stride = 2 ** Math.max(0, Math.floor(Math.log2(asked / inFull)) + 1);
    return asked++ % stride === 0;
  };
}

/** Says yes `inFull` times, and then at each power of four. */
function sparse(inFull: number): () => boolean {
  let asked = 0;
  return () => ++asked <= inFull || Math.log2(asked) % 2 === 0;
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
  const isDue = withIq ? thinning(IN_FULL.spectra) : sparse(IN_FULL.screened);
  const [isSpoiltDue, maySlice] = [thinning(IN_FULL.spoilt), thinning(IN_FULL.sliced)];
  const screen = new Screen();
  const { meter } = await recordingSet(trial);
  let isWhole = true;
  await surveyRecording(
    trial,
    (sampleRate, recent) => {
      let words: ReceivedCodeword[] = [];
      let [heardS, takenS, splicedS] = [0, 0, 0];
      const receiver = new RecordingReceiver(
        sampleRate,
        {
          codeword: (word) => words.push(word),
          // No take reaches across one.
          splice(startSample, endSample) {
            if (startSample / sampleRate > takenS - OVERLAP_S) take(startSample / sampleRate);
            words = [];
            takenS = splicedS = endSample / sampleRate;
          },
        },
        recordedFfsk(trial, meter.scale),
      );
      const take = (toS: number): void => {
        const fromS = Math.max(splicedS, takenS - OVERLAP_S);
        if (toS <= fromS) return;
        const trace = excerpt(recent(), fromS, toS);
        const first = Math.round(trace.startS * sampleRate);
        const syncSamples = first > 0 ? (SYNC_BITS * sampleRate) / BIT_RATE : 0;
        words = words.filter(({ startSample }) => startSample >= first + syncSamples);
        takenS = toS;
        const held = words.filter(({ endSample }) => endSample <= toS * sampleRate + 1);
        const isSpoilt = held.some(({ status }) => status !== 'valid');
        if (held.length > 0 && !screen.admits({ words: held, trace }, isDue() || (isSpoilt && isSpoiltDue())))
          return void (isWhole = false);
        const own = held.map((word) => shifted(word, first));
        for (const stretch of stretchesIn(trace, own, maySlice)) visit(...cutOut(trace, stretch));
      };
      return {
        push(audio) {
          receiver.push(audio);
          heardS += audio.length / sampleRate;
          if (heardS >= takenS + TAKE_S + SPLICE_LAG_S) take(heardS - SPLICE_LAG_S);
        },
        flush() {
          receiver.flush();
          take(heardS);
        },
      };
    },
    withIq,
  );
  return isWhole;
}
