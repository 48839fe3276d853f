import {
  ALLI,
  DUMMYI,
  fieldOf,
  INCI,
  IPFIXI,
  isAcknowledgement,
  isAloha,
  isRequest,
  isUserIdent,
  matches,
  REGI,
  type RequestName,
  SDMI,
  TSCI,
} from '../../../codec/mpt1327';
import { calledIn, callerIn, type CallIdents, identsFor, identsOf } from '../../addressing';
import { isLineCaller } from '../../declared-parties';
import { between } from '../../heard/spans';
import type { Heard, HeardAs, LineEvent } from '../../heard/transcript';
import { matchesAny, validResponses } from '../../responses';
import { PROMPT_S, SLOT_S } from '../../timing';
import type { Scene } from '../scene';
import { Allocator, chanOf, isSamePair } from './allocator';
import { hasIdents, identsIn, isToCaller, PAIRED_S, Register } from './attribution';
import {
  type Account,
  addressGiven,
  dataBit,
  type Exchange,
  type HeardRequest,
  isEmergency,
  isPlainSpeech,
  type Leg,
  type Service,
  type Transaction,
} from './transaction';

const SERVICES: Record<Exclude<RequestName, 'RQX'>, Service> = {
  RQS: 'call',
  RQE: 'call',
  RQQ: 'status',
  RQC: 'data',
  RQT: 'diversion',
  RQR: 'registration',
  RQD: 'standard data',
};

/** WAIT is at most 15 slots. */
export const ANSWER_S = 17 * SLOT_S;

/** What was sent in the slot that a demand reserved. A filler codeword may follow the demand. */
export function replyTo(scene: Scene, { channel, endS }: Heard): Heard | undefined {
  return between(scene.returned, endS + SLOT_S / 4, endS + 1.5 * SLOT_S).find(
    (heard) => heard.channel === channel,
  );
}

/** The reply, if it is one that the demand's own unit would send (MPT 1327 5.5.2.2). */
function exchangeOf(scene: Scene, demand: Heard, idents: CallIdents): Exchange {
  const reply = replyTo(scene, demand);
  const isData =
    demand.message.name === 'AHYC' && (reply?.message.name === 'SAMIS' || reply?.message.name === 'HEAD');
  return {
    demand,
    reply:
      isData || (reply && isAcknowledgement(reply.message) && hasIdents(reply.message.fields, idents))
        ? reply
        : undefined,
  };
}

/** Reads a scene in order of time, and puts each message down to its request. */
class Follower {
  readonly transactions: Transaction[] = [];
  readonly strays: Heard[] = [];
  readonly allocator: Allocator;
  private readonly register: Register;
  private readonly cancellations: HeardRequest[] = [];

  constructor(private readonly scene: Scene) {
    this.allocator = new Allocator(scene);
    this.register = new Register(scene.trunking);
  }

  requested(request: HeardRequest): void {
    const { message, onTraffic, startS } = request;
    const idents = identsFor(message);
    const caller = callerIn(idents);
    const earlier = this.register
      .madeBy(caller)
      .filter(({ service }) => onTraffic === (service === 'include'));
    const held = earlier.filter((transaction) => this.register.isHeld(transaction, startS));
    if (message.name === 'RQX') {
      this.cancellations.push(request);
      const named = (transaction: Transaction): boolean => transaction.idents.IDENT1 === idents.IDENT1;
      (held.findLast(named) ?? earlier.findLast(named))?.cancellations.push(request);
      return;
    }
    const repeated = held.findLast(
      (transaction) => transaction.request?.value === request.value && transaction.untilS === Infinity,
    );
    if (repeated) return void repeated.transmissions.push(request);
    if (onTraffic && message.name !== 'RQS') return;

    // A unit may register, or signal its hook, in the midst of something else.
    const isAside = idents.IDENT1 === REGI || idents.IDENT1 === TSCI;
    for (const other of earlier)
      if (!isAside || other.idents.IDENT1 === idents.IDENT1) other.untilS = Math.min(other.untilS, startS);
    const service = onTraffic ? 'include' : SERVICES[message.name];
    const isNamed = service !== 'diversion' && (isUserIdent(idents.IDENT1) || idents.IDENT1 === ALLI);
    const call = onTraffic ? this.allocator.legUnder(request)?.call : undefined;
    const transaction = this.begin({
      service,
      startS,
      caller,
      idents,
      request,
      call,
      isWhole: true,
      called: isNamed ? calledIn(idents) : undefined,
    });
    transaction.transmissions.push(request);
    call?.includes.push(transaction);
  }

