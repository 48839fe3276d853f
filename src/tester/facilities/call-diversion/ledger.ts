import {
  type Address,
  addressBits,
  type CallKind,
  DIVERTI,
  type ExtendedAddress,
  isShortFormPstnIdent,
  isUserIdent,
  KINDS_BY_SD,
  type Message,
  sameAddress,
} from '../../../codec/mpt1327';
import { calledIn } from '../../addressing';
import { accountOf } from '../../monitor/judge/follow';
import { addressGiven, isAccepted, mayHaveReopened, type Transaction } from '../../monitor/judge/transaction';
import type { Scene } from '../../monitor/scene';
import { partyDestination, prearranged } from './destinations';

/** What became of one address's calls of one kind. */
interface Entry {
  blocked: Address;
  kind: CallKind;
  to: ExtendedAddress | 'nowhere' | 'unknown';
  /** From the request until the TSC's answer, either state may hold. */
  fromS: number;
  settledS: number;
}

const addressOf = (party?: ExtendedAddress | string): Address | undefined =>
  typeof party === 'object' && party.kind === 'interprefix' ? party.address : undefined;

const leadsTo = ({ to }: Entry, address: Address): boolean =>
  addressOf(to) !== undefined && sameAddress(addressOf(to)!, address);

/** What IDENT1 of an RQT stands for. */
function namedIn({ trunking }: Scene, transaction: Transaction): ExtendedAddress | undefined {
  const { idents, caller } = transaction;
  if (isShortFormPstnIdent(idents.IDENT1)) return prearranged(trunking, caller, idents.IDENT1);
  if (isUserIdent(idents.IDENT1)) return partyDestination(trunking, calledIn(idents));
  const given = addressGiven(transaction, idents.IDENT1);
  return given?.kind === 'interprefix' ? partyDestination(trunking, given.address) : given;
}

/** The diversions that the TSC has accepted. Whatever it cannot be sure of, it holds as unknown. */
export class Ledger {
  /** Each accepted diversion to a unit that was itself diverted. */
  readonly chains = new Set<Transaction>();
  private readonly entries: Entry[] = [];

  constructor(private readonly scene: Scene) {
    for (const transaction of accountOf(scene).transactions)
      if (transaction.service === 'diversion') this.note(transaction);
  }

  /** Where such calls went for the whole of a stretch of time. A live TSC begins with none of our units diverted. */
  during(blocked: Address, kind: CallKind, fromS: number, toS: number): Pick<Entry, 'to' | 'fromS'> {
    const last = this.entries.findLast(
      (entry) => entry.kind === kind && sameAddress(entry.blocked, blocked) && entry.fromS < toS,
    );
    if (!last) return { to: this.scene.live ? 'nowhere' : 'unknown', fromS };
    return last.settledS > fromS ? { ...last, to: 'unknown' } : last;
  }

  private standing(kind: CallKind): Entry[] {
    return [
      ...new Map(
        this.entries
          .filter((entry) => entry.kind === kind)
          .map((entry) => [addressBits(entry.blocked), entry]),
      ).values(),
    ];
  }

  private note(transaction: Transaction): void {
    const { request, caller, outcome, idents, startS } = transaction;
    const { SD, DIV, FLAG2 } = (request!.message as Message<'RQT'>).fields;
    if (outcome?.message.name === 'ACKX' && !mayHaveReopened(transaction)) return;
    const isSure = isAccepted(transaction) && SD < KINDS_BY_SD.length;
    const named = namedIn(this.scene, transaction);
    const blocked = DIV ? addressOf(named) : FLAG2 ? addressOf(addressGiven(transaction, DIVERTI)) : caller;
    const measures = this.scene.trunking.options.callDiversion?.chains ?? [];

    for (const kind of KINDS_BY_SD.at(SD) ?? KINDS_BY_SD[0]) {
      const enter = (address: Address, to: Entry['to']): void =>
        void this.entries.push({
          blocked: address,
          kind,
          to: isSure ? to : 'unknown',
          fromS: startS,
          settledS: outcome?.endS ?? startS,
        });
      const standing = this.standing(kind);
      if (DIV && idents.IDENT1 === DIVERTI)
        for (const entry of standing.filter((one) => leadsTo(one, caller))) enter(entry.blocked, 'nowhere');
      else if (!blocked) enter(caller, 'unknown');
      else if (DIV) enter(blocked, 'nowhere');
      else {
        // MPT 1347 11.12.1 leaves the measure against chains to the TSC, so only a declared one is known.
        const isChain = standing.some(
          (entry) =>
            typeof entry.to === 'object' &&
            addressOf(named) &&
            sameAddress(addressOf(named)!, entry.blocked) &&
            entry.settledS < startS,
        );
        if (isChain && isSure) this.chains.add(transaction);
        for (const entry of standing.filter((one) => leadsTo(one, blocked)))
          enter(entry.blocked, measures.includes('abandoned') ? 'nowhere' : 'unknown');
        enter(blocked, isChain ? 'unknown' : (named ?? 'unknown'));
      }
    }
  }
}

export const ledgerOf = (scene: Scene): Ledger => new Ledger(scene);
