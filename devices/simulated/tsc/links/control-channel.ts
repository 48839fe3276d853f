import {
  CODEWORD_BITS,
  encode,
  type Message,
  message,
  messageBits,
  SYNC,
  toBits,
  withFields,
} from '../../../../src/codec/mpt1327';
import type { Heard } from '../air/receiver';
import type { ControlChannel, RadioChannel } from '../model';
import { BIT_S } from '../scheduler';
import { Frames } from './frames';
import { type Outgoing, SimulatedLink } from './link';

/** AHY with both idents DUMMYI withdraws a slot and addresses nobody (7.2.5). */
const DUMMY_AHOY = message('AHY');

/** Evens out the data codewords (3.3.3.2), and sets RSA in those that end a slot (7.2.5 c). */
function slotted(data: Message[], demandsReply: boolean): Message[] {
  const even = data.length % 2 ? [...data, message('FILLER')] : data;
  return even.map((word, index) => {
    const RSA = demandsReply && index === even.length - 1 ? 0 : 1;
    return index % 2 ? withFields(word, { RSA }) : word;
  });
}

export class SimulatedControlChannel extends SimulatedLink implements ControlChannel {
  readonly kind = 'control';
  readonly frames = new Frames();
  radio?: RadioChannel;
  startedS = 0;
  private isStopping = false;
  private atSlotStart = false;
  /** The rest of the message that is being sent. */
  private following: Message[] = [];
  private slotsToReserve = 0;
  private returnSlot: 'empty' | 'message' | 'collision' = 'empty';
  private system?: { sys: number; ccsc: Message };

  get chan(): number {
    return (this.radio ?? this.site.home).chan;
  }

  start(radio: RadioChannel): void {
    const { clock, policy, taps } = this.tsc;
    this.radio = radio;
    radio.control = this;
    this.startedS = clock.nowS;
    this.isStopping = this.atSlotStart = false;
    this.frames.slotsLeft = 0;
    radio.transmitter.begin(taps.modulated(messageBits(SYNC, []), 'start-up'), policy.letBits.control);
  }

  stop(): void {
    this.isStopping = true;
  }

  signal(): void {
    const { transmitter } = this.radio!;
    if (!transmitter.needsBits) return;
    if (this.atSlotStart && this.isStopping && this.following.length === 0) {
      transmitter.append(this.tsc.taps.modulated([0], 'hang-over'));
      this.radio = this.radio!.control = undefined;
      return;
    }
    const word = this.atSlotStart ? this.firstOfSlot() : this.secondOfSlot();
    const part = word.name === 'CCSC' ? 'system-codeword' : 'codeword';
    transmitter.append(this.tsc.taps.modulated(toBits(encode(word)), part));
    this.atSlotStart = !this.atSlotStart;
  }

  override receive(heard: Heard): void {
    this.returnSlot = 'message';
    super.receive(heard);
  }

  protected unsolicited(heard: Heard): void {
    this.tsc.requests.receive(heard, this);
  }

  private firstOfSlot(): Message {
    const { sys } = this.site;
    if (this.system?.sys !== sys) this.system = { sys, ccsc: message('CCSC', { SYS: sys }) };
    return this.following.shift() ?? this.tsc.taps.sent([this.system.ccsc], this)[0];
  }

  /** By now the last return slot has been decoded, and any unit that is using this one is on the air. */
  private secondOfSlot(): Message {
    if (this.returnSlot === 'collision') this.tsc.events.emit('collision', this);
    this.frames.advance(this.returnSlot);
    this.returnSlot = this.radio!.receiver.hasCarrier && !this.awaitsReply ? 'collision' : 'empty';
    if (this.following.length === 0) this.following = this.nextMessage();
    return this.following.shift()!;
  }

  private nextMessage(): Message[] {
    const { policy, taps } = this.tsc;
    const outgoing = this.reservation() ?? this.takeNext() ?? { words: [policy.idleMessage(this)] };
    const [address, ...data] = outgoing.words;
    // No new frame is offered on a channel that is about to carry a call (6.1.1).
    const marked = this.radio!.traffic ? address : this.frames.mark(address, policy.frameSlots);
    const words = [marked, ...slotted(data, outgoing.demand !== undefined)];
    this.slotsToReserve += (outgoing.demand?.slots ?? 1) - 1;
    this.markSent(outgoing, this.radio!.transmitter.endS + words.length * CODEWORD_BITS * BIT_S);
    const tapped = taps.sent(words, this);
    return tapped.length > 0 ? [...tapped] : [this.frames.mark(policy.aloha(this), policy.frameSlots)];
  }

  /** A demand withdraws only the next slot, so each further slot of the reply is withdrawn in turn. */
  private reservation(): Outgoing | undefined {
    if (this.slotsToReserve === 0) return undefined;
    this.slotsToReserve--;
    return { words: [DUMMY_AHOY] };
  }
}
