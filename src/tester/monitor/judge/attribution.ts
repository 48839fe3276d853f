// Which request a message from the TSC is about.
import type { Trunking } from '../../../bench/profile/trunking';
import {
  type Address,
  addressBits,
  ALLI,
  DIVERTI,
  DUMMYI,
  fieldOf,
  IPFIXI,
  isAcknowledgement,
  isUserIdent,
  matches,
  sameAddress,
  SDMI,
} from '../../../codec/mpt1327';
import { calledIn, callerIn, type CallIdents, identsOf, reversed } from '../../addressing';
import type { Heard } from '../../heard/transcript';
import {
  dataBit,
  identsToCalled,
  isEmergency,
  lastHeardS,
  sentFor,
  timerOf,
  type Transaction,
} from './transaction';

/** Only a unit's latest few requests can still be meant. */
const RECENT = 6;

/** The two GTC messages of one call lie closer together than this. */
export const PAIRED_S = 1.5;

const FIELDS = ['PFIX', 'IDENT1', 'IDENT2'] as const;

const differences = (one: CallIdents, other: CallIdents | undefined): string[] =>
  FIELDS.filter((field) => one[field] !== other?.[field]);

export const hasIdents = (one: CallIdents, other: CallIdents | undefined): boolean =>
  differences(one, other).length === 0;

/** The prefix and idents of a message that names a call or transaction. HEAD gives those of its called party. */
export function identsIn({ message, onTraffic }: Heard): CallIdents | undefined {
  const { name, fields } = message;
  if (name === 'HEAD') return { PFIX: fields.PFIX1, IDENT1: fields.IDENT1, IDENT2: fields.IDENT2 };
  if (isAcknowledgement(message)) return message.fields;
  // The others check a unit or withdraw a slot, with no request behind them.
  if (name === 'AHYC') return isUserIdent(fields.IDENT1) ? undefined : fields;
  if (name === 'AHY')
    return fields.IDENT2 === DUMMYI || (onTraffic && fields.POINT === 0) ? undefined : fields;
  return !onTraffic && (name === 'GTC' || name === 'AHYX' || name === 'AHYQ') ? fields : undefined;
}

export function isToCaller({ message }: Heard): boolean {
  return (
    isAcknowledgement(message) ||
    message.name === 'AHYC' ||
    matches(message, { name: 'AHY', fields: { POINT: 1 } })
  );
}

/** The forms that such a message may take for a transaction. */
function formsOf(transaction: Transaction, heard: Heard, { IDENT1 }: CallIdents): (CallIdents | undefined)[] {
  const { service, idents, caller } = transaction;
  const { name, fields } = heard.message;
  const toCalled = identsToCalled(transaction);
  if (isToCaller(heard)) {
    if (heard.onTraffic !== (service === 'include') || !transaction.request) return [];
    if (name === 'ACKT')
      return service === 'diversion' || service === 'registration' ? [idents] : [{ ...idents, IDENT1 }];
    const invited = { data: SDMI, diversion: DIVERTI }[service as string];
    return name === 'AHYC' && invited ? [idents, { ...idents, IDENT1: invited }] : [idents];
  }
  if (name === 'HEAD') {
    const isOurs = service === 'data' && toCalled && fields.PFIX2 === caller.prefix;
    return isOurs
      ? [
          {
            PFIX: IDENT1 === ALLI ? fields.PFIX1 : toCalled.PFIX,
            IDENT1: toCalled.IDENT1,
            IDENT2: caller.ident,
          },
        ]
      : [];
  }
  if (name === 'AHYQ') return service === 'status' ? [toCalled] : [];
  if (service === 'call')
    return [
      toCalled,
      idents,
      IDENT1 === ALLI && !transaction.request
        ? { ...idents, PFIX: fieldOf(heard.message, 'PFIX')! }
        : undefined,
    ];
  return service === 'include' || (service === 'data' && name !== 'GTC')
    ? [toCalled]
    : name === 'AHYX'
      ? [idents]
      : [];
}

function agrees(transaction: Transaction, { message }: Heard): boolean {
  const [D, E] = [fieldOf(message, 'D'), message.name === 'ACKE' ? 1 : fieldOf(message, 'E')];
  return (
    (D === undefined || D === (dataBit(transaction) ?? D)) &&
    (E === undefined || E === Number(isEmergency(transaction)))
  );
}

/** The transactions so far, by the parties that a message may name. */
export class Register {
  private readonly byParty = new Map<number, Transaction[]>();
  private held: Transaction[] = [];

  constructor(private readonly trunking: Trunking) {}

  /** Call again once its called party is known. */
  enter(transaction: Transaction): void {
    for (const party of [transaction.caller, transaction.called]) {
      const listed = party ? (this.byParty.get(keyOf(party)) ?? []) : [transaction];
      if (party && !listed.includes(transaction))
        this.byParty.set(keyOf(party), [...listed.slice(-4 * RECENT), transaction]);
    }
    if (!this.held.includes(transaction)) this.held.push(transaction);
  }