  rungFromLine({ atS, line, to }: LineEvent): void {
    if (!to) return;
    const caller = isUserIdent(line.ident) ? line : { ...line, prefix: to.prefix };
    const idents = {
      PFIX: caller.prefix,
      IDENT1: caller.prefix === to.prefix ? to.ident : IPFIXI,
      IDENT2: caller.ident,
    };
    for (const other of this.register.madeBy(caller)) other.untilS = Math.min(other.untilS, atS);
    this.begin({ service: 'call', startS: atS - PROMPT_S, caller, called: to, idents, isWhole: true });
  }

  sent(heard: Heard): void {
    const { message, onTraffic } = heard;
    if (onTraffic && message.name === 'GTC')
      return void this.allocator.move(heard as HeardAs<'GTC'>)?.transaction.signalling.push(heard);
    const idents = identsIn(heard);
    if (!idents || this.answersCancellation(heard, idents)) return;

    let owners = this.register.ownersOf(heard, idents);
    if (owners.length === 0 || (!owners[0].request && this.isNewCall(owners[0], heard)))
      owners = this.adopt(heard, idents);
    if (owners.length === 0) return;
    if (message.name === 'GTC' || isToCaller(heard)) owners = [this.likeliest(owners, heard)];
    for (const owner of owners) this.note(owner, heard, idents);
  }

  private begin(
    known: Pick<Transaction, 'service' | 'startS' | 'caller' | 'idents' | 'isWhole'> & Partial<Transaction>,
  ): Transaction {
    const transaction: Transaction = {
      // An object that begins with a spread gets a shape of its own, which makes every rule slow to read it.
      untilS: Infinity,
      transmissions: [],
      cancellations: [],
      signalling: [],
      demands: [],
      offers: [],
      misaddressed: new Map(),
      ...known,
    };
    this.transactions.push(transaction);
    this.pair(transaction);
    return transaction;
  }

  private pair(transaction: Transaction): void {
    this.register.enter(transaction);
    const { service, called, startS } = transaction;
    if (service !== 'call' || !called) return;
    const twin = this.register
      .madeBy(called)
      .findLast(
        (other) =>
          other !== transaction &&
          other.service === 'call' &&
          isSamePair(other, transaction) &&
          (this.register.isHeld(other, startS) || (other.end?.by.endS ?? 0) > startS),
      );
    if (twin) [transaction.twin, twin.twin] = [twin, transaction];
  }

  /** Ends what an RQX has withdrawn. True if the message is no more than that answer, right or wrong. */
  private answersCancellation(heard: Heard, idents: CallIdents): boolean {
    const { name, fields } = heard.message;
    if (name !== 'ACK' && name !== 'AHYX') return false;
    const recent = between(this.cancellations, heard.startS - ANSWER_S, heard.startS).filter(
      ({ message, onTraffic }) =>
        onTraffic === heard.onTraffic && fieldOf(message, 'IDENT2') === idents.IDENT2,
    );
    const rqx = recent.findLast(({ message }) => hasIdents(identsFor(message), idents)) ?? recent.at(-1);
    if (!rqx) return false;
    const named = this.register
      .madeBy(callerIn(identsFor(rqx.message)))
      .findLast(({ cancellations }) => cancellations.includes(rqx));
    // ACK with QUAL 0 may be the outcome of a transaction: this one, or the next.
    if (
      name === 'ACK' &&
      fields.QUAL === 0 &&
      this.register.ownersOf(heard, idents).some(({ service }) => service !== 'call')
    )
      return false;
    const isConfirmed = matchesAny(heard.message, validResponses(rqx.message));
    if (named && isConfirmed && named.transmissions.every(({ startS }) => startS < rqx.startS))
      named.end ??= { how: 'cancellation', by: heard };
    return name === 'ACK' || !named;
  }

