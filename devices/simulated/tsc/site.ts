import { SimulatedRadioChannel } from './air/radio-channel';
import { SimulatedControlChannel } from './links/control-channel';
import { SimulatedTrafficChannel } from './links/traffic-channel';
import type { Call, ControlChannel, RadioChannel, Site, SitePlan, TrafficChannel, Tsc } from './model';

/** Time for radio units to find a control channel before it is given to a call (6.1.1). */
const ACQUISITION_S = 2;

export class SimulatedSite implements Site {
  readonly radios: RadioChannel[];
  readonly control: ControlChannel;
  sys: number;
  home: RadioChannel;
  isDedicated: boolean;
  isInFallBack = false;
  private silentUntilS = 0;

  constructor(
    private readonly tsc: Tsc,
    { sys, control, traffic, dedicated = true }: SitePlan,
  ) {
    this.sys = sys;
    this.isDedicated = dedicated;
    this.radios = [control, ...traffic].map((chan) => new SimulatedRadioChannel(tsc, chan));
    this.home = this.radios[0];
    this.control = new SimulatedControlChannel(tsc, this);
  }

  freeChannels(): RadioChannel[] {
    const { radio, startedS } = this.control;
    const idle = this.radios.filter(({ isIdle }) => isIdle);
    if (this.isDedicated) return idle.filter((candidate) => candidate !== this.home);
    if (!radio) return [];
    return !radio.traffic && this.tsc.clock.nowS >= startedS + ACQUISITION_S ? [...idle, radio] : idle;
  }

  freeChannel(): RadioChannel | undefined {
    return this.freeChannels().at(0);
  }

  allocate(call: Call): TrafficChannel {
    return new SimulatedTrafficChannel(this, this.freeChannel()!, call);
  }

  interruptControl(seconds: number): void {
    this.silentUntilS = this.tsc.clock.nowS + seconds;
  }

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
