import type { Address, Message } from '../../../src/codec/mpt1327';
import type { Heard } from './air/receiver';
import type { Call } from './calls/call';
import { handleDisconnect } from './calls/clear-down';
import type { Party } from './calls/party';
import type { ControlChannel } from './links/control-channel';
import type { Link } from './links/link';
import type { TrafficChannel } from './links/traffic-channel';
import type { Outcome } from './procedure';
import type { Transaction } from './requests/transaction';

/** Where options add their own steps. Any step of a request may throw a Refusal. */
export class Hooks {
  /** Run in turn before any request but RQX is served. */
  readonly admission: ((transaction: Transaction) => Outcome)[] = [];
  /** By special ident: finds the party behind it. A short PABX request comes under PABXI. */
  readonly gateways = new Map<number, (transaction: Transaction) => Outcome<Party>>();
  /** Addresses that are neither radio units nor groups, such as line units. The first to answer wins. */
  readonly directory: ((address: Address) => Party | undefined)[] = [];
  /** Run in turn once the called party is known. */
  readonly screening: ((transaction: Transaction, called: Party) => Outcome)[] = [];
  /** Offered each unsolicited message in a connected call, until one returns true. */
  readonly trafficMessage: ((heard: Heard, channel: TrafficChannel) => boolean)[] = [handleDisconnect];
}

export interface Events {
  heard: [heard: Heard, link: Link];
  /** A message has gone on the air, as it was queued. */
  sent: [words: Message[], link: Link];
  collision: [control: ControlChannel];
  connected: [call: Call];
  /** A call is over, whether or not it was connected. */
  ended: [call: Call];
}
