import { EventEmitter } from 'node:events';
import type { ControlServers } from '../../../src/bench/controls/control';
import type { Trunking } from '../../../src/bench/profile/trunking';
import { type Address, addressBits } from '../../../src/codec/mpt1327';
import { UserError } from '../../../src/errors';
import type { Baseband, BasebandLane } from '../baseband';
import type { RadioChannel } from './air/radio-channel';
import { Taps } from './air/taps';
import type { Call } from './calls/call';
import { serveCall } from './calls/set-up';
import { type Events, Hooks } from './hooks';
import type { TrafficChannel } from './links/traffic-channel';
import { type Policy, referencePolicy } from './policy';
import { Requests } from './requests/requests';
import { Scheduler } from './scheduler';
import { Site, type SitePlan } from './site';

/** A trunking system controller that does what MPT 1347 makes mandatory. Options and variations add the rest. */
export class Tsc implements Baseband {
  readonly clock = new Scheduler();
  readonly policy: Policy;
  readonly hooks = new Hooks();
  readonly taps = new Taps();
  readonly events = new EventEmitter<Events>().setMaxListeners(0);
  readonly requests = new Requests(this);
  /** Every call that is queued, being set up or on the air, oldest first. */
  readonly calls = new Set<Call>();
  readonly sites: Site[] = [];
  controls: ControlServers = {};
  /** The round trip from the TSC to the air and back, as behind a sound card. */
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

  /** Its channels become lanes after those that there are. Add sites before the first step. */
  addSite(plan: SitePlan): Site {
    const site = new Site(this, plan);
    this.sites.push(site);
    this.radios.push(...site.radios);
    return site;
  }

  addControls(servers: ControlServers): void {
    this.controls = { ...this.controls, ...servers };
  }

  /** The use that a call is making of a channel, if one is connected on it. */
  callOn(chan: number): TrafficChannel | undefined {
    return this.radios.find((radio) => radio.chan === chan && radio.traffic?.call.state === 'connected')
      ?.traffic;
  }

  /** Notes where a unit was heard. */
  locate(unit: Address, site: Site): void {
    this.locations.set(addressBits(unit), site);
  }

  /** Where a unit was last heard, or else the first site. */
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
