import {
  type Address,
  ALLI,
  appliesTo,
  type Codeword,
  type ExtendedAddress,
  fieldOf,
  HOOK_STATUS,
  isAloha,
  isRequest,
  matches,
  type Message,
  message,
  sameAddress,
  TSCI,
} from '../../codec/mpt1327';
import type { Random } from '../../dsp/random';
import { calledIn, callerIn, identsFor, respondent } from '../addressing';
import type { Span } from '../heard/spans';
import type { Heard } from '../heard/transcript';
import { matchesAny } from '../responses';
import { Access } from './access';
import { type Behaviour, usualBehaviour } from './behaviour';
import { Call } from './call';
import type { Link } from './link';
import type { Demand, LiveChannel, SlotStart } from './live-channel';
import { REPLY_POLICIES, type ReplyPolicy } from './replies';
import { Request } from './request';
import { Transmitter } from './transmitter';
import type { Unit } from './unit';

/** TB and TP in MPT 1347 6.4. */
const BARRED_S = 2;
const PERIODIC_S = 5;
/** How long a unit waits on the channel that it was sent to, before it hunts for another. */
const DIRECTED_S = 1;

/** How long a unit remembers that it has rung. */
const RINGING_S = 8;

/** An emulated radio unit. */
export class Radio implements Unit {
  behaviour: Behaviour = usualBehaviour();
  readonly groups: Address[] = [];
  /** Asked before the usual ones, first to last. */
  readonly policies: ReplyPolicy[] = [];
  /** Told of each checked message that the unit hears. */
  readonly listeners: ((heard: Heard) => void)[] = [];
  readonly transmitter: Transmitter;
  /** The latest call maintenance parameters that were broadcast (MPT 1327 9.2.2.6). */
  maintenance = { PON: 0, PER: 0, IVAL: PERIODIC_S, ID: 0 };
  /** The control channel that it is on, or will return to. */
  control?: LiveChannel;
  /** The full called address of its extended addressing request, which it gives in answer to AHYC. */
  dialled?: ExtendedAddress;
  /** Every request that it has made. */
  readonly requests: Request[] = [];
  /** The call that it is in, and the last that it was in. */
  call?: Call;
  lastCall?: Call;
  /** After a refusal it may not ask again before this (9.2.1.4). */
  barredUntilS = 0;
  /** Until then the TSC may still be busy with the unit's last call or request, so no plan uses it. */
  restsUntilS = 0;
  isRegistered = false;
  /** How many requests it has made. */
  requestCount = 0;
  private ringing?: { sinceS: number; hook?: keyof typeof HOOK_STATUS };
  private access?: Access;
  private directedUntilS = 0;
  /** Until then it is still on the traffic channel, and cannot hear a repeat of the GTC that sent it there. */
  private disconnectingUntilS = 0;

  constructor(
    private readonly link: Link,
    readonly name: string,
    readonly address: Address,
    private readonly random: Random,
    private readonly channels: readonly LiveChannel[],
    /** The channels on which it hunts for a control channel. */
    public hunt: readonly LiveChannel[],
  ) {
    this.transmitter = new Transmitter(link, this);
  }

  get trunking(): Link['trunking'] {
    return this.link.trunking;
  }

  /** Its latest request. */
  get request(): Request | undefined {
    return this.requests.at(-1);
  }

  is(address: Address | undefined): boolean {
    return address !== undefined && sameAddress(address, this.address);
  }

  get readiness(): Behaviour['whenCalled'] {
    const { whenCalled } = this.behaviour;
    if (this.ringing?.hook) return this.ringing.hook === 'offHook' ? 'accepts' : 'is busy';
    return whenCalled === 'accepts' && this.link.ringsFirst ? 'alerts' : whenCalled;
  }

  /** Behaves as usual again, and belongs to no group. */
  reset(): void {
    this.behaviour = usualBehaviour();
    this.policies.length = this.listeners.length = this.groups.length = 0;
    this.dialled = this.ringing = undefined;
  }

  /** The TSC has been reset, and holds nothing of this unit's. */
  forget(): void {
    if (this.request) this.request.seekingAccess = false;
    this.requests.length = 0;
    this.call = undefined;
    this.isRegistered = false;
  }

