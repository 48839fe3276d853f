import {
  type AlohaName,
  appliesTo,
  frameSlots,
  hasAlohaNumber,
  invites,
  IPFIXI,
  isAloha,
  isRequest,
  type Message,
} from '../../codec/mpt1327';
import type { Random } from '../../dsp/random';
import { respondent } from '../addressing';
import { CODEWORD_S, SLOT_S } from '../timing';
import type { Link } from './link';
import type { LiveChannel, SlotStart } from './live-channel';
import type { Request } from './request';
import type { Unit } from './unit';

const HALF_SLOT_S = SLOT_S / 2;

/** One attempt at random access, by MPT 1327 7.3. */
export class Access {
  private chosenS?: number;
  /** No frame marker that ends before this may be used (7.3.5, 7.3.8). */
  private notBeforeS: number;
  private firstTry: boolean;

  constructor(
    private readonly link: Link,
    private readonly radio: Unit,
    private readonly random: Random,
    readonly request: Request,
    notBeforeS: number,
  ) {
    this.notBeforeS = notBeforeS;
    this.firstTry = radio.behaviour.slot === 'next' && link.reach !== 'none';
  }

  /** Whether the function of an Aloha message invites the request (7.3.2). */
  isInvitedBy(aloha: AlohaName): boolean {
    const { message } = this.request;
    return isRequest(message) ? invites(aloha, message) : aloha !== 'ALHE' && aloha !== 'ALHR';
  }

  /** A slot that was chosen on one control channel means nothing on another (7.4.2). */
  changeChannel(): void {
    this.chosenS = undefined;
  }

  /** Gives up after the time-out TC. */
  tick(nowS: number): void {
    if (nowS > this.request.madeAtS + this.link.trunking.timers.tcS) this.request.seekingAccess = false;
  }

  slot(channel: LiveChannel, slot: SlotStart): void {
    const { request } = this;
    const { startS, message } = slot;
    if (this.chosenS !== undefined && startS > this.chosenS + HALF_SLOT_S) this.chosenS = undefined;
    if (request.isAnsweredBy(message, startS - CODEWORD_S)) return;
    if (this.chosenS === undefined && startS > this.notBeforeS - HALF_SLOT_S) {
      if (request.transmissions.length >= request.maxTransmissions) request.seekingAccess = false;
      else this.choose(channel, slot);
    }
    if (this.chosenS === undefined || startS < this.chosenS - HALF_SLOT_S) return;
    this.chosenS = undefined;
    if (this.link.reach === 'none') this.verify(channel, slot);
    else if (this.mayUse(slot)) this.transmit(channel, startS);
  }

  /** Sends the request in the return slot that starts at `slotS`, and waits WAIT+1 slots after it. */
  transmit(channel: LiveChannel, slotS: number): void {
    const sent = this.radio.transmitter.inWindow(channel, [this.request.word], slotS, false);
    if (!sent) return;
    const { waitSlots } = channel;
    this.request.transmissions.push({ sent, waitSlots });
    // Two units that have clashed do not keep step for ever, even in frames of one slot.
    const dither = this.request.transmissions.at(-2)?.sent.clashed ? this.random.below(3) : 0;
    const slots = 1 + waitSlots + 1 + this.radio.behaviour.patienceSlots + dither;
    this.notBeforeS = Math.max(this.notBeforeS, slotS + slots * SLOT_S);
    this.firstTry = false;
  }

  private choose(channel: LiveChannel, slot: SlotStart): void {
    const { startS, message } = slot;
    const { firstTry } = this;
    this.firstTry = false;
    if (!this.isAdmitted(channel)) return;
    if (firstTry && startS < channel.frameEndS - HALF_SLOT_S && this.mayUse(slot)) {
      this.chosenS = startS;
      return;
    }
    const slots = slot.rsa === undefined ? frameSlots(message) : 0;
    if (slots === 0) return;
    this.notBeforeS = startS + slots * SLOT_S;
    this.chosenS = startS + this.pick(startS, slots) * SLOT_S;
    if (this.link.reach === 'none') this.transmit(channel, this.chosenS);
  }

  /** A slow bench picks among the slots that it can still reach, or else counts on another frame to follow. */
  private pick(frameS: number, slots: number): number {
    const { air, reach } = this.link;
    const first =
      reach === 'none'
        ? Math.max(0, Math.ceil((air.earliestS - frameS) / SLOT_S)) +
          (this.link.foresight?.shiftOf(this.name) ?? 0)
        : 0;
    // Any slot is a legal draw, so a unit keeps to the one that it is testing until that has had a fair chance.
    const { transmissions } = this.request;
    const isTesting = transmissions.length < 3 && transmissions.every(({ sent }) => !sent.clashed);
    const wish =
      isTesting && (transmissions.length === 0 || this.radio.behaviour.slot !== 'next')
        ? this.radio.behaviour.slot
        : 'random';
    const clashes = reach === 'none' ? transmissions.filter(({ sent }) => sent.clashed).length : 0;
    if (clashes > 0) return first + this.random.below(Math.max(slots - first, 3 * clashes));
    if (wish === 'first' || first >= slots) return first;
    return wish === 'last' ? slots - 1 : first + this.random.below(slots - first);
  }

  private get name(): string {
    return `${this.radio.name} ${this.radio.requests.indexOf(this.request)}`;
  }

  /** A slow bench sends before it can know that its slot is still free. */
  private verify(channel: LiveChannel, slot: SlotStart): void {
    if (slot.startS < channel.frameEndS - HALF_SLOT_S && this.mayUse(slot)) return;
    const sent = this.request.transmissions.at(-1)?.sent;
    // No real unit would have sent it, so the TSC need not answer. It does harm only in the slot of a reply.
    if (sent?.clashed && respondent(slot.message)) this.link.foresight?.misplaced(this.name);
    else if (sent) sent.doubtful = true;
  }

  /** 7.3.1 and 7.3.2. Until it hears an Aloha message, a unit assumes ALHX with no subdivision. */
  private isAdmitted({ aloha }: LiveChannel): boolean {
    if (!aloha) return this.isInvitedBy('ALHX');
    return (
      this.isInvitedBy(aloha.name) &&
      (this.appliesToUnit(aloha) || (this.request.isEmergency && aloha.fields.M < 20))
    );
  }

  private appliesToUnit(aloha: Message<AlohaName>): boolean {
    const { address, groups } = this.radio;
    return (aloha.fields.M === 20 ? [address, ...groups] : [address]).some((own) => appliesTo(aloha, own));
  }

  /** The check for a withdrawn slot (7.3.6). A message that demands this unit's reply is answered elsewhere. */
  private mayUse({ message, rsa }: SlotStart): boolean {
    if (this.radio.is(respondent(message))) return false;
    if (rsa !== undefined) return rsa === 1;
    if (isAloha(message)) return message.fields.M !== 20 || this.appliesToUnit(message);
    const { name, fields } = message;
    if (name === 'GTC') return !this.radio.obeys(message);
    if (name === 'AHY') return fields.AD === 1;
    if (name === 'AHYQ') return fields.IDENT2 === IPFIXI;
    if (name === 'MOVE') return !this.radio.obeys(message);
    return hasAlohaNumber(message) || name === 'MARK' || name === 'BCAST' || name === 'HEAD';
  }
}
