import { type Address, isUserIdent, type Message, message, sameAddress } from '../../../../src/codec/mpt1327';
import type { TrafficChannel } from '../links/traffic-channel';
import type { Transaction } from '../requests/transaction';
import type { Site } from '../site';
import type { Tsc } from '../tsc';
import { identUnder, type Party } from './party';
import { SpeechPath } from './speech-path';

/** From `checking` until `clearing`, the parties count as engaged. */
type CallState = 'queued' | 'checking' | 'allocating' | 'connected' | 'clearing' | 'ended';

const PRIORITY = { ordinary: 0, high: 1, emergency: 2 };

/** A traffic channel call, from its request to its clear-down. */
export class Call {
  state: CallState = 'queued';
  /** Those who are in the call now. */
  parties: Party[];
  /** One on each site that has a party, once allocated. */
  channels: TrafficChannel[] = [];
  /** Bits D and E of its AHY and GTC messages. */
  D: number;
  E: number;
  /** Higher goes first for a channel. */
  priority: number;
  /** The called unit has been sent AHY, so it must be told if the call is off. */
  hasAlerted = false;
  readonly requestedS: number;
  connectedS = Infinity;
  lastActivityS = 0;
  readonly speech = new SpeechPath(this);

  constructor(
    readonly tsc: Tsc,
    readonly caller: Party,
    readonly called: Party,
    /** Absent if the caller is not a radio unit. */
    readonly transaction?: Transaction,
  ) {
    this.parties = [caller, called];
    this.requestedS = tsc.clock.nowS;
    this.D = transaction ? transaction.field('DT') | transaction.field('D') : 0;
    this.E = transaction?.isEmergency ? 1 : 0;
    const isHigh = transaction?.request.name === 'RQS' && transaction.field('LEVEL') === 0;
    this.priority = this.E ? PRIORITY.emergency : isHigh ? PRIORITY.high : PRIORITY.ordinary;
  }

  get sites(): Site[] {
    return [...new Set(this.parties.flatMap((party) => party.sites))];
  }

  get engagesParties(): boolean {
    return this.state === 'checking' || this.state === 'allocating' || this.state === 'connected';
  }

  /** A gateway serves many calls at once, so its ident matches nobody. */
  partyWith(address: Address): Party | undefined {
    return isUserIdent(address.ident)
      ? this.parties.find((party) => sameAddress(party.address, address))
      : undefined;
  }

  /** PFIX, IDENT1 and IDENT2, for a message to one of the parties. */
  identsFor({ address: { prefix } }: Party): { PFIX: number; IDENT1: number; IDENT2: number } {
    return { PFIX: prefix, IDENT1: identUnder(prefix, this.called), IDENT2: identUnder(prefix, this.caller) };
  }

  /** The GTC for each party on a site, called party first. One serves both if they share a prefix (9.1.1.12). */
  goToChannel({ site, chan }: Pick<TrafficChannel, 'site' | 'chan'>): Message<'GTC'>[] {
    const present = [this.called, this.caller].filter((party) => party.sites.includes(site));
    const byPrefix = new Map(present.map((party) => [party.address.prefix, party]));
    return [...byPrefix.values()].map((party) =>
      message('GTC', { ...this.identsFor(party), D: this.D, CHAN: chan }),
    );
  }

  /** Begins the clear-down of a connected call. */
  clear(): void {
    if (this.state === 'connected') this.state = 'clearing';
  }

  end(): void {
    this.state = 'ended';
    this.tsc.calls.delete(this);
    for (const channel of this.channels) channel.release();
    for (const party of this.parties) party.released?.(this);
    this.tsc.events.emit('ended', this);
  }
}
