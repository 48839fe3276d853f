import type { Trunking } from '../../../bench/profile/trunking';
import {
  type Address,
  type ExtendedAddress,
  fieldOf,
  formatAddress,
  formatIdent,
  formatMessage,
  GATEWAYS,
  INCI,
  IPFIXI,
  isAcknowledgement,
  isUserIdent,
  KINDS_BY_SD,
  matches,
  type Message,
  type MessageName,
  type Pattern,
  readSamis,
  type RequestName,
  SDMI,
} from '../../../codec/mpt1327';
import type { CallIdents } from '../../addressing';
import { during } from '../../heard/spans';
import type { Channel, Heard, HeardAs } from '../../heard/transcript';
import { waitingTimer } from '../../responses';
import { INCLUDE_TIMER_S, SLOT_S } from '../../timing';

export type HeardRequest = Heard<Message<RequestName>>;

export type Service = 'call' | 'include' | 'status' | 'data' | 'diversion' | 'registration' | 'standard data';

/** A message that demands a reply, and the reply, if the right unit gave one in its slot. */
export interface Exchange {
  demand: Heard;
  reply?: Heard;
}

/** One request, and all that came of it on every channel. */
export interface Transaction {
  service: Service;
  /** Missing for a call from a line, and for one whose request was not heard. */
  request?: HeardRequest;
  /** We know when it began, and would have heard all of it. */
  isWhole: boolean;
  startS: number;
  /** When the caller asked for something else. */
  untilS: number;
  /** The request and its repeats. */
  transmissions: HeardRequest[];
  cancellations: HeardRequest[];
  caller: Address;
  /** As in messages to the caller. */
  idents: CallIdents;
  /** The unit, group or ALLI that it is for, once that is known. */
  called?: Address;
  /** What the TSC sent for it, after its end too. */
  signalling: Heard[];
  /** Those of the above that have a wrong prefix or ident, with the field. */
  misaddressed: Map<Heard, string>;
  /** What was demanded of the caller. */
  demands: Exchange[];
  /** AHY, AHYQ and HEAD to the called party. */
  offers: Exchange[];
  /** The first GTC or final acknowledgement. */
  outcome?: Heard;
  /** The message which shows that the TSC has stopped holding the request. */
  end?: { how: 'outcome' | 'cancellation' | 'emergency' | 'amalgamation'; by: Heard };
  /** The call that it made or joined or, for an Include, that it was asked in. */
  call?: Call;
  /** The called unit's own request for the caller. */
  twin?: Transaction;
}

/** A call's use of one traffic channel. */
export interface Leg {
  call: Call;
  gtc: HeardAs<'GTC'>;
  /** Undefined if we did not listen to it. */
  channel?: Channel;
  /** When it was cleared, left or given to another use. Infinity if we never heard that. */
  endS: number;
  clear?: Heard;
  /** A GTC on this channel has sent the call to another. */
  hasMoved?: boolean;
  /** The use that the channel still had when it was given to this one. */
  displaced?: Leg;
}

export interface Call {
  transaction: Transaction;
  /** One for each site, and one more for each move. */
  legs: Leg[];
  includes: Transaction[];
  /** Later callers of the same group, who were sent to this call. */
  joiners: Transaction[];
}

/** All that the judge has followed. */
export interface Account {
  transactions: Transaction[];
  calls: Call[];
  /** Signalling that belongs to no request. */
  strays: Heard[];
}

export const isEmergency = ({ request }: Transaction): boolean => request?.message.name === 'RQE';

/** Its procedures are not standard (MPT 1327 10), or rest on a spare or reserved value. */
export function isCustom({ request }: Transaction): boolean {
  if (!request) return false;
  const { name, fields } = request.message;
  if (name === 'RQT') return fields.SD >= KINDS_BY_SD.length;
  return (name === 'RQE' || name === 'RQS' || name === 'RQC') && fields.EXT === 0 && fields.FLAG2 === 1;
}

/** Bit D of its AHY and GTC messages (5.5.3.2.1), if the request was heard or we made the call by telephone. */
export function dataBit({ request, isWhole, caller }: Transaction): number | undefined {
  if (!request && isWhole && !isUserIdent(caller.ident)) return 0;
  return request && (fieldOf(request.message, 'DT') ?? fieldOf(request.message, 'D') ?? 1);
}

/** A non-emergency speech call, which may be amalgamated (9.1.1.9). */
export const isPlainSpeech = (transaction: Transaction): boolean =>
  transaction.service === 'call' && !dataBit(transaction) && !isEmergency(transaction);

