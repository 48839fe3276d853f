import { BIT_RATE, CODEWORD_BITS, INFORMATION_BITS, SYNC_BITS } from '../../codec/mpt1327/codeword';
import { SEARCH_AHEAD_BITS } from './acquire';
import { followSignal } from './burst-edges';
import type { BurstEnd, FfskListener, ReceivedCodeword } from './events';
import { History } from './history';
import { Hunter } from './hunter';
import { confirm, countReversals, type MessageStart } from './message-start';
import { PulseFilter } from './pulse-filter';
import { SYNC_WORDS, syncWordOf, type SyncWord } from './sync-words';
import type { Tracker } from './tracker';
import { WordReader } from './word-reader';

/** A sync sequence alone turns up by chance in noise and in data. After this much preamble it is meant. */
const CONVINCING_PREAMBLE_BITS = 12;
const MAX_FALL_DB = 4;
const FLUSH_BITS = 10;
const SYNC_PATTERNS = SYNC_WORDS.map(({ bits }) => bits.toString(2).padStart(SYNC_BITS, '0'));
const NEXT_MESSAGE = new RegExp(`^0?(10){4,}(${SYNC_PATTERNS.join('|')})`);

interface Burst {
  startTime: number;
  /** Stands as far on as the burst is known to last, `idleBits` after its last codeword. */
  tail: Tracker;
  idleBits: number;
  /** Of its last codeword. */
  ebN0Db: number;
}

/**
 * Finds and frames codewords. While they keep coming, only the coherent tracker runs. When one fails, the
 * hunter goes back over it, in case a new message began there.
 */
export class FfskReceiver {
  private readonly history: History;
  private readonly filter: PulseFilter;
  private readonly hunter: Hunter;
  private readonly word = new WordReader();
  private tracker?: Tracker;
  /** Set until the first word after a newly found sync sequence is complete. */
  private opening?: MessageStart;
  private burst?: Burst;
  private wordStartTime = 0;
  private sync?: SyncWord;
  private preambleBits = 0;
  /** Everything before this has been reported. */
  private reportedTime = -Infinity;
  /** The end of the latest codeword or sync sequence. A new message must begin after it. */
  private framedTime = -Infinity;
  private inputEndTime = Infinity;

