import { BIT_RATE, CODEWORD_BITS, INFORMATION_BITS, SYNC_BITS } from '../../codec/mpt1327/codeword';
import { SEARCH_AHEAD_BITS } from './acquire';
import type { BurstEnd, FfskListener, ReceivedCodeword } from './events';
import { History } from './history';
import { Hunter } from './hunter';
import { confirm, countReversals, type MessageStart } from './message-start';
import { PulseFilter } from './pulse-filter';
import { Reporter, type Position } from './reporter';
import type { Tracker } from './tracker';
import { WordReader } from './word-reader';

/** A sync sequence alone turns up by chance in noise and in data. After this much preamble it is meant. */
const CONVINCING_PREAMBLE_BITS = 12;
/** How much worse than the word before it a failed word may be, and still pass for the same signal. */
const MAX_FALL_DB = 4;
/** The hunt over one word cannot reach its very end, so the next hunt starts this much early. */
const HUNT_OVERLAP_BITS = 2;
const FLUSH_BITS = 10;

/**
 * Finds and frames codewords. While they keep coming, only the coherent tracker runs. When one fails, the
 * hunter goes back over it, in case a new message began there.
 */
export class FfskReceiver {
  private readonly history: History;
  private readonly filter: PulseFilter;
  private readonly hunter: Hunter;
  private readonly reporter: Reporter;
  private readonly word = new WordReader();
  private position: Position = { time: 0, preambleBits: 0 };
  private tracker?: Tracker;
  /** No new message can reach back before this. */
  private settledTime = -Infinity;
  /** The end of the latest valid codeword or sync sequence. The next sync sequence must end after it. */
  private framedTime = -Infinity;
  private inputEndTime = Infinity;

  constructor(
    private readonly sampleRate: number,
    listener: FfskListener,
  ) {
    this.history = new History(sampleRate);
    this.filter = new PulseFilter(this.history, 1);
    this.hunter = new Hunter(this.history);
    this.reporter = new Reporter(this.history, listener);
  }

  push(block: Float32Array): void {
    const { chunkLength } = this.history;
    for (let from = 0; from < block.length; from += chunkLength) {
      this.history.append(block.length > chunkLength ? block.subarray(from, from + chunkLength) : block);
      while (this.tracker ? this.track(this.tracker) : this.hunt());
    }
  }

  /** Call once, at the end of the input. */
  flush(): void {
    this.inputEndTime = this.history.end;
    this.push(new Float32Array(Math.ceil((FLUSH_BITS * this.sampleRate) / BIT_RATE)));
    this.reporter.endBurst(this.inputEndTime, this.inputEndTime);
  }

  private hunt(): boolean {
    const start = this.nextStart(Infinity);
    if (start) this.open(start);
    return start !== undefined;
  }

  private nextStart(until: number): MessageStart | undefined {
    const { history, filter } = this;
    const limit = Math.min(until, history.end - filter.lookAhead - SEARCH_AHEAD_BITS * history.samplesPerBit);
    for (let sighting; (sighting = this.hunter.huntUntil(limit));) {
      const start = confirm(filter, sighting, this.settledTime);
      // Confirming may slide a sighting back on to the sync sequence that was just tried.
      if (start && start.tracker.time > this.framedTime + history.samplesPerBit / 2) return start;
    }
    return undefined;
  }

  private open({ tracker, carrier, sync, preambleBits, messageTime, signalTime }: MessageStart): void {
    this.reporter.newMessage(messageTime, signalTime);
    this.tracker = tracker;
    if (carrier) {
      this.position = { time: messageTime, preambleBits: 0, signalTime };
      this.accept(carrier, tracker, 'valid');
    } else {
      this.beginWord({ time: tracker.time, sync, preambleBits, signalTime });
    }
  }

  private beginWord(position: Position): void {
    this.word.reset();
    this.position = position;
    if (position.sync) this.framedTime = position.time;
  }

  /** The word in hand is the first after a newly found sync sequence. */
  private get isOpening(): boolean {
    return this.position.signalTime !== undefined;
  }

  private get hasPreamble(): boolean {
    return this.position.preambleBits >= CONVINCING_PREAMBLE_BITS;
  }