/** The prefix and idents of messages to the called party (5.4). */
export function identsToCalled({ service, caller, called }: Transaction): CallIdents | undefined {
  if (!called) return undefined;
  const isForeign = isUserIdent(caller.ident) && caller.prefix !== called.prefix;
  const IDENT2 = service === 'include' ? INCI : service === 'data' ? SDMI : isForeign ? IPFIXI : caller.ident;
  return { PFIX: called.prefix, IDENT1: called.ident, IDENT2 };
}

/** The gateway whose address the TSC has to ask for, if there is one. */
export function gatewayOf({ request }: Transaction): { ident: number; DESC: number } | undefined {
  if (!request || fieldOf(request.message, 'EXT') === 1 || request.message.name === 'RQR') return undefined;
  return Object.values(GATEWAYS).find(({ ident }) => ident === request.message.fields.IDENT1);
}

/** The caller's last whole answer to AHYC with this ident. */
export function addressGiven(
  { demands }: Transaction,
  IDENT1: number,
  beforeS = Infinity,
): ExtendedAddress | undefined {
  const given = demands.findLast(
    ({ demand, reply }) =>
      matches(demand.message, { name: 'AHYC', fields: { IDENT1 } }) &&
      reply?.message.name === 'SAMIS' &&
      reply.startS < beforeS &&
      !reply.data.includes(undefined),
  )?.reply;
  return given?.message.name === 'SAMIS' ? readSamis(given.message, given.data as Message[]) : undefined;
}

/** The caller's timer, in seconds. */
export function timerOf({ service, request }: Transaction, { timers }: Trunking): number {
  return service === 'include' ? INCLUDE_TIMER_S : timers[request ? waitingTimer(request.message) : 'twS'];
}

/** When the TSC may last have heard the caller for it, before a time. Any sound in a slot of the caller's counts. */
export function lastHeardS(
  { startS, transmissions, cancellations, demands }: Transaction,
  beforeS: number,
): number {
  const replies = demands.flatMap(({ demand: { channel, endS } }) =>
    during(channel.sound.return, endS + SLOT_S / 2, endS + SLOT_S),
  );
  const earlier = [...transmissions, ...cancellations, ...replies].filter((heard) => heard.startS < beforeS);
  return Math.max(startS, ...earlier.map(({ endS }) => endS));
}

/** A repeat of the request crossed with its end, so the TSC may have taken it for a new one. */
export function mayHaveReopened({ transmissions, signalling, end }: Transaction): boolean {
  if (!end || transmissions.length < 2) return false;
  const { endS } = transmissions.at(-1)!;
  const isAnswered = signalling.some(
    ({ message, startS }) => startS > endS && startS < end.by.startS && isAcknowledgement(message),
  );
  return endS > end.by.startS - 4 * SLOT_S && !isAnswered;
}

export const isAccepted = ({ outcome }: Transaction): boolean =>
  outcome !== undefined && matches(outcome.message, { name: 'ACK', fields: { QUAL: 0 } });

export const sentFor = <N extends MessageName>(
  { signalling }: Transaction,
  pattern: Pattern<N>,
): HeardAs<N>[] => signalling.filter(({ message }) => matches(message, pattern)) as HeardAs<N>[];

/** It was sent to a call that an earlier request had made. */
export const hasJoined = (transaction: Transaction): boolean =>
  transaction.service === 'call' &&
  transaction.call !== undefined &&
  transaction.call.transaction !== transaction;

/** What the units had sent for it by a time, in words. */
export function describeSent(transaction: Transaction, beforeS = Infinity): string {
  const { request, caller, called, demands, offers, cancellations, transmissions } = transaction;
  const times = transmissions.filter(({ startS }) => startS <= beforeS).length;
  const asked = request
    ? `${formatMessage(request.message)}${times > 1 ? `, ${times} times` : ''}`
    : `a call from ${formatIdent(caller.ident)} to ${called ? formatAddress(called) : 'a unit'}`;
  const later = [
    ...[...demands, ...offers].map(({ demand, reply }) => ({
      atS: demand.startS,
      text: `${reply ? [reply.message.name, fieldOf(reply.message, 'QUAL')].filter((part) => part !== undefined).join(' QUAL=') : 'no answer'} to ${demand.message.name}`,
    })),
    ...cancellations.map(({ startS }) => ({ atS: startS, text: 'RQX' })),
  ]
    .filter(({ atS }) => atS < beforeS)
    .sort((one, other) => one.atS - other.atS);
  return [asked, ...new Set(later.map(({ text }) => text))].join('; then ');
}
