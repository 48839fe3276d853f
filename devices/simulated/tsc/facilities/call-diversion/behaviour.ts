import {
  type Address,
  type CallKind,
  diversionData,
  divertedKind,
  DIVERTI,
  type ExtendedAddress,
  GATEWAYS,
  IPFIXI,
  isUserIdent,
  KINDS_BY_SD,
  sameAddress,
} from '../../../../../src/codec/mpt1327';
import type { Party, Transaction, Tsc } from '../../model';
import type { OptionModule } from '../../option-module';
import { perTsc } from '../../per-tsc';
import type { Procedure } from '../../procedure';
import { demandAddress, partyAt } from '../../requests/called-party';
import { invalidCall, Refusal } from '../../requests/refusal';

type Settings = Parameters<OptionModule<'callDiversion'>>[1];

/** What MPT 1347 8.4 stores for each diversion. */
interface Diversion {
  blocked: Address;
  kind: CallKind;
  to: ExtendedAddress;
}

const leadsTo = ({ to }: Pick<Diversion, 'to'>, address: Address): boolean =>
  to.kind === 'interprefix' && sameAddress(to.address, address);

/** MPT 1347 8.3 and MPT 1327 12.1. */
class Diverter {
  diversions: Diversion[] = [];
  chains: Settings['chains'];

  constructor(private readonly tsc: Tsc) {
    this.chains = this.settings.chains;
  }

  *divert(transaction: Transaction): Procedure {
    const { caller } = transaction;
    const isForAnother = transaction.field('FLAG2') === 1;
    if (isForAnother && !this.isAuthorised(caller)) throw invalidCall();
    const { blocked, to } = yield* this.addressesIn(transaction);
    const kinds = this.kindsIn(transaction);
    const isOfKind = ({ kind }: Diversion): boolean => kinds.includes(kind);
    const isChain = this.diversions.some((other) => isOfKind(other) && leadsTo({ to }, other.blocked));
    if (leadsTo({ to }, blocked) || (isChain && this.chains.includes('refused'))) throw invalidCall();
    if (this.chains.includes('abandoned')) this.remove((other) => isOfKind(other) && leadsTo(other, blocked));
    this.store(kinds.map((kind) => ({ blocked, kind, to })));
  }

  *cancel(transaction: Transaction): Procedure {
    const { caller, ident1 } = transaction;
    const isOfKind = ({ kind }: Diversion): boolean => this.kindsIn(transaction).includes(kind);
    if (ident1 === DIVERTI) return this.remove((other) => isOfKind(other) && leadsTo(other, caller));
    const blocked = yield* this.unitAt(transaction, ident1);
    const named = (other: Diversion): boolean => isOfKind(other) && sameAddress(other.blocked, blocked);
    const isRecipient = this.diversions.some((other) => named(other) && leadsTo(other, caller));
    if (!sameAddress(blocked, caller) && !isRecipient && !this.isAuthorised(caller)) throw invalidCall();
    this.remove(named);
  }

  *addressesIn(transaction: Transaction): Procedure<Omit<Diversion, 'kind'>> {
    const to = yield* this.destinationIn(transaction);
    return { to, blocked: yield* this.blockedIn(transaction) };
  }

  *blockedIn(transaction: Transaction): Procedure<Address> {
    return transaction.field('FLAG2') ? yield* this.unitAt(transaction, DIVERTI) : transaction.caller;
  }

  *destinationIn(transaction: Transaction): Procedure<ExtendedAddress> {
    const { caller, ident1 } = transaction;
    const to =
      isUserIdent(ident1) || ident1 === IPFIXI
        ? this.partyTo(yield* this.unitAt(transaction, ident1))
        : yield* this.numberIn(transaction);
    const isOffered = (kind: Settings['destinations'][number]): boolean =>
      this.settings.destinations.includes(kind);
    const isAllowed =
      to.kind === 'interprefix'
        ? (!to.isGroup || isOffered('groups')) &&
          (to.address.prefix === caller.prefix || isOffered('interprefix'))
        : isOffered(to.kind === 'pstn' ? 'pstn' : 'pabx');
    if (!isAllowed) throw invalidCall();
    return to;
  }

  isAuthorised(unit: Address): boolean {
    const { thirdParty, thirdPartyOnly } = this.settings;
    return thirdParty !== undefined && (!thirdPartyOnly || sameAddress(unit, thirdParty));
  }

  kindsIn(transaction: Transaction): readonly CallKind[] {
    return KINDS_BY_SD[transaction.field('SD')];
  }

  /** A new diversion displaces an earlier one (8.3.1). */
  store(added: Diversion[]): void {
    this.remove((old) =>
      added.some(({ blocked, kind }) => kind === old.kind && sameAddress(blocked, old.blocked)),
    );
    this.diversions.push(...added);
  }

  remove(isEnded: (diversion: Diversion) => boolean): void {
    this.diversions = this.diversions.filter((diversion) => !isEnded(diversion));
  }

  /** The forms of MPT 1327 5.5.2.1. */
  ackt(to: ExtendedAddress, caller: Address, called: Party): Refusal {
    const isPlain =
      to.kind === 'interprefix' &&
      to.address.prefix === caller.prefix &&
      to.isGroup === (called.kind === 'group');
    return new Refusal(
      'ACKT',
      0,
      isPlain
        ? { IDENT1: to.address.ident, data: [] }
        : { IDENT1: GATEWAYS[to.kind].ident, data: diversionData(to) },
    );
  }

  private *unitAt(transaction: Transaction, ident: number): Procedure<Address> {
    if (isUserIdent(ident)) return { prefix: transaction.caller.prefix, ident };
    const given =
      ident === IPFIXI || ident === DIVERTI ? yield* demandAddress(transaction, ident) : undefined;
    if (given?.kind !== 'interprefix' || !isUserIdent(given.address.ident)) throw invalidCall();
    return given.address;
  }

  private partyTo(address: Address): ExtendedAddress {
    return { kind: 'interprefix', address, isGroup: partyAt(this.tsc, address).kind === 'group' };
  }

  /** A short-form number means nothing to another caller, so it is stored in full. */
  private *numberIn(transaction: Transaction): Procedure<ExtendedAddress> {
    const { caller, ident1 } = transaction;
    if (Object.values(GATEWAYS).some(({ ident }) => ident === ident1))
      return yield* demandAddress(transaction);
    const numbers = this.tsc.trunking.options.prearrangedPstnCalls?.numbers ?? [];
    const stored = numbers.find((entry) => entry.ident === ident1 && sameAddress(entry.caller, caller));
    if (!stored) throw invalidCall();
    return { kind: 'pstn', digits: stored.number.replace(/^0/, '') };
  }

  private get settings(): Settings {
    return this.tsc.trunking.options.callDiversion!;
  }
}

export const diverterOf = perTsc((tsc) => new Diverter(tsc));

export const callDiversion: OptionModule<'callDiversion'> = (tsc) => {
  const diverter = diverterOf(tsc);

  tsc.requests.handle('RQT', function* (transaction) {
    if (transaction.field('SD') >= KINDS_BY_SD.length) throw invalidCall();
    yield* transaction.field('DIV') ? diverter.cancel(transaction) : diverter.divert(transaction);
    yield* transaction.acknowledge('ACK', 0);
  });

  tsc.hooks.screening.push(({ request, caller }, called) => {
    const kind = divertedKind(request);
    const diversion = diverter.diversions.find(
      (other) => other.kind === kind && sameAddress(other.blocked, called.address),
    );
    if (diversion) throw diverter.ackt(diversion.to, caller, called);
  });
};
