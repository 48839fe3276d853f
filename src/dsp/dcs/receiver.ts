import { DCS_WORD_BITS, nameOfWord, type DcsName } from '../../codec/dcs';
import { Downsampler } from '../downsampler';
import { cascade, correlate, Fir } from '../fir';
import { SampleHistory } from '../sample-history';
import { mean } from '../statistics';
import { findSlip, SLIP_SAMPLES } from './slips';
import { DCS_RATE, expectedAt, findPeriod, findWord, WORD_SAMPLES, type RepeatedWord } from './word-search';

/** One code, sent without a break. */
export interface DcsSignal extends DcsName {
  /** The bits as they were heard, from any starting point. */
  word: number;
  startS: number;
  /** So far, until it has ended. */
  endS: number;
  bitRate: number;
  /** Whether the turn-off tone followed. It is known only at the end. */
  turnOff: boolean;
}

interface DcsListener {
  started?(signal: DcsSignal): void;
  continued?(signal: DcsSignal): void;
  ended?(signal: DcsSignal): void;
}

const words = (count: number): number => Math.round(count * WORD_SAMPLES);

/** A short look finds a brief signal, and a long one a weak signal. Noise passes either about once in 10^8 tries. */
const LOOKS = [
  { samples: words(2.5), minCorrelation: 0.8 },
  { samples: words(8), minCorrelation: 0.45 },
];
const HOP_SAMPLES = words(0.5);
const EXTENT_SAMPLES = words(12);
const MAX_BREAK_S = 0.2;
/** Speech may hide the code for this long. */
const PATIENCE_S = 1.5;
const TURN_OFF = { afterS: 0.03, lengthS: 0.08 };

const average = (length: number): number[] => Array<number>(length).fill(1 / length);
/** One keeps out the pitch of speech; the other spares the short bits that bias leaves. */
const NARROW = cascade(average(7), average(9));
const WIDE = cascade(average(3), average(3));
/** About a bit. */
const SWING_SAMPLES = 7;
/** The change over two bits, in which a DC offset counts for nothing, even one that comes with the carrier. */
const SWING = cascade([...NARROW], [-1, ...Array<number>(2 * SWING_SAMPLES - 1).fill(0), 1]);
/** How far the filters look ahead. */
const FILTER_DELAY = 14;

/** Decodes digitally coded squelch from a stream, under speech and with any DC offset. */
export class DcsReceiver {
  private readonly downsampler: Downsampler;
  private readonly history = new SampleHistory(5 * DCS_RATE);
  private readonly swingFilter = new Fir(SWING);
  private readonly swings = new SampleHistory(5 * DCS_RATE);
  private nextLook = LOOKS[0].samples;
  private current?: DcsSignal;
  /** What came before this belongs to an earlier signal. */
  private floor = 0;

  constructor(
    sampleRate: number,
    private readonly listener: DcsListener,
    /** With `splitAtSlips`, a signal ends where its bits jump in time, as when a recorder loses samples, and another starts. */
    private readonly options: { splitAtSlips?: boolean } = {},
  ) {
    this.downsampler = new Downsampler(sampleRate, DCS_RATE);
  }

  /** No report still to come is of anything longer ago than this. */
  static readonly LAG_S = (EXTENT_SAMPLES + 2 * HOP_SAMPLES) / DCS_RATE;

  push(block: Float32Array): void {
    this.search(this.downsampler.push(block));
  }

  flush(): void {
    this.search(this.downsampler.flush());
    this.look(this.history.end - FILTER_DELAY);
    this.end();
  }

  private search(samples: Float32Array): void {
    this.history.push(samples);
    this.swings.push(this.swingFilter.push(samples));
    for (; this.nextLook + FILTER_DELAY <= this.history.end; this.nextLook += HOP_SAMPLES) {
      this.look(this.nextLook);
      if (this.options.splitAtSlips) this.checkStep(this.nextLook);
      if (this.current && this.nextLook / DCS_RATE > this.current.endS + PATIENCE_S) this.end();
    }
  }

  private look(to: number): void {
    for (const { samples, minCorrelation } of LOOKS) {
      const from = to - samples;
      if (from < this.floor) return;
      const period = findPeriod(this.swings.view(from, to), minCorrelation);
      const found =
        period &&
        (findWord(this.smoothed(from, to, NARROW), period) ??
          findWord(this.smoothed(from, to, WIDE), period));
      if (found) return this.follow(found, from, to);
    }
  }