  /** Starts random access, and gives up any attempt that was under way. */
  send(word: Message | Codeword, maxTransmissions?: number): Request {
    if (this.request) this.request.seekingAccess = false;
    const request = new Request(word, this.link.air.nowS, maxTransmissions);
    const isBarred = ['RQS', 'RQQ', 'RQC', 'RQT', 'RQD'].includes(request.message.name);
    this.access = new Access(this.link, this, this.random, request, isBarred ? this.barredUntilS : 0);
    const open = this.requests.filter(
      ({ isOpen, message: held }) =>
        isOpen &&
        (request.message.name === 'RQE' ||
          !isRequest(held) ||
          identsFor(held).IDENT1 === fieldOf(request.message, 'IDENT1')),
    );
    if (['RQX', 'RQE'].includes(request.message.name))
      for (const earlier of open) earlier.cancellation = request;
    this.requests.push(request);
    this.requestCount++;
    return request;
  }

  /** Goes on-hook and back to the control channel. Gives the time of its Disconnect messages, if it sent any. */
  hangUp(): Span | undefined {
    const { call } = this;
    this.call = undefined;
    const sent = call?.isParty ? call.disconnect() : undefined;
    this.disconnectingUntilS = sent?.endS ?? 0;
    return sent;
  }

  /** Whether a GTC (9.2.2.5) or MOVE (7.4.2) sends this unit to another channel. */
  obeys(command: Message<'GTC' | 'MOVE'>): boolean {
    if (command.name === 'MOVE') {
      return [this.address, ...(command.fields.M === 20 ? this.groups : [])].some((own) =>
        appliesTo(command, own),
      );
    }
    const { request } = this;
    // Rule 1: nothing but its own response may take a unit away from an unanswered emergency request.
    if (!this.call && request?.isEmergency && request.seekingAccess)
      return matchesAny(command, request.validResponses);
    const [called, caller] = [calledIn(command.fields), callerIn(command.fields)];
    if (this.is(called) || this.is(caller)) return true;
    const waiting = this.call ? undefined : this.requests.findLast(({ isOpen }) => isOpen);
    if (called.ident === ALLI) return !waiting?.isEmergency;
    const wanted =
      !waiting || ('IDENT1' in waiting.message.fields && waiting.message.fields.IDENT1 === called.ident);
    return wanted && this.groups.some((group) => sameAddress(group, called));
  }

  tick(nowS: number): void {
    this.seeking?.tick(nowS);
    const { ringing, behaviour } = this;
    if (!ringing) return;
    const hook = behaviour.afterRinging ?? (behaviour.whenCalled === 'accepts' ? 'offHook' : undefined);
    if (this.call || nowS > ringing.sinceS + RINGING_S) {
      if (ringing.hook && this.request?.message.name === 'RQQ') this.request.abandon();
      this.ringing = undefined;
    } else if (hook && !ringing.hook && !this.seeking && nowS > ringing.sinceS + behaviour.ringsForS) {
      ringing.hook = hook;
      this.link.hasRung = true;
      this.send(
        message('RQQ', {
          PFIX: this.address.prefix,
          IDENT1: TSCI,
          IDENT2: this.address.ident,
          STATUS: HOOK_STATUS[hook],
        }),
      );
    }
  }

  slot(channel: LiveChannel, slot: SlotStart): void {
    if (this.isTunedTo(channel) && !this.call && slot.startS > this.disconnectingUntilS)
      this.seeking?.slot(channel, slot);
  }

  isNamedIn({ message }: Demand): boolean {
    return this.is(respondent(message)) || (message.name === 'AHYP' && this.isCalledIn(message));
  }

  mustAnswer(channel: LiveChannel, demand: Demand): boolean {
    return (
      this.isTunedTo(channel) && demand.onTraffic === (this.call !== undefined) && this.isNamedIn(demand)
    );
  }