  of(party: Address): Transaction[] {
    return this.byParty.get(keyOf(party)) ?? [];
  }

  madeBy(caller: Address): Transaction[] {
    return this.of(caller)
      .filter((transaction) => sameAddress(transaction.caller, caller))
      .slice(-RECENT);
  }

  /** A unit's timer may run 10 % long. */
  isHeld(transaction: Transaction, atS: number): boolean {
    return (
      !transaction.end && atS < lastHeardS(transaction, atS) + 1.1 * timerOf(transaction, this.trunking) + 1
    );
  }

  /** Those that the message fits, the likeliest last. There are several where it does not name the caller. */
  ownersOf(heard: Heard, idents: CallIdents): Transaction[] {
    const named = new Set([...this.of(callerIn(idents)), ...this.of(calledIn(idents))]);
    const fitting = [...named]
      .filter((transaction) => formsOf(transaction, heard, idents).some((form) => hasIdents(idents, form)))
      .sort((one, other) => one.startS - other.startS);
    // The GTC for the called party may follow the caller's, which has ended the request.
    const awaitsGtc = (one: Transaction): boolean =>
      heard.message.name === 'GTC' &&
      one.call !== undefined &&
      one.call.legs[0].gtc.endS > heard.startS - PAIRED_S &&
      sentFor(one, { name: 'GTC' }).every(
        ({ message, channel }) => channel !== heard.channel || !hasIdents(message.fields, idents),
      );
    // A GTC that names no caller, for a call that is on the air, is a repeat and not for the next in the queue.
    const repeated = fitting.filter(
      ({ call, signalling }) =>
        heard.message.name === 'GTC' &&
        idents.IDENT2 === IPFIXI &&
        call?.legs.some(({ endS }) => endS > heard.startS) &&
        signalling.some(
          ({ message, endS }) =>
            endS > heard.startS - 2 * PAIRED_S &&
            matches(message, {
              name: 'GTC',
              fields: { ...identsOf(idents), CHAN: fieldOf(heard.message, 'CHAN') },
            }),
        ),
    );
    if (repeated.length > 0) return repeated.slice(-1);
    const held = fitting.filter(
      (transaction) => this.isHeld(transaction, heard.startS) || awaitsGtc(transaction),
    );
    const agreeing = held.filter((transaction) => agrees(transaction, heard));
    const likely = agreeing.length > 0 ? agreeing : held;
    // Of one caller's requests that it fits, it is for the latest.
    const isOutdated = (one: Transaction): boolean =>
      one.untilS < heard.startS &&
      !one.call &&
      likely.some((other) => other.startS > one.startS && sameAddress(other.caller, one.caller));
    if (held.length > 0) return likely.filter((one) => !isOutdated(one));
    const byEnd = ({ end, startS }: Transaction): number => end?.by.startS ?? startS;
    const connected =
      heard.message.name === 'GTC'
        ? fitting.filter(({ call }) =>
            call?.legs.some(
              ({ gtc, endS }) =>
                endS > heard.startS && gtc.message.fields.CHAN === fieldOf(heard.message, 'CHAN'),
            ),
          )
        : [];
    return (connected.length > 0 ? connected : fitting)
      .sort((one, other) => byEnd(one) - byEnd(other))
      .slice(-1);
  }

  /** A request that the TSC holds or has just served, which the message would fit but for one mistake. */
  nearOwnerOf(heard: Heard, idents: CallIdents): { transaction: Transaction; field: string } | undefined {
    this.held = this.held.filter(
      (one) => this.isHeld(one, heard.startS) || (one.end?.by.endS ?? 0) > heard.startS - 1,
    );
    const near = this.held.flatMap((transaction) =>
      formsOf(transaction, heard, idents).flatMap((form) => {
        if (!form || !transaction.isWhole) return [];
        if (hasIdents(reversed(idents), form)) return [{ transaction, field: 'IDENT1 and IDENT2' }];
        const [field, ...more] = differences(idents, form);
        // Another unit's dealings with the same gateway or group are not a mistake.
        const isAnothers = field === 'IDENT2' && isUserIdent(idents.IDENT2) && !isUserIdent(idents.IDENT1);
        const namesUnit = [form.IDENT1, form.IDENT2].some(
          (ident) => isUserIdent(ident) && [idents.IDENT1, idents.IDENT2].includes(ident),
        );
        return more.length === 0 && !isAnothers && namesUnit ? [{ transaction, field }] : [];
      }),
    );
    const isRepeat = ({ transaction }: (typeof near)[number]): boolean =>
      [...transaction.misaddressed.keys()].some(
        (other) => other.endS > heard.startS - 1 && hasIdents(idents, identsIn(other)),
      );
    return near.findLast(isRepeat) ?? near.findLast(({ transaction }) => !transaction.end) ?? near.at(-1);
  }
}

/** ALLI and the gateways are the same in every prefix. */
const keyOf = (party: Address): number => (isUserIdent(party.ident) ? addressBits(party) : party.ident);