  /** Reads on to the end of the word. False if the samples ran out first. */
  private track(tracker: Tracker): boolean {
    const { word } = this;
    if (word.count < INFORMATION_BITS) {
      if (!word.readTo(INFORMATION_BITS, tracker, this.isOpening)) return false;
      this.dropChanceSync();
      if (word.count === INFORMATION_BITS) this.reporter.early(word, this.position, tracker);
    }
    if (!word.readTo(CODEWORD_BITS, tracker, this.isOpening)) return false;
    if (word.isValid && (this.position.sync || !word.isLeadIn)) this.accept(word, tracker, 'valid');
    else this.recover(tracker);
    return true;
  }

  /** One data codeword in 16,384 has check bits that merely look like a sync sequence. */
  private dropChanceSync(): void {
    if (!this.position.sync || this.isOpening || this.hasPreamble || this.word.isAddress) return;
    this.position = { time: this.position.time, preambleBits: 0 };
  }

  private accept(word: WordReader, tracker: Tracker, status: ReceivedCodeword['status']): void {
    const inStep = status === 'valid' || this.position.sync !== undefined || word.endingSync !== undefined;
    this.reporter.codeword(word, this.position, tracker, status, !inStep);
    if (status === 'valid') this.settledTime = this.framedTime = tracker.time;
    else if (inStep) this.settledTime = this.position.time;
    // A system codeword leads into a message (5.1). MARK ends in SYNC too, but is followed by a CCSC.
    const sync = word.isAddress && status === 'valid' ? undefined : word.endingSync;
    const preambleBits = sync ? countReversals((distance) => word.bitFromEnd(SYNC_BITS + distance)) : 0;
    this.beginWord({ time: tracker.time, sync, preambleBits });
  }

  /** Decides what a word that failed really was. */
  private recover(tracker: Tracker): void {
    const { word, position, reporter } = this;
    const start = this.startWithinWord(tracker);
    if (start) {
      this.open(start);
    } else if (!this.isSameSignal()) {
      if (this.isOpening && this.hasPreamble) this.accept(word, tracker, 'unreadable');
      reporter.endBurst(tracker.time, this.inputEndTime);
      this.tracker = undefined;
    } else if (word.isReversals && !position.sync) {
      const sync = word.endingSync;
      const idleBits = reporter.idle(tracker);
      this.beginWord({ time: tracker.time, sync, preambleBits: sync ? idleBits - SYNC_BITS : 0 });
    } else {
      this.accept(word, tracker, word.isClean ? 'bad-check-bits' : 'unreadable');
    }
  }

  /** A failed word is a codeword position only if it is FFSK, and not the speech or tone that follows a burst. */
  private isSameSignal(): boolean {
    const { word } = this;
    if (!word.isPresent) return false;
    if (this.isOpening) return this.hasPreamble;
    if (this.position.sync || word.endingSync) return true;
    return !word.isSteadyTone && (word.isClean || word.ebN0Db > this.reporter.ebN0Db - MAX_FALL_DB);
  }

  private startWithinWord({ time: endTime, period }: Tracker): MessageStart | undefined {
    const { time } = this.position;
    const doubtful = !this.word.isPresent || (this.isOpening && !this.hasPreamble);
    this.hunter.restartAt(Math.max(this.framedTime + period, time - HUNT_OVERLAP_BITS * period));
    for (let start; (start = this.nextStart(endTime - (HUNT_OVERLAP_BITS - 0.5) * period));) {
      const convincing = start.preambleBits >= CONVINCING_PREAMBLE_BITS;
      const followsOn = Math.abs(start.messageTime - time) < period / 2;
      if (doubtful || convincing || followsOn) return start;
    }
    return undefined;
  }
}

/** Everything in a whole recording. */
export function receiveAll(
  samples: Float32Array,
  sampleRate: number,
): { codewords: ReceivedCodeword[]; bursts: BurstEnd[] } {
  const codewords: ReceivedCodeword[] = [];
  const bursts: BurstEnd[] = [];
  const receiver = new FfskReceiver(sampleRate, {
    codeword: (word) => codewords.push(word),
    burstEnd: (burst) => bursts.push(burst),
  });
  receiver.push(samples);
  receiver.flush();
  return { codewords, bursts };
}
