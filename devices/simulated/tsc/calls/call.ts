import { type Address, isUserIdent, type Message, message, sameAddress } from '../../../../src/codec/mpt1327';
import type { Call, CallState, Party, Site, TrafficChannel, Transaction, Tsc } from '../model';
import { identUnder } from './party';
import { SpeechPath } from './speech-path';

const PRIORITY = { ordinary: 0, high: 1, emergency: 2 };

export class SimulatedCall implements Call {
  state: CallState = 'queued';
  parties: Party[];
  channels: TrafficChannel[] = [];
  D: number;
  E: number;
  priority: number;
  hasAlerted = false;
  readonly requestedS: number;
  connectedS = Infinity;
  lastActivityS = 0;
  readonly speech: SpeechPath = new SpeechPath(this);

  constructor(
    readonly tsc: Tsc,
    readonly caller: Party,
    readonly called: Party,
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

  partyWith(address: Address): Party | undefined {
    return isUserIdent(address.ident)
      ? this.parties.find((party) => sameAddress(party.address, address))
      : undefined;
  }

  identsFor({ address: { prefix } }: Party): { PFIX: number; IDENT1: number; IDENT2: number } {
    return { PFIX: prefix, IDENT1: identUnder(prefix, this.called), IDENT2: identUnder(prefix, this.caller) };
  }

  goToChannel({ site, chan }: Pick<TrafficChannel, 'site' | 'chan'>): Message<'GTC'>[] {
    const present = [this.called, this.caller].filter((party) => party.sites.includes(site));
    const byPrefix = new Map(present.map((party) => [party.address.prefix, party]));
    return [...byPrefix.values()].map((party) =>
      message('GTC', { ...this.identsFor(party), D: this.D, CHAN: chan }),
    );
  }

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