  answer(channel: LiveChannel, demand: Demand): void {
    const { message, replyFromS, onTraffic } = demand;
    if (this.behaviour.deafFor > 0) return void this.behaviour.deafFor--;
    if (message.name === 'AHYX') this.ringing = undefined;
    if (this.readiness === 'alerts' && matches(message, { name: 'AHY', fields: { POINT: 0, CHECK: 1 } }))
      this.ringing ??= { sinceS: replyFromS };
    if (isAloha(message) && this.seeking?.isInvitedBy(message.name))
      return this.seeking.transmit(channel, replyFromS);
    for (const policy of [...this.policies, ...REPLY_POLICIES]) {
      const reply = policy(this, demand);
      if (reply?.length) this.transmitter.inWindow(channel, reply, replyFromS, onTraffic);
      if (reply) return;
    }
  }

  hear(channel: LiveChannel, heard: Heard): void {
    if (!this.isTunedTo(channel) || heard.onTraffic !== (this.call !== undefined)) return;
    if (this.call) this.hearOnTraffic(this.call, heard);
    else this.hearOnControl(heard);
    for (const listener of this.listeners) listener(heard);
  }

  private get seeking(): Access | undefined {
    return this.access?.request.seekingAccess ? this.access : undefined;
  }

  private isTunedTo(channel: LiveChannel): boolean {
    return this.behaviour.switchedOn && channel === (this.call ? this.call.channel : this.control);
  }

  private isLeaving({ fields }: Message<'GTC'>, atS: number): boolean {
    const left = this.lastCall?.gtc.message.fields;
    const isRepeat = (['CHAN', 'IDENT1', 'IDENT2'] as const).every(
      (field) => fields[field] === left?.[field],
    );
    return isRepeat && atS < this.disconnectingUntilS;
  }

  /** 9.2.3.2 B. */
  private isCalledIn({ fields }: Message<'AHYP'>): boolean {
    return fields.IDENT1 === ALLI || fields.IDENT1 === this.call?.gtc.message.fields.IDENT1;
  }

  /** Hunts (6.2.1.1). A traffic channel that has become a control channel again carries no call. */
  acquire(channel: LiveChannel): void {
    if (this.call?.channel === channel && channel.controlSinceS > this.call.gtc.endS) this.call = undefined;
    const isSettled =
      channel === this.control || this.control?.isControl || this.link.air.nowS < this.directedUntilS;
    if (!isSettled && channel !== this.control && this.hunt.includes(channel)) this.tune(channel);
  }

  private tune(channel: LiveChannel): void {
    this.control = channel;
    this.access?.changeChannel();
  }

  private goToControl(chan: number): void {
    const channel = chan === 0 ? undefined : this.channelFor(chan);
    if (!channel) return;
    this.tune(channel);
    this.directedUntilS = this.link.air.nowS + DIRECTED_S;
  }

  private channelFor(chan: number): LiveChannel | undefined {
    return this.channels.find((channel) => channel.chan === chan);
  }

  private hearOnControl(heard: Heard): void {
    const { message } = heard;
    for (const request of this.requests) if (!request.conclusion) request.hear(heard);
    const refused = this.request?.conclusion === heard && message.name !== 'GTC' && message.name !== 'ACK';
    if (refused && message.name !== 'AHYX') this.barredUntilS = heard.endS + BARRED_S;
    if (message.name === 'MOVE' && this.obeys(message)) this.goToControl(message.fields.CONT);
    if (message.name === 'GTC' && this.obeys(message) && !this.isLeaving(message, heard.startS)) {
      this.call = this.lastCall = new Call(
        this.link,
        this,
        { ...heard, message },
        this.channelFor(message.fields.CHAN),
      );
    }
    if (message.name === 'BCAST' && message.fields.SYSDEF === 2) {
      const { PON = 0, PER = 0, IVAL = 0, ID = 0 } = message.fields;
      this.maintenance = { PON, PER, IVAL, ID };
    }
  }

  private hearOnTraffic(call: Call, { message, endS }: Heard): void {
    if (call.isMutedBy(message)) call.maySpeak = false;
    if (message.name === 'GTC' && this.obeys(message)) {
      call.channel = this.channelFor(message.fields.CHAN);
      call.sinceS = endS;
      call.maySpeak = message.fields.IDENT1 !== ALLI || call.isCaller;
    }
    if (!call.isEndedBy(message)) return;
    this.call = undefined;
    if (message.name === 'CLEAR') this.goToControl(message.fields.CONT);
  }
}
