import {
  type Address,
  fieldOf,
  isAcknowledgement,
  isAloha,
  type Message,
} from '../../../../src/codec/mpt1327';
import type { Heard } from '../air/receiver';
import type { Debt, Demand, Link, Site, Tsc, Words } from '../model';
import { type Procedure, until } from '../procedure';
import { BIT_S, SLOT_S } from '../scheduler';

export interface Outgoing {
  words: Message[];
  demand?: Demand;
  /** When its last codeword ends, by the clock of what is heard. It is set as the message goes on the air. */
  endS?: number;
  reply?: Heard;
}

/** The latest reply ends 10 bits after its slots on a control channel, and 17 after on a traffic channel. */
const REPLY_GRACE_S = 40 * BIT_S;

function repliesTo(sent: Message, reply: Message): boolean {
  if (isAloha(sent)) return true;
  if (reply.name === 'SAMIS' || reply.name === 'HEAD') return sent.name === 'AHYC';
  if (!isAcknowledgement(reply)) return false;
  if (
    sent.name === 'HEAD' &&
    reply.fields.PFIX !== sent.fields.PFIX1 &&
    reply.fields.PFIX !== sent.fields.PFIX2
  )
    return false;
  const echoed = sent.name === 'HEAD' ? (['IDENT1'] as const) : (['PFIX', 'IDENT1', 'IDENT2'] as const);
  return echoed.every((field) => fieldOf(sent, field) === reply.fields[field]);
}

function mentions(message: Message, { prefix, ident }: Address): boolean {
  const idents = [fieldOf(message, 'IDENT1'), fieldOf(message, 'IDENT2')];
  return (fieldOf(message, 'PFIX') ?? fieldOf(message, 'PFIX1')) === prefix && idents.includes(ident);
}

export abstract class SimulatedLink implements Link {
  abstract readonly kind: 'control' | 'traffic';
  abstract readonly chan: number;
  readonly debts = new Set<Debt>();
  holdBackUntilS = 0;
  private readonly outbox = new Set<Outgoing>();
  private awaited: Outgoing[] = [];

  constructor(
    readonly tsc: Tsc,
    readonly site: Site,
  ) {}

  post(words: Words): void {
    this.outbox.add({ words: [words].flat() });
  }

  *send(words: Words): Procedure {
    yield* this.transmit({ words: [words].flat() });
  }

  *demand(words: Words, demand: Demand): Procedure<Heard | undefined> {
    for (let tried = 0; tried < (demand.tries ?? this.tsc.policy.tries); tried++) {
      const outgoing: Outgoing = { words: [words].flat(), demand };
      yield* this.transmit(outgoing);
      yield* until(() => !this.isAwaited(outgoing));
      if (outgoing.reply) return outgoing.reply;
    }
    return undefined;
  }

  receive(received: Heard): void {
    if (received.sync !== (this.kind === 'control' ? 'SYNC' : 'SYNT')) return;
    const heard = this.tsc.taps.received(received, this);
    if (!heard) return;
    this.tsc.events.emit('heard', heard, this);
    const asked = this.awaited.find(({ words, demand, endS }) => {
      const inItsSlot = heard.startS > endS! && heard.startS < endS! + SLOT_S;
      return inItsSlot && (demand!.accepts?.(heard.message) ?? repliesTo(words[0], heard.message));
    });
    if (asked) asked.reply = heard;
    else this.unsolicited(heard);
  }

  get isQuiet(): boolean {
    return this.outbox.size === 0 && this.debts.size === 0 && !this.awaitsReply;
  }

  protected abstract unsolicited(heard: Heard): void;

  protected get awaitsReply(): boolean {
    return this.awaited.some((outgoing) => this.isAwaited(outgoing));
  }

  /** Takes the next message to send: responses first, oldest first, and then the rest in turn. */
  protected takeNext(): Outgoing | undefined {
    if (this.outbox.size === 0 && this.debts.size === 0) return undefined;
    this.awaited = this.awaited.filter((outgoing) => this.isAwaited(outgoing));
    // A response is put off only while nothing else can come in its way.
    const isPressed =
      this.debts.size > 1 ||
      [...this.outbox].some(({ words, demand }) => words.length > 1 || (demand?.slots ?? 1) > 1);
    if (isPressed && this.kind === 'control')
      for (const debt of this.debts) debt.dueS = Math.min(debt.dueS, this.tsc.clock.nowS);
    const ready = [...this.outbox].filter(({ words }) => this.canSend(words[0]));
    const debt = [...this.debts].find(({ dueS }) => dueS <= this.tsc.clock.nowS);
    const next = debt
      ? (ready.find(({ words }) => debt.isPaidBy(words[0])) ?? { words: [debt.standIn()] })
      : ready.at(0);
    if (!next) return undefined;
    this.outbox.delete(next);
    for (const owed of this.debts) if (owed.isPaidBy(next.words[0])) this.debts.delete(owed);
    return next;
  }

  protected markSent(outgoing: Outgoing, endS: number): void {
    outgoing.endS = endS + this.tsc.latencyS;
    if (outgoing.demand) this.awaited.push(outgoing);
    this.tsc.events.emit('sent', outgoing.words, this);
  }

  private canSend(message: Message): boolean {
    // ACKI may not stand in for the refusal of RQD (MPT 1347 11.5.7.1).
    if (this.tsc.clock.nowS < this.holdBackUntilS && message.name !== 'ACKX') return false;
    const isEarly = [...this.debts].some((debt) => debt.dueS > this.tsc.clock.nowS && debt.isPaidBy(message));
    return !isEarly && !this.awaited.some(({ demand }) => mentions(message, demand!.from));
  }

  private isAwaited({ reply, endS, demand }: Outgoing): boolean {
    return !reply && this.tsc.clock.nowS < endS! + (demand!.slots ?? 1) * SLOT_S + REPLY_GRACE_S;
  }

  private *transmit(outgoing: Outgoing): Procedure {
    this.outbox.add(outgoing);
    try {
      yield* until(() => outgoing.endS !== undefined);
    } finally {
      this.outbox.delete(outgoing);
    }
  }
}
