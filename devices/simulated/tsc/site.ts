import { RadioChannel } from './air/radio-channel';
import type { Call } from './calls/call';
import { ControlChannel } from './links/control-channel';
import { TrafficChannel } from './links/traffic-channel';
import type { Tsc } from './tsc';

export interface SitePlan {
  sys: number;
  control: number;
  traffic: readonly number[];
  dedicated?: boolean;
}

/** Time for radio units to find a control channel before it is given to a call (6.1.1). */
const ACQUISITION_S = 2;

/** Radio channels that share one control channel. */
export class Site {
  readonly radios: RadioChannel[];
  readonly control: ControlChannel;
  sys: number;
  /** Where the control channel belongs. A dedicated one moves when this is changed. */
  home: RadioChannel;
  /** If not, the control channel is allocated when no other is free, and resumes on the first to be freed. */
  isDedicated: boolean;
  isInFallBack = false;
  private silentUntilS = 0;

  constructor(
    private readonly tsc: Tsc,
    { sys, control, traffic, dedicated = true }: SitePlan,
  ) {
    this.sys = sys;
    this.isDedicated = dedicated;
    this.radios = [control, ...traffic].map((chan) => new RadioChannel(tsc, chan));
    this.home = this.radios[0];
    this.control = new ControlChannel(tsc, this);
  }

  /** In the order in which calls would get them. */
  freeChannels(): RadioChannel[] {
    const { radio, startedS } = this.control;
    const idle = this.radios.filter(({ isIdle }) => isIdle);
    if (this.isDedicated) return idle.filter((candidate) => candidate !== this.home);
    if (!radio) return [];
    return !radio.traffic && this.tsc.clock.nowS >= startedS + ACQUISITION_S ? [...idle, radio] : idle;
  }

  /** The channel that the next call would get. */
  freeChannel(): RadioChannel | undefined {
    return this.freeChannels().at(0);
  }

  /** There must be a free channel. */
  allocate(call: Call): TrafficChannel {
    return new TrafficChannel(this, this.freeChannel()!, call);
  }

  /** Takes the control channel off the air for a while. */
  interruptControl(seconds: number): void {
    this.silentUntilS = this.tsc.clock.nowS + seconds;
  }

  /** Starts or stops the control channel, so that there is one whenever a channel is available (6.1.1). */
  placeControl(): void {
    const { control, home } = this;
    const isSilenced = this.tsc.clock.nowS < this.silentUntilS;
    if (control.radio) {
      const hasCall = control.radio.traffic !== undefined && control.radio.traffic.call.state === 'connected';
      const isAway = this.isDedicated && control.radio !== home && home.isIdle;
      if (isSilenced || ((hasCall || isAway) && control.isQuiet)) control.stop();
    } else if (!isSilenced) {
      const radio = (this.isDedicated ? [home] : [home, ...this.radios]).find(({ isIdle }) => isIdle);
      if (radio) control.start(radio);
    }
  }
}