  /** With no request to go by, a check or a GTC after the end of a call begins the next. */
  private isNewCall(transaction: Transaction, heard: Heard): boolean {
    if (this.register.isHeld(transaction, heard.startS) || transaction.isWhole) return false;
    if (heard.message.name !== 'GTC') return heard.message.name === 'AHY';
    const gtc = heard as HeardAs<'GTC'>;
    return (
      this.allocator.callNamedBy(gtc) !== transaction.call &&
      gtc.startS > (transaction.outcome?.endS ?? 0) + PAIRED_S
    );
  }

  /** Finds a home for a message that fits no request. */
  private adopt(heard: Heard, idents: CallIdents): Transaction[] {
    const { scene } = this;
    // A recording does not show a call from a line begin, or one from a unit that is out of its range.
    const caller = callerIn(idents);
    const isUnseen =
      !scene.live &&
      !isToCaller(heard) &&
      (isLineCaller(scene.trunking, caller) || (isUserIdent(caller.ident) && !scene.isTestUnit(caller)));
    const nearest = this.register.nearOwnerOf(heard, idents);
    const near = isUnseen && nearest?.field === 'IDENT2' ? undefined : nearest;
    const isOurs =
      near &&
      [near.transaction.caller, near.transaction.called].some((party) => party && scene.isTestUnit(party));
    if (near && (isOurs || (heard.message.name === 'GTC' && [DUMMYI, TSCI].includes(idents.IDENT1)))) {
      near.transaction.misaddressed.set(heard, near.field);
      return [near.transaction];
    }
    const gtc = heard.message.name === 'GTC' ? (heard as HeardAs<'GTC'>) : undefined;
    const call = gtc && this.allocator.callNamedBy(gtc);
    if (call && idents.IDENT2 === INCI) {
      // An Include whose request we did not hear.
      if (scene.live) this.strays.push(heard);
      const include = this.begin({
        service: 'include',
        startS: heard.startS,
        caller: callerIn(idents),
        called: calledIn(idents),
        idents: identsOf(idents),
        isWhole: false,
        call,
      });
      call.includes.push(include);
      return [include];
    }
    // So that it is not taken for a second call on the channel.
    if (call && heard.startS < call.legs[0].gtc.endS + PAIRED_S) {
      if (!scene.isTestUnit(callerIn(idents))) return [];
      const { transaction } = call;
      const isOfParty = [transaction.caller, transaction.called].some(
        (party) => party?.ident === idents.IDENT2,
      );
      if (isOfParty && !isUserIdent(idents.IDENT1)) {
        // Unless we heard the call begin, the other party may be on another site (9.1.1.12).
        if (!transaction.isWhole) return [];
        transaction.misaddressed.set(heard, 'IDENT1');
        return [transaction];
      }
    }
    this.strays.push(heard);
    if (idents.IDENT2 === SDMI || (!gtc && !matches(heard.message, { name: 'AHY', fields: { POINT: 0 } })))
      return [];
    const called = isUserIdent(idents.IDENT1) || idents.IDENT1 === ALLI ? calledIn(idents) : undefined;
    return [
      this.begin({
        service: 'call',
        startS: heard.startS,
        caller: callerIn(idents),
        called,
        idents: identsOf(idents),
        isWhole: false,
      }),
    ];
  }

  /** A GTC that does not name the caller goes with the caller's own, before or after it. */
  private likeliest(owners: Transaction[], heard: Heard): Transaction {
    if (owners.length === 1 || heard.message.name !== 'GTC') return owners[owners.length - 1];
    const { CHAN } = heard.message.fields;
    const isPaired = ({ idents, call }: Transaction, chan?: number): boolean =>
      call?.legs.some((leg) => chanOf(leg) === CHAN) ??
      this.scene.sent({ name: 'GTC', fields: { ...idents, CHAN: chan } }, heard.startS, heard.endS + PAIRED_S)
        .length > 0;
    // The channel may soon go to a second caller, so the first to be sent to it is the one that is meant.
    const nextOnChannel = this.scene
      .sent({ name: 'GTC', fields: { CHAN } }, heard.startS, heard.endS + PAIRED_S)
      .flatMap(
        ({ message }) =>
          owners.findLast(({ idents, call }) => !call && hasIdents(message.fields, idents)) ?? [],
      )
      .at(0);
    const isJustConnected = ({ call }: Transaction): boolean =>
      call?.legs.length === 1 &&
      call.legs[0].gtc.channel !== heard.channel &&
      call.legs[0].gtc.endS > heard.startS - PAIRED_S;
    return (
      (isUserIdent(heard.message.fields.IDENT2) ? owners.findLast(isJustConnected) : undefined) ??
      owners.findLast((owner) => (owner.call ? isPaired(owner, CHAN) : owner === nextOnChannel)) ??
      owners.findLast(isJustConnected) ??
      owners.findLast((owner) => isPaired(owner)) ??
      owners[0]
    );
  }

