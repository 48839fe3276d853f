// When DCS reaches its steady modulation. Just after key-up the carrier may be off frequency and moving, by more than
// the code's own deviation, so the code is told from the carrier by its edges.
import type { Plot } from '../../bench/evidence';
import type { Reading } from '../../bench/limit';
import { DCS_WORD_BITS } from '../../codec/dcs';
import { mean } from '../../dsp/statistics';
import { requireIdleBefore } from '../keyed-trace';
import type { Moment } from '../keying';
import { fitLine } from '../line-fit';
import { responseTime, risePlot } from '../response-time';
import { excerpt, smooth, type Trace } from '../trace';
import { rootMeanSquare } from '../uncertainty';
import { POINTS_PER_BIT, type DcsAnalysis } from './analyser';
import { uncoupled } from './coupling';
import { requireDcs } from './listen';

/** This many right edges in a row are the code, and not noise or a click. */
const ONSET_EDGES = 6;
const DOUBT_EDGES = 4;
const RIGHT_GAIN = { least: 0.5, most: 1.7 };
/** An edge with less of its step than this had no code on it. */
const PRESENT_GAIN = 0.2;
/** The most that a half step can seem to be. */
const HALF_STEP = 0.65;
/** A carrier that stays within this share of the code's level is steady. */
const STEADY = 0.04;
/** Going back from an edge: the carrier is foreseen from this far ahead, and over this long. */
const WALK = { stepS: 0.00025, gapS: 0.003, spanS: 0.006, smoothS: 0.001, uncertaintyS: 0.0015 };

type Response = { reading: Reading; plot: Plot } | undefined;

/** A trace beside the steady word, continued back to its start. */
class Onset {
  readonly level: number;
  readonly bitS: number;
  /** The trace less the word as it is heard: the carrier once the code has begun. */
  private readonly rest: Float32Array;
  private readonly sent: number[];

  constructor(
    readonly trace: Trace,
    readonly analysis: DcsAnalysis,
  ) {
    const heard = analysis.waveform();
    this.bitS = analysis.timeOf(1) - analysis.timeOf(0);
    this.sent = uncoupled(heard, analysis.signs).word;
    this.level = analysis.levelOf(this.sent);
    const rest = trace.audio.map(
      (value, index) => value - this.wordAt(heard, trace.startS + index / trace.sampleRate),
    );
    this.rest = smooth(rest, Math.round(WALK.smoothS * trace.sampleRate));
  }

  /** The code's steady modulation at a time. */
  sentAt(atS: number): number {
    return this.wordAt(this.sent, atS);
  }

  restAt(atS: number): number {
    return this.rest[Math.round((atS - this.trace.startS) * this.trace.sampleRate)] ?? NaN;
  }

  /** Each edge of the word from a time on: its share of the steady step, and the carrier there. */
  edgesFrom(fromS: number): { atS: number; gain: number; carrier: number; isClean: boolean }[] {
    const { analysis, bitS } = this;
    const first = Math.ceil((fromS - analysis.timeOf(0)) / bitS);
    const signOf = (bit: number): number => analysis.signs.at(bit % DCS_WORD_BITS) ?? 0;
    return Array.from({ length: 2 * DCS_WORD_BITS - first }, (_, index) => first + index)
      .filter((bit) => signOf(bit) !== signOf(bit - 1))
      .map((bit) => {
        const atS = analysis.timeOf(bit);
        const around = (bits: number): number =>
          mean([-0.07, 0, 0.07].map((more) => this.restAt(atS + (bits + more) * bitS)));
        const [far, before, after, beyond] = [-0.7, -0.35, 0.35, 0.7].map(around);
        // The slope on each side is the carrier's, and is no part of the step.
        const step = after - before - (before - far) - (beyond - after);
        const plain = after - before;
        const isClean =
          Math.max(Math.abs(before - far), Math.abs(beyond - after)) < this.level / 2 &&
          !this.isMuted(atS - 0.8 * bitS);
        const lacking = Math.abs(step) < Math.abs(plain) ? step : plain;
        return {
          atS,
          gain: 1 + (signOf(bit) * lacking) / (2 * this.level),
          carrier: (before + after) / 2,
          isClean,
        };
      });
  }

  /** Goes back from a time at which the code is there, to the step with which it began. */
  startBefore(fromS: number, earliestS: number, fraction: number): number {
    const times = Array.from({ length: 13 }, (_, index) => WALK.gapS + (index * WALK.spanS) / 12);
    const carrierFrom = (atS: number): ((offsetS: number) => number) => {
      const { slope, intercept } = fitLine(
        times,
        times.map((each) => this.restAt(atS + each)),
      );
      return (offsetS) => intercept + slope * offsetS;
    };
    let atS = fromS;
    while (
      atS > earliestS &&
      !this.isMuted(atS) &&
      Math.abs(this.restAt(atS) - carrierFrom(atS)(0)) < this.level / 2
    )
      atS -= WALK.stepS;
    const carrier = carrierFrom(atS);
    for (let offsetS = 0; offsetS < 2 * WALK.gapS; offsetS += WALK.stepS) {
      const sent = this.sentAt(atS + offsetS);
      const off = this.restAt(atS + offsetS + WALK.smoothS / 2) - carrier(offsetS + WALK.smoothS / 2);
      if (Math.sign(sent) * (sent + off) >= fraction * this.level && !this.isMuted(atS + offsetS))
        return atS + offsetS;
    }
    return atS + WALK.gapS;
  }

  private isMuted(atS: number): boolean {
    return excerpt(this.trace, atS, atS + WALK.stepS).audio.every((value) => value === 0);
  }

