import {
  type Address,
  type ExtendedAddress,
  GATEWAYS,
  isUserIdent,
  message,
  PSTNGI,
  readSamis,
  sameAddress,
} from '../../../../src/codec/mpt1327';
import { groupAt } from '../calls/group';
import { radioUnit } from '../calls/party';
import type { Party, Transaction, Tsc } from '../model';
import { outcomeOf, type Procedure } from '../procedure';
import { abandoned, invalidCall } from './refusal';

/** Whoever has an individual or group address: a radio unit or a declared group, unless an option knows better. */
export function partyAt(tsc: Tsc, address: Address): Party {
  if (!isUserIdent(address.ident)) throw invalidCall();
  for (const lookUp of tsc.hooks.directory) {
    const party = lookUp(address);
    if (party) return party;
  }
  const isGroup = tsc.trunking.groups.some((group) => sameAddress(group, address));
  return isGroup ? groupAt(address, [tsc.sites[0]]) : radioUnit(tsc, address);
}

/** Finds out whom a request is for, through a gateway if need be, and lets the options refuse or divert it. */
export function* calledParty(transaction: Transaction): Procedure<Party> {
  const { tsc, caller, ident1 } = transaction;
  const gateway = tsc.hooks.gateways.get(ident1);
  const called = gateway
    ? yield* outcomeOf(gateway(transaction))
    : partyAt(tsc, { prefix: caller.prefix, ident: ident1 });
  if (sameAddress(called.address, caller)) throw invalidCall();
  for (const screen of tsc.hooks.screening) yield* outcomeOf(screen(transaction, called));
  return called;
}

/** Extended addressing (9.1.1.3): AHYC, then SAMIS. For a blocked address, `IDENT1` is DIVERTI. */
export function* demandAddress(
  transaction: Transaction,
  IDENT1 = transaction.ident1,
): Procedure<ExtendedAddress> {
  const DESC = Object.values(GATEWAYS).find(({ ident }) => ident === IDENT1)?.DESC ?? 0;
  const slots = IDENT1 === PSTNGI && transaction.field('FLAG1') ? 2 : 1;
  const invitation = message('AHYC', { ...transaction.idents, IDENT1, SLOTS: slots, DESC });
  for (let tried = 0; tried < transaction.tsc.policy.tries; tried++) {
    const reply = yield* transaction.demand(invitation, { slots, tries: 1 });
    if (!reply) continue;
    const { message: samis, data } = reply;
    if (samis.name !== 'SAMIS' || samis.fields.DESC !== DESC) break;
    if (data.every((word) => word !== undefined)) return readSamis(samis, data)!;
  }
  throw abandoned();
}
