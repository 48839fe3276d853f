import type { OptionName } from '../../bench/profile/options';
import { addressBits, matches, type Address, type Message } from '../../codec/mpt1327';
import { callerIn, identsFor, respondent, type CallIdents } from '../addressing';
import { between } from '../heard/spans';
import type { Heard } from '../heard/transcript';
import { conclusions, matchesAny } from '../responses';
import { SLOT_S } from '../timing';
import { accessRequests, type HeardRequest } from './answers';
import type { Scene } from './scene';

/** The requests that are served on the control channel alone. */
const OPTIONS = {
  RQR: 'registration',
  RQQ: 'statusCalls',
  RQC: 'shortData',
  RQT: 'callDiversion',
} as const satisfies Record<string, OptionName>;

export type TransactionName = keyof typeof OPTIONS;

/** A request, from its first transmission to the unit's next request. */
export interface Transaction<Request extends Message<TransactionName> = Message<TransactionName>> {
  request: Heard<Request>;
  /** The request itself, its repeats, and any RQX for it. */
  transmissions: HeardRequest[];
  idents: CallIdents;
  caller: Address;
  /** The acknowledgement that ended it. */
  outcome?: Heard;
  untilS: number;
}

export type TransactionOf<N extends TransactionName> = Transaction<
  Extract<Message<TransactionName>, { name: N }>
>;

function outcomeOf(scene: Scene, { request, untilS }: Transaction, beforeS = untilS): Heard | undefined {
  const ends = conclusions(request.message);
  // An ACKT does not name its request, and none answers a registration or a diversion.
  const mayBeDiverted = request.message.name === 'RQQ' || request.message.name === 'RQC';
  return between(scene.forward, request.endS, beforeS).find(
    ({ channel, message }) =>
      channel === request.channel && (mayBeDiverted || message.name !== 'ACKT') && matchesAny(message, ends),
  );
}

function allTransactions(scene: Scene): Transaction[] {
  const found: Transaction[] = [];
  const latest = new Map<string, Transaction>();
  const longestS = 4 * scene.trunking.timers.twS;
  for (const heard of scene.once(accessRequests)) {
    const { name } = heard.message;
    const idents = identsFor(heard.message);
    const caller = callerIn(idents);
    // A unit may be made to register in the midst of something else.
    const key = `${addressBits(caller)} ${name === 'RQR'}`;
    const last = latest.get(key);
    const isCurrent = last !== undefined && heard.startS < last.untilS;
    const isRepeat = isCurrent && last.request.value === heard.value && !outcomeOf(scene, last, heard.startS);
    if (isRepeat || (isCurrent && name === 'RQX' && last.idents.IDENT1 === idents.IDENT1)) {
      last.transmissions.push(heard);
      continue;
    }
    if (isCurrent) last.untilS = heard.startS;
    if (!(name in OPTIONS)) continue;
    const request = heard as Transaction['request'];
    found.push({ request, transmissions: [heard], idents, caller, untilS: heard.startS + longestS });
    latest.set(key, found[found.length - 1]);
  }
  return found.map((transaction) => ({ ...transaction, outcome: outcomeOf(scene, transaction) }));
}

export const isAccepted = ({ outcome }: Transaction): boolean =>
  outcome !== undefined && matches(outcome.message, { name: 'ACK', fields: { QUAL: 0 } });

/** The transactions of one kind, if the TSC claims their option. With no profile, accepting one shows that it has it. */
export function transactions<N extends TransactionName>(scene: Scene, name: N): TransactionOf<N>[] {
  const all = scene.once(allTransactions).filter(({ request }) => request.message.name === name);
  const isFitted = scene.declared ? scene.claims(OPTIONS[name]) : all.some(isAccepted);
  return isFitted ? (all as unknown as TransactionOf<N>[]) : [];
}

/** What was sent in the slot that a demand reserved. */
export function replyTo(scene: Scene, { channel, endS }: Heard): Heard | undefined {
  // A filler codeword may follow the message.
  return between(scene.returned, endS, endS + 1.5 * SLOT_S).find(
    (heard) => heard.channel === channel && heard.startS > endS + SLOT_S / 4,
  );
}

/** The messages that demanded a reply from the caller while the transaction was open. */
export function demandsOn(scene: Scene, { request, caller, outcome, untilS }: Transaction): Heard[] {
  return between(scene.forward, request.endS, outcome?.startS ?? untilS).filter(({ message, channel }) => {
    const unit = respondent(message);
    return channel === request.channel && unit !== undefined && addressBits(unit) === addressBits(caller);
  });
}

/** True if we would have heard all that a unit and the TSC said during a transaction. */
export function heardThroughout(
  scene: Scene,
  { request }: Transaction,
  unit: Address,
  untilS: number,
): boolean {
  const { channel, startS } = request;
  return scene.heardAllFrom(unit, channel, startS, untilS) && scene.heardAllOn(channel, startS, untilS);
}
