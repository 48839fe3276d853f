import { BenchTrouble } from '../../bench/verdict';
import {
  dataCodewordCount,
  decode,
  fieldOf,
  frameSlots,
  isAddressCodeword,
  isAloha,
  WAIT_SLOTS,
  withCheckBits,
  type AlohaName,
  type Codeword,
  type Message,
} from '../../codec/mpt1327';
import type { EarlyCodeword } from '../../dsp/ffsk';
import { Reader } from '../heard/reader';
import type { Span } from '../heard/spans';
import { emptyChannel, isRelayed, type Channel, type Heard, type Word } from '../heard/transcript';
import { ASSUMED_WAIT_SLOTS, CODEWORD_S, SLOT_S } from '../timing';
import type { Link } from './link';
import { Transceiver } from './transceiver';

/** Two slots may be displaced by data codewords, and one more lost. */
const CONTROL_LAPSE_S = 4.5 * SLOT_S;

/** The end of a forward control slot, which is the start of a return slot. */
export interface SlotStart {
  startS: number;
  /** The address codeword of the message that fills the slot just ended. */
  message: Message;
  /** If the slot ended with a data codeword: its Return Slot Access flag. */
  rsa?: number;
}

/** A forward message, at the moment when a reply to it has to be decided. */
export interface Demand {
  message: Message;
  /** A slow bench has to decide before the last of an even number of data codewords, and takes it as good. */
  data: readonly (Message | undefined)[];
  onTraffic: boolean;
  /** The time that the reply's window is measured from. */
  replyFromS: number;
}

/** `slot` and `demand` are urgent, and on a slow bench come before the check bits. `message` has been checked. */
export interface ChannelListener {
  slot(channel: LiveChannel, slot: SlotStart): void;
  demand(channel: LiveChannel, demand: Demand): void;
  message(channel: LiveChannel, heard: Heard): void;
}

/** One radio channel of a live bench, with what any unit that listens to it knows. */
export class LiveChannel {
  readonly heard: Channel;
  readonly transceiver: Transceiver;
  /** The latest Aloha message, which says who may send what (MPT 1327 7.3.1, 7.3.2). */
  aloha?: Message<AlohaName>;
  frameEndS = -Infinity;
  /** When the present run of control signalling began. */
  controlSinceS = Infinity;
  private controlUntilS = -Infinity;
  /** What a transmission was decided on, until the check bits bear it out. */
  private guess?: { value?: Codeword };

  constructor(
    private readonly link: Link,
    readonly lane: number,
    private readonly listener: ChannelListener,
  ) {
    const { air, transcript, reach } = link;
    this.heard = emptyChannel(air.port.lanes[lane].chan, true);
    transcript.channels.push(this.heard);
    const reader = new Reader(transcript, this.heard, 'forward', air.port.sampleRate, {
      fromS: air.nowS,
      word: (word, heard) => this.hearWord(word, heard),
      message: (heard) => this.isEcho(heard) || listener.message(this, heard),
      ...(reach === 'information bits' && { early: (word, span) => this.hearEarly(word, span) }),
    });
    this.transceiver = new Transceiver(link, lane, this.heard, (audio) => reader.push(audio));
  }

  get chan(): number | undefined {
    return this.heard.chan;
  }

  get isControl(): boolean {
    return this.link.air.nowS < this.controlUntilS;
  }

  /** The start of the return slot that is nearest to a time. */
  nearestSlotS(atS: number): number {
    const lastS = this.controlUntilS - CONTROL_LAPSE_S;
    return Number.isFinite(lastS) ? lastS + Math.round((atS - lastS) / SLOT_S) * SLOT_S : atS;
  }

  get waitSlots(): number {
    return this.aloha ? WAIT_SLOTS[this.aloha.fields.WT] : ASSUMED_WAIT_SLOTS;
  }

  private isEcho(heard: Pick<Heard, 'startS' | 'value' | 'onTraffic'>): boolean {
    return heard.onTraffic && isRelayed(this.link.transcript, { ...heard, channel: this.heard });
  }

  private hearEarly({ information, sync }: EarlyCodeword, { startS, endS }: Span): void {
    const value = withCheckBits(Number(information));
    const onTraffic = sync === 'SYNT';
    if (!isAddressCodeword(value) || this.isEcho({ startS, value, onTraffic })) return;
    this.guessing({ value }, () => this.hearAddress(decode(value, 'forward'), endS, onTraffic));
  }

  private hearWord(word: Word, heard?: Heard): void {
    this.verifyGuess(word);
    if (heard?.startS === word.startS) {
      if (this.link.reach === 'information bits' || this.isEcho(heard)) return;
      this.hearAddress(heard.message, word.endS, heard.onTraffic);
    } else if (heard) {
      this.hearData(heard, word);
    }
  }

  private hearAddress(message: Message, endS: number, onTraffic: boolean): void {
    if (onTraffic) this.controlUntilS = -Infinity;
    else this.noteControl(message, endS);
    if (dataCodewordCount(message) === 0) {
      this.listener.demand(this, { message, data: [], onTraffic, replyFromS: endS });
    }
    if (!onTraffic) this.listener.slot(this, { startS: endS, message });
  }

  private noteControl(message: Message, endS: number): void {
    if (!this.isControl) {
      this.controlSinceS = endS;
      this.aloha = undefined;
      this.frameEndS = -Infinity;
    }
    this.controlUntilS = endS + CONTROL_LAPSE_S;
    if (isAloha(message)) this.aloha = message;
    if (frameSlots(message) > 0) this.frameEndS = endS + frameSlots(message) * SLOT_S;
  }

  /** A data codeword, or the filler after the last. */
  private hearData({ message, data, onTraffic, startS }: Heard, word: Word): void {
    const count = dataCodewordCount(message, data[0]);
    const place = Math.round((word.startS - startS) / CODEWORD_S);
    const inTime = this.link.reach !== 'information bits';
    if (place === (inTime || count % 2 === 1 ? count : count - 1)) {
      const withFiller = onTraffic ? count : count + (count % 2);
      const replyFromS = word.endS + (withFiller - place) * CODEWORD_S;
      const demand = (): void => this.listener.demand(this, { message, data, onTraffic, replyFromS });
      if (place < count) this.guessing({}, demand);
      else demand();
    }
    if (inTime && !onTraffic && place % 2 === 0) {
      const rsa = (word.message && fieldOf(word.message, 'RSA')) ?? 0;
      this.listener.slot(this, { startS: word.endS, message, rsa });
    }
  }

  private guessing(guess: { value?: Codeword }, act: () => void): void {
    const before = this.transceiver.transmissions;
    act();
    this.guess = this.transceiver.transmissions > before ? guess : undefined;
  }

  private verifyGuess({ value, status, endS }: Word): void {
    const { guess } = this;
    this.guess = undefined;
    if (!guess || (status === 'valid' && value === (guess.value ?? value))) return;
    const cause = `we answered a codeword at ${endS.toFixed(3)} s before its check bits came, and it failed them.`;
    this.link.abort(new BenchTrouble(cause));
  }
}
