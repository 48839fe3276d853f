import { type AcknowledgementName, message, type Message } from '../../../codec/mpt1327';
import { type CallIdents, identsOf } from '../../addressing';
import type { Demand } from '../live-channel';
import type { Outgoing } from '../transmitter';
import type { Unit } from '../unit';

/**
 * Decides a unit's reply to a message that demands one of it: an address codeword and any data codewords. An empty
 * list is silence, and undefined leaves the decision to the next policy.
 */
export type ReplyPolicy = (radio: Unit, demand: Demand) => Outgoing | undefined;

/** An acknowledgement with the same prefix and idents as the TSC's message (MPT 1327 5.5.2.2). */
export function acknowledge(name: AcknowledgementName, QUAL: number, idents: CallIdents): [Message] {
  return [message(name, { ...identsOf(idents), QUAL })];
}
