import {
  dataCodewordCount,
  decode,
  decodeData,
  isAddressCodeword,
  type Codeword,
  type Direction,
  type Message,
} from '../../codec/mpt1327';
import { type EarlyCodeword, freshReceiver, type ReceivedCodeword, type Receiver } from '../../dsp/ffsk';
import { BIT_S } from '../timing';
import { SoundDetector } from './sound';
import { insert, type Span } from './spans';
import type { Channel, Heard, Transcript, Word } from './transcript';

/** Above this Eb/N0 a receiver makes no errors. */
const CLEAN_DB = 15;
const MAX_REMEMBERED = 4096;

interface ReaderListener {
  /** The port's time at the first sample, if the listening did not begin with the port. */
  fromS?: number;
  /** `heard` is the message that the word belongs to, as far as it has come. */
  word?(word: Word, heard?: Heard): void;
  message?(heard: Heard): void;
  early?(word: EarlyCodeword, span: Span): void;
}

/** Writes one direction of one channel into a transcript. */
export class Reader {
  private readonly receiver: Receiver;
  private readonly sound: SoundDetector;
  /** An idle channel repeats a few codewords for hours, so their meanings are shared. */
  private readonly meanings = new Map<Codeword, Message>();
  /** The message whose data codewords or filler may come next. */
  private open?: Heard;
  private entered = true;

  constructor(
    private readonly transcript: Transcript,
    private readonly channel: Channel,
    private readonly direction: Direction,
    private readonly sampleRate: number,
    private readonly listener: ReaderListener = {},
    makeReceiver = freshReceiver,
  ) {
    this.sound = new SoundDetector(sampleRate, channel.sound[direction], listener.fromS);
    this.receiver = makeReceiver(sampleRate, {
      codeword: (received) => this.take(received),
      early: listener.early && ((word) => listener.early!(word, this.spanOf(word))),
      burstEnd: ({ startSample, endSample, ...rest }) => {
        this.close();
        if (direction === 'return') return;
        channel.bursts.push({ ...this.spanOf({ startSample, endSample }), ...rest });
      },
    });
  }

  push(samples: Float32Array): void {
    this.sound.push(samples);
    this.receiver.push(samples);
  }

  /** Call once, when a recording has ended. */
  flush(): void {
    this.receiver.flush();
  }

  private timeOf(sample: number): number {
    return (this.listener.fromS ?? 0) + sample / this.sampleRate;
  }

  private spanOf({ startSample, endSample }: { startSample: number; endSample: number }): Span {
    return { startS: this.timeOf(startSample), endS: this.timeOf(endSample) };
  }

  private take(received: ReceivedCodeword): void {
    const { value, status, sync, french, preambleBits, burstStartSample } = received;
    const word: Word = {
      value,
      status,
      sync,
      french,
      preambleBits,
      startS: this.timeOf(received.startSample),
      endS: this.timeOf(received.endSample),
      burstStartS: burstStartSample === undefined ? undefined : this.timeOf(burstStartSample),
      clean: received.ebN0Db >= CLEAN_DB,
    };
    if (!this.append(word)) this.begin(word);
    if (this.direction === 'forward') insert(this.channel.words, word);
    else if (status !== 'valid') this.channel.garbled.push(word);
    const { open } = this;
    this.listener.word?.(word, open);
    if (open && open.data.length >= dataCodewordCount(open.message, open.data[0])) this.enter(open);
  }

  /** Takes a word as the next data codeword or the filler of the open message, if it can be. */
  private append(word: Word): boolean {
    const { open } = this;
    const valid = word.status === 'valid';
    if (!open || Math.abs(word.startS - open.endS) > 4 * BIT_S) return false;
    if (valid && (isAddressCodeword(word.value) || endsLikeCcsc(word))) return false;
    const wanted = open.data.length < dataCodewordCount(open.message, open.data[0]);
    if (valid) word.message = decodeData(word.value, open.message, open.data);
    if (!wanted) return word.message !== undefined;
    open.data.push(word.message);
    open.endS = word.endS;
    return true;
  }

  private begin(word: Word): void {
    this.close();
    if (word.status !== 'valid') return;
    const { channel, direction } = this;
    const { value, startS, endS, sync } = word;
    const message = (word.message = this.meaningOf(value));
    if (!isAddressCodeword(value) || !sync) return;
    this.open = { channel, direction, value, message, data: [], startS, endS, onTraffic: sync === 'SYNT' };
    if (direction === 'return') this.open.doubtful = !word.clean;
    this.entered = false;
  }

  private close(): void {
    if (this.open) this.enter(this.open);
    this.open = undefined;
  }

  private enter(heard: Heard): void {
    if (this.entered) return;
    this.entered = true;
    while (heard.data.length < dataCodewordCount(heard.message, heard.data[0])) heard.data.push(undefined);
    insert(this.transcript.messages, heard);
    this.listener.message?.(heard);
  }

  private meaningOf(value: Codeword): Message {
    if (this.meanings.size > MAX_REMEMBERED) this.meanings.clear();
    const message = this.meanings.get(value) ?? decode(value, this.direction);
    this.meanings.set(value, message);
    return message;
  }
}

/** A data codeword's check bits may spell SYNC by chance, but not after a preamble too. */
function endsLikeCcsc({ value }: Word): boolean {
  return (value & 0xffffffffn) === 0xaaaac4d7n;
}