  private note(transaction: Transaction, heard: Heard, idents: CallIdents): void {
    const { message } = heard;
    transaction.signalling.push(heard);
    if (message.name === 'GTC') this.connect(transaction, heard as HeardAs<'GTC'>);
    else if (!isToCaller(heard)) {
      if (message.name !== 'AHYX') transaction.offers.push(exchangeOf(this.scene, heard, idents));
    } else if (!isAcknowledgement(message)) this.demand(transaction, exchangeOf(this.scene, heard, idents));
    else if (!['ACKI', 'ACKQ', 'ACKE'].includes(message.name) && !transaction.misaddressed.has(heard))
      conclude(transaction, heard);

    // The response shows that the TSC has received the RQE (10.1.3).
    if (!isEmergency(transaction) || !matchesAny(message, validResponses(transaction.request!.message)))
      return;
    for (const other of this.register.madeBy(transaction.caller)) {
      if (other.startS < transaction.startS && other.service !== 'include')
        other.end ??= { how: 'emergency', by: heard };
    }
  }

  private demand(transaction: Transaction, exchange: Exchange): void {
    transaction.demands.push(exchange);
    const { service, idents } = transaction;
    const reply = exchange.reply?.message;
    if (idents.IDENT1 !== IPFIXI || service === 'diversion' || !reply) return;
    const given = addressGiven(transaction, IPFIXI);
    if (reply.name === 'HEAD')
      transaction.called = { prefix: reply.fields.PFIX1, ident: reply.fields.IDENT1 };
    else if (given?.kind === 'interprefix') transaction.called = given.address;
    this.pair(transaction);
  }

  private connect(transaction: Transaction, gtc: HeardAs<'GTC'>): void {
    this.allocator.allocate(transaction, gtc);
    if (transaction.service === 'include') return;
    conclude(transaction, gtc);
    const { twin } = transaction;
    if (twin && !twin.end && isPlainSpeech(twin) && !dataBit(transaction))
      twin.end = { how: 'amalgamation', by: gtc };
    // A unit that has asked again is answered by a repeat of the GTC, whoever that names as the caller.
    for (const other of transaction.called ? this.register.madeBy(transaction.called) : []) {
      if (
        !other.end &&
        other.startS > transaction.outcome!.startS &&
        isPlainSpeech(other) &&
        isSamePair(other, transaction)
      ) {
        other.call = transaction.call;
        conclude(other, gtc);
      }
    }
  }
}

function conclude(transaction: Transaction, heard: Heard): void {
  transaction.outcome ??= heard;
  transaction.end ??= { how: 'outcome', by: heard };
}

function follow(scene: Scene): Account {
  const follower = new Follower(scene);
  const events = [
    ...scene.returned
      .filter(({ message }) => isRequest(message))
      .map((heard) => ({ atS: heard.endS - PROMPT_S, act: () => follower.requested(heard as HeardRequest) })),
    ...scene.lineEvents.map((event) => ({
      atS: event.atS - PROMPT_S,
      act: () => follower.rungFromLine(event),
    })),
    ...scene.forward
      .filter(({ message }) => !isAloha(message))
      .map((heard) => ({ atS: heard.startS, act: () => follower.sent(heard) })),
  ];
  for (const { act } of events.sort((one, other) => one.atS - other.atS)) act();
  return { transactions: follower.transactions, calls: follower.allocator.calls, strays: follower.strays };
}

export const accountOf = (scene: Scene): Account => scene.once(follow);

const allLegs = (scene: Scene): Leg[] => accountOf(scene).calls.flatMap(({ legs }) => legs);

export const legsOf = (scene: Scene): Leg[] => scene.once(allLegs);
