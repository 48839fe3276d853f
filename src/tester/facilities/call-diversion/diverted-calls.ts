import {
  divertedKind,
  DIVERTI,
  formatExtendedAddress,
  isShortFormPstnIdent,
  isUserIdent,
  KINDS_BY_SD,
  matches,
  readSamis,
  sameAddress,
  type Address,
  type CallKind,
  type ExtendedAddress,
  type Message,
} from '../../../codec/mpt1327';
import { calledIn, identsFor } from '../../addressing';
import { destinationIn, isDestination, partyDestination, prearranged } from './destinations';
import { between } from '../../heard/spans';
import type { Heard } from '../../heard/transcript';
import { conclusions, matchesAny } from '../../responses';
import { accessRequests, type HeardRequest } from '../../monitor/answers';
import { wrong, type Occasion } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';
import { demandsOn, isAccepted, replyTo, transactions, type TransactionOf } from '../../monitor/transactions';

type Rqt = TransactionOf<'RQT'>;

/** What the air has shown of one address's calls of one kind. With no `to`, they are known not to be diverted. */
interface Standing {
  blocked: Address;
  kind: CallKind;
  to?: ExtendedAddress;
  since: Heard;
}

/** The address that the requester gave when AHYC asked under this ident. */
export function addressGiven(scene: Scene, transaction: Rqt, IDENT1: number): ExtendedAddress | undefined {
  const replies = demandsOn(scene, transaction)
    .filter(({ message }) => matches(message, { name: 'AHYC', fields: { IDENT1 } }))
    .map((demand) => replyTo(scene, demand));
  const { message, data = [] } =
    replies.findLast((reply) => reply?.message.name === 'SAMIS' && !reply.data.includes(undefined)) ?? {};
  return message?.name === 'SAMIS' ? readSamis(message, data as Message[]) : undefined;
}

/** What IDENT1 of an RQT stands for. */
function namedIn(scene: Scene, transaction: Rqt): ExtendedAddress | undefined {
  const { idents, caller } = transaction;
  if (isShortFormPstnIdent(idents.IDENT1)) return prearranged(scene.trunking, caller, idents.IDENT1);
  if (isUserIdent(idents.IDENT1)) return partyDestination(scene.trunking, calledIn(idents));
  const given = addressGiven(scene, transaction, idents.IDENT1);
  return given?.kind === 'interprefix' ? partyDestination(scene.trunking, given.address) : given;
}

const addressOf = (party: ExtendedAddress | undefined): Address | undefined =>
  party?.kind === 'interprefix' ? party.address : undefined;

const leadsTo = (to: ExtendedAddress | undefined, address: Address): boolean =>
  to?.kind === 'interprefix' && sameAddress(to.address, address);

/** Follows the diversions that the TSC accepts. Whatever it cannot be sure of, it forgets. */
class Ledger {
  private standings: Standing[] = [];

  constructor(private readonly scene: Scene) {}

  *note(transaction: Rqt): Generator<Occasion> {
    const { scene } = this;
    const { request, caller, outcome, idents } = transaction;
    const { SD, DIV, FLAG2 } = request.message.fields;
    if (outcome?.message.name === 'ACKX') return;
    const kinds = KINDS_BY_SD.at(SD);
    const named = namedIn(scene, transaction);
    const blocked = DIV
      ? addressOf(named)
      : FLAG2
        ? addressOf(addressGiven(scene, transaction, DIVERTI))
        : caller;
    const isGeneral = DIV === 1 && idents.IDENT1 === DIVERTI;
    if (!outcome || !isAccepted(transaction) || !kinds || !(isGeneral || (blocked && named)))
      return void (this.standings = []);
    for (const kind of kinds) {
      if (isGeneral) this.release(caller, kind, outcome);
      else if (DIV) this.set({ blocked: blocked!, kind, since: outcome });
      else yield* this.divert({ blocked: blocked!, kind, to: named, since: outcome });
    }
  }

  *judge({ message, channel, endS }: HeardRequest): Generator<Occasion> {
    const { scene } = this;
    const called = calledIn(identsFor(message));
    const standing = this.standings.find(
      ({ blocked, kind }) => kind === divertedKind(message) && sameAddress(blocked, called),
    );
    if (!standing || !scene.isTestUnit(called)) return;
    const outcome = between(scene.forward, endS, endS + scene.trunking.timers.setUpS).find((heard) =>
      matchesAny(heard.message, conclusions(message)),
    );
    if (
      !outcome ||
      !matchesAny(outcome.message, [{ name: ['ACKT', 'GTC'] }, { name: 'ACK', fields: { QUAL: 0 } }])
    )
      return;
    const isAckt = outcome.message.name === 'ACKT';
    const given = isAckt ? destinationIn(scene.trunking, outcome as Heard<Message<'ACKT'>>) : undefined;
    const { to, since } = standing;
    if (isAckt && to && !given) return;
    const hasChanged = scene.received({ name: 'RQT' }, endS, outcome.startS).length > 0;
    if (to && given ? isDestination(given, to) : !to && !isAckt) yield true;
    else if (!hasChanged && scene.heardAllFrom(called, channel, since.startS, outcome.startS)) {
      yield wrong(
        outcome,
        to ? `ACKT to ${formatExtendedAddress(to)}` : 'no ACKT',
        given ? `to ${formatExtendedAddress(given)}` : '',
      );
    }
  }

  /** MPT 1347 11.12.1 leaves the measure against chains to the TSC, so only a declared one is known. */
  private *divert(added: Standing): Generator<Occasion> {
    const { blocked, kind, to, since } = added;
    const measures = this.scene.trunking.options.callDiversion?.chains ?? [];
    const onward = this.standings.find(
      (other) => other.kind === kind && other.to && leadsTo(to, other.blocked),
    );
    if (measures.includes('abandoned')) this.release(blocked, kind, since);
    else this.standings = this.standings.filter((other) => !leadsTo(other.to, blocked));
    this.set(added);
    if (!onward) return;
    this.standings.pop();
    if (
      measures.includes('refused') &&
      this.scene.heardAllFrom(onward.blocked, since.channel, onward.since.startS, since.startS)
    ) {
      yield wrong(since, 'a refusal', 'though the destination was itself diverted');
    }
  }

  private release(recipient: Address, kind: CallKind, since: Heard): void {
    this.standings = this.standings.map((old) =>
      old.kind === kind && leadsTo(old.to, recipient) ? { ...old, to: undefined, since } : old,
    );
  }

  private set(standing: Standing): void {
    this.standings = this.standings.filter(
      ({ blocked, kind }) => kind !== standing.kind || !sameAddress(blocked, standing.blocked),
    );
    this.standings.push(standing);
  }
}

/** Holds each later call to what the TSC has accepted. */
export function* judgeDivertedCalls(scene: Scene): Generator<Occasion> {
  const changes = new Map<Heard, Rqt>(
    transactions(scene, 'RQT').map((transaction) => [transaction.request, transaction]),
  );
  const ledger = new Ledger(scene);
  let settledS = 0;
  for (const heard of changes.size > 0 ? scene.once(accessRequests) : []) {
    const change = changes.get(heard);
    if (change) {
      settledS = Math.max(settledS, change.outcome?.endS ?? 0);
      yield* ledger.note(change);
    } else if (heard.startS > settledS && ['RQS', 'RQQ', 'RQC'].includes(heard.message.name)) {
      yield* ledger.judge(heard);
    }
  }
}
