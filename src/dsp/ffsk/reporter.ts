import { CODEWORD_BITS, INFORMATION_BITS } from '../../codec/mpt1327/codeword';
import { followSignal } from './burst-edges';
import type { FfskListener, ReceivedCodeword } from './events';
import type { History } from './history';
import type { SyncWord } from './sync-words';
import type { Tracker } from './tracker';
import type { WordReader } from './word-reader';

/** Where a word begins, and what led into it. */
export interface Position {
  time: number;
  sync?: SyncWord;
  preambleBits: number;
  /** Set when a newly found sync sequence is all that vouches for the word: when its FFSK began. */
  signalTime?: number;
}

interface Burst {
  startTime: number;
  /** Stands as far on as the burst is known to last, `idleBits` after its last codeword. */
  tail: Tracker;
  idleBits: number;
}

/** Gathers words into bursts, and tells the listener of both in the input's own sample count. */
export class Reporter {
  /** The latest word's. */
  ebN0Db = 0;
  private burst?: Burst;
  private held?: ReceivedCodeword;

  constructor(
    private readonly history: History,
    private readonly listener: FfskListener,
  ) {}

  /** A `tentative` word waits for the next, in case it proves to be out of step. */
  codeword(
    word: WordReader,
    at: Position,
    end: Tracker,
    status: ReceivedCodeword['status'],
    tentative = false,
  ): void {
    const { history, burst } = this;
    const startTime = burst?.startTime ?? at.signalTime ?? at.time;
    this.release();
    this.burst = { startTime, tail: end.fork(1), idleBits: 0 };
    this.ebN0Db = word.ebN0Db;
    this.held = {
      value: word.value,
      status,
      startSample: history.toInputSample(at.time),
      endSample: history.toInputSample(end.time),
      sync: at.sync?.name,
      french: at.sync?.french ?? false,
      preambleBits: at.preambleBits,
      burstStartSample: burst ? undefined : history.toInputSample(startTime),
      ebN0Db: this.ebN0Db,
      amplitude: end.amplitude,
      phaseRad: end.phaseRad,
    };
    if (!tentative) this.release();
  }

  early(word: WordReader, { time, sync }: Position, tracker: Tracker): void {
    if (!sync || !this.listener.early || !word.isPresent) return;
    const endTime = tracker.time + (CODEWORD_BITS - INFORMATION_BITS) * tracker.period;
    this.listener.early({
      information: word.value >> 16n,
      startSample: this.history.toInputSample(time),
      endSample: this.history.toInputSample(endTime),
      sync: sync.name,
      french: sync.french,
    });
  }

  /** Lengthens the burst by a word's worth of reversals. Returns how many bits have now followed its last codeword. */
  idle(end: Tracker): number {
    this.release();
    if (!this.burst) return 0;
    this.burst.tail = end.fork(1);
    return (this.burst.idleBits += CODEWORD_BITS);
  }

  /** A message that began at `messageTime` has been found, in FFSK that goes back to `signalTime`. */
  newMessage(messageTime: number, signalTime: number): void {
    const { history, held, burst } = this;
    const margin = history.samplesPerBit / 2;
    if (held && held.endSample > history.toInputSample(messageTime + margin)) this.held = undefined;
    if (burst && signalTime > burst.tail.time + margin) this.endBurst(signalTime, Infinity);
    this.release();
  }

  /** The burst, if there is one, ended by `latestTime`. */
  endBurst(latestTime: number, inputEndTime: number): void {
    const { burst, history } = this;
    this.release();
    this.burst = undefined;
    if (!burst || !this.listener.burstEnd) return;
    const { tail } = burst;
    const trail = followSignal(tail, Math.round((latestTime - tail.time) / tail.period));
    const cutOff = trail.time > inputEndTime - tail.period;
    this.listener.burstEnd({
      startSample: history.toInputSample(burst.startTime),
      endSample: history.toInputSample(trail.time),
      trailingBits: burst.idleBits + trail.bits.length,
      followedBy: cutOff ? 'end' : trail.silentBeyond ? 'silence' : 'sound',
    });
  }

  private release(): void {
    const { held } = this;
    this.held = undefined;
    if (held) this.listener.codeword?.(held);
  }
}