  private follow(found: RepeatedWord, from: number, to: number): void {
    const name = nameOfWord(found.word);
    if (!name) return;
    const [startS, endS] = this.extent(found, from, to);
    const { current } = this;
    const unbroken = current?.code === name.code && startS < current.endS + MAX_BREAK_S;
    if (current && unbroken && (startS < current.endS || !this.hasTurnOff(current))) {
      current.endS = Math.max(current.endS, endS);
      return this.listener.continued?.({ ...current });
    }
    if (endS - Math.max(startS, current?.endS ?? 0) < WORD_SAMPLES / DCS_RATE) return;
    this.end();
    this.floor = Math.max(this.floor, Math.round(startS * DCS_RATE));
    const bitRate = (DCS_RATE * DCS_WORD_BITS) / found.periodSamples;
    this.current = {
      ...name,
      word: found.word,
      startS: this.floor / DCS_RATE,
      endS,
      bitRate,
      turnOff: false,
    };
    this.listener.started?.({ ...this.current });
  }

  private checkStep(to: number): void {
    const { current } = this;
    const from = to - SLIP_SAMPLES;
    if (!current || from < Math.max(this.floor, current.startS * DCS_RATE)) return;
    const slip = findSlip(this.swings.view(from, to), (DCS_RATE * DCS_WORD_BITS) / current.bitRate);
    if (slip === undefined) return;
    const atS = (from + slip) / DCS_RATE;
    // The end of a transmission looks like a slip, so the rest counts only once its word has been found again.
    const rest = { ...current, startS: atS, endS: Math.max(current.endS, atS) };
    current.endS = atS;
    this.end();
    this.current = rest;
    this.listener.started?.({ ...rest });
  }

  private end(): void {
    const { current } = this;
    if (!current) return;
    this.current = undefined;
    this.floor = Math.round(current.endS * DCS_RATE);
    if (this.options.splitAtSlips && current.endS - current.startS < WORD_SAMPLES / DCS_RATE) return;
    this.listener.ended?.({ ...current, turnOff: this.hasTurnOff(current) });
  }

  /** When the word's waveform was there: a sample counts in favour if it holds half of it or more. */
  private extent(found: RepeatedWord, from: number, to: number): [number, number] {
    const first = Math.max(this.floor, to - EXTENT_SAMPLES);
    const clip = 1.5 * Math.max(...found.waveform.map(Math.abs));
    const scores = this.swings.view(first, to).map((value, index) => {
      const at = first + index - from;
      const expected = expectedAt(found, at + SWING_SAMPLES) - expectedAt(found, at - SWING_SAMPLES);
      return expected * (Math.max(-clip, Math.min(clip, value)) - expected / 2);
    });
    const end = endOfBestRun(scores, from - first);
    return [(first + startOfRun(scores, end)) / DCS_RATE, (first + end) / DCS_RATE];
  }

  private hasTurnOff({ endS, bitRate }: DcsSignal): boolean {
    const from = Math.round((endS + TURN_OFF.afterS) * DCS_RATE);
    const to = from + TURN_OFF.lengthS * DCS_RATE;
    if (to > this.history.end) return false;
    const offset = mean(this.history.view(from, to));
    const samples = this.history.view(from, to).map((value) => value - offset);
    const turn = (2 * Math.PI * bitRate) / DCS_RATE;
    const cosine = mean(samples.map((value, n) => value * Math.cos(turn * n)));
    const sine = mean(samples.map((value, n) => value * Math.sin(turn * n)));
    return 2 * (cosine ** 2 + sine ** 2) > 0.5 * mean(samples.map((value) => value ** 2));
  }

  private smoothed(from: number, to: number, taps: Float32Array): Float32Array {
    const delay = taps.length >> 1;
    return correlate(this.history.view(from - delay, to + delay), taps);
  }
}

function endOfBestRun(scores: Float32Array, from: number): number {
  let [sum, best, end] = [0, 0, from];
  for (let n = from; n < scores.length; n++) {
    sum = Math.max(0, sum + scores[n]);
    if (sum <= best) continue;
    best = sum;
    end = n + 1;
  }
  return end;
}

function startOfRun(scores: Float32Array, end: number): number {
  let [sum, best, start] = [0, 0, end];
  for (let n = end - 1; n >= 0 && start - n < 2 * WORD_SAMPLES; n--) {
    sum += scores[n];
    if (sum <= best) continue;
    best = sum;
    start = n;
  }
  return start;
}

export function receiveDcs(samples: Float32Array, sampleRate: number): DcsSignal[] {
  const signals: DcsSignal[] = [];
  const receiver = new DcsReceiver(sampleRate, { ended: (signal) => signals.push(signal) });
  receiver.push(samples);
  receiver.flush();
  return signals;
}