  constructor(
    private readonly sampleRate: number,
    private readonly listener: FfskListener,
  ) {
    this.history = new History(sampleRate);
    this.filter = new PulseFilter(this.history, 1);
    this.hunter = new Hunter(this.history);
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
    this.endBurst(this.inputEndTime);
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
      const start = confirm(filter, sighting, this.reportedTime);
      // Confirming may slide a sighting back on to the sync sequence that was just tried.
      if (start && start.tracker.time > this.framedTime + history.samplesPerBit / 2) return start;
    }
    return undefined;
  }

  private open(start: MessageStart): void {
    const { tracker, carrier } = start;
    if (this.burst && start.signalTime > this.burst.tail.time + tracker.period / 2) {
      this.endBurst(start.signalTime);
    }
    this.tracker = tracker;
    this.opening = start;
    this.framedTime = tracker.time;
    if (carrier) {
      this.beginWord(carrier.startTime, undefined, 0);
      this.accept(carrier.word, tracker, 'valid');
    } else {
      this.beginWord(tracker.time, start.sync, start.preambleBits);
    }
  }

  private beginWord(time: number, sync: SyncWord | undefined, preambleBits: number): void {
    this.word.reset();
    this.wordStartTime = time;
    this.sync = sync;
    this.preambleBits = preambleBits;
  }

  /** Reads on to the end of the word. False if the samples ran out first. */
  private track(tracker: Tracker): boolean {
    const { word } = this;
    while (word.count < CODEWORD_BITS && !(word.hasGap && !this.opening)) {
      if (!tracker.canStep()) return false;
      word.readBit(tracker);
      if (word.count === 1) this.dropChanceSync();
      if (word.count === INFORMATION_BITS && this.sync) this.reportEarly(tracker, this.sync);
    }
    if (word.isValid && !this.isNextMessage()) this.accept(word, tracker, 'valid');
    else this.recover(tracker);
    return true;
  }

  /** Reversals, a sync sequence and half an address codeword (3.3.2) can pass the check by chance. */
  private isNextMessage(): boolean {
    const firstByte = this.word.high >>> 24;
    if (this.sync || (firstByte !== 0xaa && firstByte !== 0x55)) return false;
    return NEXT_MESSAGE.test(this.word.value.toString(2).padStart(CODEWORD_BITS, '0'));
  }

  private accept(word: WordReader, tracker: Tracker, status: ReceivedCodeword['status']): void {
    this.report(word, tracker, status);
    // A system codeword leads into a message (5.1). MARK ends in SYNC too, but is followed by a CCSC.
    const sync = word.isAddress ? undefined : syncWordOf(word.low & 0xffff);
    const preambleBits = sync ? countReversals((distance) => word.bitFromEnd(SYNC_BITS + distance)) : 0;
    this.beginWord(tracker.time, sync, preambleBits);
  }

  /** One data codeword in 16,384 has check bits that merely look like a sync sequence. */
  private dropChanceSync(): void {
    if (this.opening || this.word.isAddress || this.preambleBits >= CONVINCING_PREAMBLE_BITS) return;
    this.sync = undefined;
    this.preambleBits = 0;
  }

  /** Decides what a word that failed really was. */
  private recover(tracker: Tracker): void {
    const { word, burst } = this;
    const start = this.startWithinWord(tracker);
    if (start) {
      this.open(start);
    } else if (!this.isSameSignal()) {
      if (this.opening && this.preambleBits >= CONVINCING_PREAMBLE_BITS)
        this.report(word, tracker, 'unreadable');
      this.endBurst(tracker.time);
      this.tracker = this.opening = undefined;
    } else if (word.isReversals && !this.sync && burst) {
      burst.tail = tracker.fork(1);
      burst.idleBits += CODEWORD_BITS;
      const sync = syncWordOf(word.low & 0xffff);
      this.beginWord(tracker.time, sync, sync ? burst.idleBits - SYNC_BITS : 0);
    } else {
      this.accept(word, tracker, word.isClean ? 'bad-check-bits' : 'unreadable');
    }
  }

  /** A failed word is a codeword position only if it is FFSK, and not the speech or tone that follows a burst. */
  private isSameSignal(): boolean {
    const { word, burst } = this;
    if (!word.isPresent) return false;
    if (this.opening) return this.preambleBits >= CONVINCING_PREAMBLE_BITS;
    if (this.sync || syncWordOf(word.low & 0xffff)) return true;
    return !word.isSteadyTone && (word.isClean || word.ebN0Db > (burst?.ebN0Db ?? 0) - MAX_FALL_DB);
  }

  private startWithinWord(tracker: Tracker): MessageStart | undefined {
    const { period } = tracker;
    const doubtful = !this.word.isPresent || (this.opening && this.preambleBits < CONVINCING_PREAMBLE_BITS);
    this.hunter.restartAt(Math.max(this.framedTime + period, this.wordStartTime - 2 * period));
    for (let start; (start = this.nextStart(tracker.time - (SEARCH_AHEAD_BITS + 0.25) * period));) {
      const preambleTime = start.tracker.time - (SYNC_BITS + start.preambleBits) * period;
      const convincing = start.preambleBits >= CONVINCING_PREAMBLE_BITS;
      if (doubtful || convincing || preambleTime < this.wordStartTime + period / 2) return start;
    }
    return undefined;
  }

  private report(word: WordReader, end: Tracker, status: ReceivedCodeword['status']): void {
    const { history } = this;
    const begun = this.burst?.startTime;
    const startTime = begun ?? this.opening?.signalTime ?? this.wordStartTime;
    const { ebN0Db } = word;
    this.burst = { startTime, tail: end.fork(1), idleBits: 0, ebN0Db };
    this.opening = undefined;
    this.reportedTime = this.framedTime = end.time;
    this.listener.codeword?.({
      value: word.value,
      status,
      startSample: history.toInputSample(this.wordStartTime),
      endSample: history.toInputSample(end.time),
      sync: this.sync?.name,
      french: this.sync?.french ?? false,
      preambleBits: this.preambleBits,
      burstStartSample: begun === undefined ? history.toInputSample(startTime) : undefined,
      ebN0Db,
    });
  }

  private reportEarly(tracker: Tracker, sync: SyncWord): void {
    if (!this.listener.early || !this.word.isPresent) return;
    const endTime = tracker.time + (CODEWORD_BITS - INFORMATION_BITS) * tracker.period;
    this.listener.early({
      information: this.word.value >> 16n,
      startSample: this.history.toInputSample(this.wordStartTime),
      endSample: this.history.toInputSample(endTime),
      sync: sync.name,
      french: sync.french,
    });
  }

  private endBurst(latestTime: number): void {
    const { burst, history } = this;
    this.burst = undefined;
    if (!burst || !this.listener.burstEnd) return;
    const { tail } = burst;
    const trail = followSignal(tail, Math.round((latestTime - tail.time) / tail.period));
    const cutOff = trail.time > this.inputEndTime - tail.period;
    this.listener.burstEnd({
      startSample: history.toInputSample(burst.startTime),
      endSample: history.toInputSample(trail.time),
      trailingBits: burst.idleBits + trail.bits.length,
      followedBy: cutOff ? 'end' : trail.silentBeyond ? 'silence' : 'sound',
    });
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