  private wordAt(word: readonly number[], atS: number): number {
    const point = ((atS - this.analysis.timeOf(0)) / this.bitS) * POINTS_PER_BIT;
    const at = (step: number): number => word.at((Math.floor(point) + step) % word.length) ?? 0;
    return at(0) + (point - Math.floor(point)) * (at(1) - at(0));
  }
}

/** True if a trace, which may be too brief to decode, mostly lies at the two levels of the code. */
function hasBothLevels({ audio, sampleRate }: Trace, analysis: DcsAnalysis): boolean {
  const [centre, level] = [analysis.centre(), analysis.level().value];
  const samples = smooth(audio, Math.round(sampleRate / 1000));
  const shares = [1, -1].map(
    (sign) =>
      samples.filter((value) => Math.abs((value - centre) / level - sign) < 0.3).length / samples.length,
  );
  return Math.min(...shares) > 0.05 && shares[0] + shares[1] > 0.6;
}

/** The time for the code in a trace to reach a fraction of its steady modulation. */
export function dcsResponse(trace: Trace, fraction: number, startedAt: Moment): Response {
  const earliestS = startedAt.atS - startedAt.uncertaintyS;
  const analysis = requireDcs(trace, true);
  requireIdleBefore(hasBothLevels(excerpt(trace, trace.startS, earliestS), analysis));
  const onset = new Onset(excerpt(trace, earliestS - 0.01, analysis.timeOf(3 * DCS_WORD_BITS)), analysis);
  const { level, bitS } = onset;
  const edges = onset.edgesFrom(earliestS);
  const isRight = ({ gain, isClean }: (typeof edges)[number]): boolean =>
    isClean && gain > RIGHT_GAIN.least && gain < RIGHT_GAIN.most;
  const first = edges.findIndex((_, index) => edges.slice(index, index + ONSET_EDGES).every(isRight));
  const noise = rootMeanSquare(edges.slice(-ONSET_EDGES).map(({ gain }) => gain - 1));
  const full = edges.findIndex(({ gain }, index) => index >= first && gain >= fraction);
  if (first < 0 || full < 0) return undefined;

  const reached = edges[full];
  // A code that starts at an edge makes half a step there, so it takes two part steps to show a slow rise.
  const [earlier, before] = [full - 2, full - 1].map(
    (index) => edges[index] as (typeof edges)[number] | undefined,
  );
  const isRising =
    earlier?.isClean &&
    before &&
    earlier.gain > PRESENT_GAIN &&
    before.gain > earlier.gain &&
    (before.gain > HALF_STEP || reached.gain < (1 + fraction) / 2);
  const startS = onset.startBefore(reached.atS + bitS / 2, earliestS, fraction);
  let [atS, uncertaintyS] = [startS, WALK.uncertaintyS];
  if (isRising) {
    const perGainS = (reached.atS - before.atS) / (reached.gain - before.gain);
    atS = before.atS + (fraction - before.gain) * perGainS;
    uncertaintyS += (reached.atS - before.atS) / 3 + Math.min(4 * noise * perGainS, DCS_WORD_BITS * bitS);
  }

  const shown = excerpt(trace, earliestS, reached.atS + 2 * DCS_WORD_BITS * bitS);
  const rise = { fraction, windowS: bitS, startedAt };
  const centre = analysis.centre();
  const isSteady = edges
    .slice(full)
    .every(({ carrier }) => Math.abs(carrier - centre) < (STEADY + 2 * noise) * level);
  if (isSteady && analysis.droop() === 0) {
    // About a steady carrier the envelope can be read directly. Exact silence is a squelch that has not opened.
    const from = (Math.min(startS, edges[first].atS) - WALK.smoothS - shown.startS) * trace.sampleRate;
    const audio = smooth(
      shown.audio.map((value, index) => (index < from || value === 0 ? 0 : value - centre)),
      Math.round(WALK.smoothS * trace.sampleRate),
    );
    const direct = responseTime({ ...shown, audio }, { ...rise, level });
    const directS = startedAt.atS + (direct?.reading.value ?? NaN) / 1000;
    if (direct && noise < STEADY && (isRising || directS < startS + 2 * WALK.uncertaintyS)) {
      const uncertainty = Math.max(
        direct.reading.uncertainty,
        1000 * (WALK.smoothS + startedAt.uncertaintyS),
      );
      return { ...direct, reading: { ...direct.reading, uncertainty } };
    }
    // Before its first edge, a code that is rising looks just like a carrier that is settling.
    if (direct) [atS, uncertaintyS] = [(startS + directS) / 2, (directS - startS) / 2 + WALK.smoothS];
  }
  // Whatever disturbs the edges may hide an earlier start, or a rise that is not over.
  const gainsFrom = (index: number): number[] =>
    edges.slice(index, index + DOUBT_EDGES).map(({ gain }) => gain);
  const seen = edges.find((_, index) =>
    gainsFrom(index).every((gain) => gain > RIGHT_GAIN.least && gain < RIGHT_GAIN.most),
  );
  const risen = edges.find((_, index) => index >= full && mean(gainsFrom(index)) > (1 + fraction) / 2);
  const fromS = !isRising && seen && seen.atS < atS - 2 * bitS ? earliestS : atS;
  const toS = !isRising && risen && risen !== reached ? risen.atS : atS;
  [atS, uncertaintyS] = [(fromS + toS) / 2, uncertaintyS + (toS - fromS) / 2];
  const value = 1000 * (atS - startedAt.atS);
  const envelope = shown.audio.map((_, index) => {
    const nowS = shown.startS + index / shown.sampleRate;
    return nowS < startS ? 0 : (edges.find((edge, place) => place >= first && edge.atS > nowS)?.gain ?? 1);
  });
  return {
    reading: { value, uncertainty: 1000 * (uncertaintyS + startedAt.uncertaintyS) },
    plot: risePlot({ ...shown, audio: envelope }, 1, rise, value),
  };
}
