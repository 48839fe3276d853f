import {
  type Address,
  addressBits,
  FIRST_SEGMENT,
  headFor,
  message,
  type Message,
  SDMI,
  type Segment,
  segmentControl,
  TSCI,
  WAIT_SLOTS,
} from '../../../../../src/codec/mpt1327';
import type { Party, Transaction, Tsc } from '../../model';
import type { OptionModule } from '../../option-module';
import { perTsc } from '../../per-tsc';
import { type Procedure, until } from '../../procedure';
import { calledParty } from '../../requests/called-party';
import { deliver } from '../../requests/delivery';
import { abandoned, invalidCall } from '../../requests/refusal';
import { SLOT_S } from '../../scheduler';

type Settings = Parameters<OptionModule<'shortData'>>[1];

const LAST_SEGMENT = 0b111;
/** A unit's timer may run 10 % long. */
const TIMER_SHARE = 1.1;
/** An availability check takes this many slots, and needs a WAIT that leaves room for a HEAD message besides. */
const CHECK_SLOTS = 2;
const ROOMY_WAIT_SLOTS = 5;

/** Carries short data (MPT 1327 14.1, MPT 1347 14.4). */
class Courier {
  groupRepeats = 2;
  /** By called address: until when its units would take a HEAD message for part of the last transaction. */
  readonly busyUntilS = new Map<number, number>();

  constructor(private readonly tsc: Tsc) {}

  *serve(transaction: Transaction): Procedure {
    if (transaction.ident1 === TSCI) yield* this.collect(transaction);
    else yield* this.relay(transaction, yield* calledParty(transaction));
    yield* transaction.acknowledge('ACK', 0);
  }

  *relay(transaction: Transaction, called: Party): Procedure {
    const { clock } = this.tsc;
    const { toGroups, tgiS, tggS, tmS } = this.settings;
    const key = addressBits(called.address);
    if (called.kind === 'group' && !toGroups) throw invalidCall();
    yield* until(() => clock.nowS >= (this.busyUntilS.get(key) ?? 0));
    this.busyUntilS.set(key, Infinity);
    let timerS = called.kind === 'group' ? tggS : (tmS ?? tgiS);
    try {
      if (called.kind === 'unit') yield* this.check(called);
      yield* this.carry(transaction, called);
      if (called.kind === 'unit' && tmS !== undefined) timerS = 0;
    } finally {
      this.busyUntilS.set(key, clock.nowS + TIMER_SHARE * timerS);
      if (transaction.isCancelled && called.kind === 'unit') clock.spawn(this.abort(called));
    }
  }

  /** The whole message is gathered before any of it is sent on, as in the example of 14.5. */
  *carry(transaction: Transaction, called: Party): Procedure {
    for (const segment of yield* this.collect(transaction))
      yield* this.forward(transaction.caller, called, segment);
  }

  /** MPT 1327 14.1.6. */
  *check(called: Party): Procedure {
    const { prefix: PFIX, ident: IDENT1 } = called.address;
    yield* deliver(this.tsc, called, message('AHY', { PFIX, IDENT1, IDENT2: SDMI, D: 1 }));
  }

  /** 14.4.1. `each` is given each segment as soon as it is whole. */
  *collect(transaction: Transaction, each?: (segment: Segment) => Procedure): Procedure<Segment[]> {
    const segments: Segment[] = [];
    let slots = transaction.field('SLOTS');
    for (let DESC = this.settings.multipleSegments ? FIRST_SEGMENT : 0; ; DESC++) {
      const segment = yield* this.demandSegment(transaction, DESC, slots);
      segments.push(segment);
      if (each) yield* each(segment);
      const { NSEG, CSEG } = segmentControl(segment);
      if (NSEG === 0 || DESC === 0 || DESC === LAST_SEGMENT) return segments;
      slots = CSEG ? 3 : 2;
    }
  }

  /** 14.4.4 and 14.4.6. A line takes its data at once. */
  *forward(caller: Address, called: Party, segment: Segment): Procedure {
    const words = [headFor(called.address, caller, segment), ...segment];
    if (called.kind === 'unit') yield* deliver(this.tsc, called, words);
    if (called.kind !== 'group') return;
    for (const { control } of called.sites) {
      for (let sent = 0; sent < this.groupRepeats; sent++) yield* control.send(words);
    }
  }

  /** Pieces a segment together from the good codewords of each transmission. */
  private *demandSegment(transaction: Transaction, DESC: number, SLOTS: number): Procedure<Segment> {
    const invitation = message('AHYC', { ...transaction.idents, IDENT1: SDMI, SLOTS, DESC });
    let words: (Message | undefined)[] = [];
    for (let tried = 0; tried < this.tsc.policy.tries; tried++) {
      const reply = yield* transaction.demand(invitation, { slots: SLOTS, tries: 1 });
      if (!reply) continue;
      if (reply.message.name !== 'HEAD') break;
      words = reply.data.map((word, index) => word ?? words[index]);
      if (!words.includes(undefined)) return words as Segment;
    }
    throw abandoned();
  }

  /** 14.4.5. */
  private *abort({ address, sites }: Party): Procedure {
    const ahyx = message('AHYX', { PFIX: address.prefix, IDENT1: address.ident, IDENT2: SDMI });
    yield* sites[0].control.demand(ahyx, { from: address, tries: 1 });
  }

  private get settings(): Settings {
    return this.tsc.trunking.options.shortData!;
  }
}

export const courierOf = perTsc((tsc) => new Courier(tsc));

export const shortData: OptionModule<'shortData'> = (tsc, { toTsc }) => {
  tsc.requests.handle('RQC', (transaction) => {
    if (transaction.field('SLOTS') < 2 || (transaction.ident1 === TSCI && !toTsc)) return undefined;
    // AHYC can be the response, with no ACKI first, if the check of the called unit fits in before it.
    if (WAIT_SLOTS[tsc.policy.WT] >= ROOMY_WAIT_SLOTS) {
      transaction.dueS = Math.max(transaction.dueS, transaction.receivedS + CHECK_SLOTS * SLOT_S);
    }
    return courierOf(tsc).serve(transaction);
  });
};
