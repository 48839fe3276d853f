import { EventEmitter } from 'node:events';
import type { ControlServers } from '../../../src/bench/controls/control';
import type { Trunking } from '../../../src/bench/profile/trunking';
import { type Address, addressBits } from '../../../src/codec/mpt1327';
import { UserError } from '../../../src/errors';
import type { BasebandLane } from '../baseband';
import { SimulatedTaps } from './air/taps';
import { handleDisconnect } from './calls/clear-down';
import { serveCall } from './calls/set-up';
import type {
  Call,
  Events,
  Hooks,
  Policy,
  RadioChannel,
  Requests,
  Site,
  SitePlan,
  Taps,
  TrafficChannel,
  Tsc,
} from './model';
import { referencePolicy } from './policy';
import { SimulatedRequests } from './requests/requests';
import { Scheduler } from './scheduler';
import { SimulatedSite } from './site';

export class SimulatedTsc implements Tsc {
  readonly clock = new Scheduler();
  readonly policy: Policy;
  readonly hooks: Hooks = {
    admission: [],
    gateways: new Map(),
    directory: [],
    screening: [],
    trafficMessage: [handleDisconnect],
  };
  readonly taps: Taps = new SimulatedTaps();
  readonly events = new EventEmitter<Events>().setMaxListeners(0);
  readonly requests: Requests = new SimulatedRequests(this);
  readonly calls = new Set<Call>();
  readonly sites: Site[] = [];
  controls: ControlServers = {};
  latencyS = 0;
  private readonly radios: RadioChannel[] = [];
  private readonly locations = new Map<number, Site>();

  constructor(readonly trunking: Trunking) {
    const { sys, channels } = trunking;
    if (sys === undefined || channels.control === undefined) {
      throw new UserError(
        'The simulated TSC needs "sys" and "channels: control" under "trunking" in the profile.',
      );
    }
    this.policy = referencePolicy(trunking);
    this.addSite({ ...channels, sys, control: channels.control });
    this.requests.handle('RQS', serveCall);
  }

  get chans(): number[] {
    return this.radios.map(({ chan }) => chan);
  }

  addSite(plan: SitePlan): Site {
    const site = new SimulatedSite(this, plan);
    this.sites.push(site);
    this.radios.push(...site.radios);
    return site;
  }

  addControls(servers: ControlServers): void {
    this.controls = { ...this.controls, ...servers };
  }

  callOn(chan: number): TrafficChannel | undefined {
    return this.radios.find((radio) => radio.chan === chan && radio.traffic?.call.state === 'connected')
      ?.traffic;
  }

  locate(unit: Address, site: Site): void {
    this.locations.set(addressBits(unit), site);
  }

  siteOf(unit: Address): Site {
    return this.locations.get(addressBits(unit)) ?? this.sites[0];
  }

  step(received: readonly BasebandLane[], sent: readonly BasebandLane[]): void {
    const { radios } = this;
    for (let lane = 0; lane < radios.length; lane++) radios[lane].receive(received[lane]);
    this.clock.run();
    for (const site of this.sites) site.placeControl();
    for (let lane = 0; lane < radios.length; lane++) radios[lane].transmit(sent[lane]);
    this.clock.advance();
  }
}
