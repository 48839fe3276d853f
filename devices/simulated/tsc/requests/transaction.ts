import {
  type AcknowledgementName,
  type Address,
  DIVERTI,
  type FieldName,
  fieldOf,
  isAcknowledgement,
  matches,
  type Message,
  message,
  PABXI,
  REGI,
  type RequestName,
  SDMI,
} from '../../../../src/codec/mpt1327';
import type { Heard } from '../air/receiver';
import type { Demand, Link, Transaction, Tsc, Words } from '../model';
import type { Procedure } from '../procedure';
import { SLOT_S } from '../scheduler';

export class SimulatedTransaction<
  Request extends Message<RequestName> = Message<RequestName>,
> implements Transaction<Request> {
  readonly tsc: Tsc;
  readonly caller: Address;
  readonly ident1: number;
  readonly receivedS: number;
  lastHeardS = 0;
  dueS = 0;
  isCancelled = false;
  /** The last ACKI or ACKQ, which also answers a repeat of the request. */
  private progress?: Message;

  constructor(
    readonly request: Request,
    readonly link: Link,
  ) {
    const { name, fields }: Message<RequestName> = request;
    this.tsc = link.tsc;
    this.caller = { prefix: fields.PFIX, ident: name === 'RQR' ? fields.IDENT1 : fields.IDENT2 };
    this.ident1 = name === 'RQR' ? REGI : this.field('EXT') ? PABXI : fields.IDENT1;
    this.receivedS = this.tsc.clock.nowS;
  }

  get idents(): { PFIX: number; IDENT1: number; IDENT2: number } {
    return { PFIX: this.caller.prefix, IDENT1: this.ident1, IDENT2: this.caller.ident };
  }

  get isEmergency(): boolean {
    return this.request.name === 'RQE';
  }

  field(name: FieldName): number {
    return fieldOf(this.request, name) ?? 0;
  }

  owe(): void {
    this.lastHeardS = this.tsc.clock.nowS;
    if (this.link.debts.has(this)) return;
    const delaySlots = this.link.kind === 'control' ? this.tsc.policy.responseDelaySlots : 0;
    this.dueS = this.lastHeardS + delaySlots * SLOT_S;
    this.link.debts.add(this);
  }

  *acknowledge(name: AcknowledgementName, QUAL: number): Procedure {
    const acknowledgement = message(name, { ...this.idents, QUAL });
    if (name === 'ACKI' || name === 'ACKQ') this.progress = acknowledgement;
    yield* this.link.send(acknowledgement);
  }

  *demand(words: Words, options: Omit<Demand, 'from'> = {}): Procedure<Heard | undefined> {
    const reply = yield* this.link.demand(words, { ...options, from: this.caller });
    if (reply) this.lastHeardS = this.tsc.clock.nowS;
    return reply;
  }

  isPaidBy(sent: Message): boolean {
    const { PFIX, IDENT1, IDENT2 } = this.idents;
    const fields = this.idents;
    if (this.request.name === 'RQX') {
      return matches(sent, { name: 'AHYX', fields }) || matches(sent, { name: 'ACK', fields });
    }
    if (this.isEmergency) {
      const isAhoy = matches(sent, { name: 'AHY', fields: { ...fields, E: 1 } });
      return isAhoy || matches(sent, { name: IDENT1 === PABXI ? 'ACKE' : ['ACKE', 'GTC'], fields });
    }
    if (matches(sent, { name: 'AHYC', fields: { PFIX, IDENT1: [SDMI, DIVERTI], IDENT2 } })) return true;
    if (matches(sent, { name: 'ACKT', fields: { PFIX, IDENT2 } })) return true;
    if (matches(sent, { name: 'GTC', fields: { PFIX, IDENT1: IDENT2, IDENT2: IDENT1, D: 0 } })) return true;
    return matches(sent, {
      name: isAcknowledgement(sent) ? sent.name : ['AHY', 'AHYQ', 'AHYC', 'GTC'],
      fields,
    });
  }

  standIn(): Message {
    if (this.isEmergency) return message('ACKE', this.idents);
    if (this.request.name === 'RQX') return message('ACK', { ...this.idents, QUAL: 1 });
    return this.progress ?? message('ACKI', { ...this.idents, QUAL: 1 });
  }
}
