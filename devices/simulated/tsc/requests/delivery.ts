import {
  type Address,
  IPFIXI,
  isAcknowledgement,
  isUserIdent,
  message,
  type Message,
} from '../../../../src/codec/mpt1327';
import type { Party, Transaction, Tsc, Words } from '../model';
import type { Procedure } from '../procedure';
import { calledParty } from './called-party';
import { abandoned, conflicting, invalidCall, Refusal } from './refusal';

export function isInCall({ calls }: Tsc, { address }: Party): boolean {
  return [...calls].some((call) => call.state === 'connected' && call.partyWith(address));
}

/**
 * Sends a message until a radio unit accepts it, on each site in turn. Otherwise it throws what the caller is to be
 * told (MPT 1327 13.2.1.5, 14.1.7).
 */
export function* deliver(tsc: Tsc, called: Party, words: Words): Procedure {
  if (isInCall(tsc, called)) throw conflicting();
  for (const site of new Set([...called.sites, ...tsc.sites])) {
    for (let tried = 0; tried < tsc.policy.tries; tried++) {
      const reply = (yield* site.control.demand(words, { from: called.address, tries: 1 }))?.message;
      if (!reply || !isAcknowledgement(reply) || reply.name === 'ACKB') continue;
      called.sites = [site];
      if (reply.name === 'ACK') return;
      throw reply.name === 'ACKX' ? new Refusal('ACKX', reply.fields.QUAL) : conflicting();
    }
  }
  throw abandoned();
}

/** MPT 1327 5.5.3.2.7. */
function statusAhoy(caller: Address, called: Address, STATUS: number): Message[] {
  const ahyq = (IDENT2: number): Message =>
    message('AHYQ', { PFIX: called.prefix, IDENT1: called.ident, IDENT2, STATUS });
  if (caller.prefix === called.prefix) return [ahyq(caller.ident)];
  return [ahyq(IPFIXI), message('AHYQ_DATA', { PFIX: caller.prefix, IDENT2: caller.ident })];
}

/** 13.2.1. A line unit takes its status at once. */
export function* relayStatus(transaction: Transaction): Procedure {
  const { tsc, caller, ident1 } = transaction;
  if (!isUserIdent(ident1) && ident1 !== IPFIXI) throw invalidCall();
  const called = yield* calledParty(transaction);
  if (called.kind === 'group') throw invalidCall();
  if (called.kind === 'unit')
    yield* deliver(tsc, called, statusAhoy(caller, called.address, transaction.field('STATUS')));
  yield* transaction.acknowledge('ACK', 0);
}
