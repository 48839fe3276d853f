import { isAcknowledgement } from '../../../../src/codec/mpt1327';
import type { Party } from '../calls/party';
import type { Words } from '../links/link';
import type { Procedure } from '../procedure';
import { abandoned, conflicting, Refusal } from '../requests/refusal';
import type { Tsc } from '../tsc';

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
