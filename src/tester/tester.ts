import type { Air } from '../bench/air';
import type { LogEntry } from '../bench/evidence';
import { DEFAULT_FULL_SCALE_HZ } from '../bench/profile/calibration';
import type { Profile } from '../bench/profile/schema';
import { declaredChans, type Trunking } from '../bench/profile/trunking';
import type { Trial } from '../bench/trial';
import { BenchTrouble, NotTested, type Stop } from '../bench/verdict';
import type { Address } from '../codec/mpt1327';
import { callerIn } from './addressing';
import { isLineCaller, isOnSecondSite, secondSiteChans } from './declared-parties';
import type { Transcript } from './heard/transcript';
import { watchLoopback } from './loopback';
import { Scene } from './monitor/scene';
import { reachOf, type Link, type Reach } from './radio/link';
import { LiveChannel, type ChannelListener } from './radio/live-channel';
import { Radio } from './radio/radio';

const TICK_S = 0.05;
const KEEP_ALIVE = { toneHz: 400, durationS: 0.2, everyS: 2.5 };

/** The emulated radio units of one scenario, and the channels that they share with the TSC. */
export class Tester implements Link {
  readonly transcript: Transcript = { channels: [], messages: [], endS: 0 };
  readonly notes: LogEntry[] = [];
  readonly profile: Profile;
  readonly trunking: Trunking;
  readonly reach: Reach;
  readonly fullScaleHz: number;
  readonly channels: LiveChannel[];
  readonly radios: Radio[] = [];
  /** Expectations look at what the TSC has sent since this time: the last stimulus, or the last message expected. */
  sinceS = 0;
  /** The steps are over, so a reply that a slow bench cannot make no longer matters. */
  isTidying = false;
  private aborted?: Stop;
  private readonly loopbacks: ((nowS: number) => void)[];
  private nextTickS = 0;

  constructor(
    readonly trial: Trial,
    readonly air: Air,
  ) {
    this.profile = trial.profile;
    this.trunking = trial.profile.trunking;
    this.reach = reachOf(air.port);
    this.fullScaleHz = trial.profile.calibration.sendFullScaleHz ?? DEFAULT_FULL_SCALE_HZ;
    const lanesOf = (role: string): number[] =>
      air.port.lanes.flatMap((lane, index) => (lane.role === role ? [index] : []));
    const listener: ChannelListener = {
      slot: (channel, slot) => this.radios.forEach((radio) => radio.slot(channel, slot)),
      demand: (channel, demand) => this.radios.forEach((radio) => radio.demand(channel, demand)),
      message: (channel, heard) => this.radios.forEach((radio) => radio.hear(channel, heard)),
    };
    this.channels = lanesOf('air').map((lane) => new LiveChannel(this, lane, listener));
    if (this.channels.length === 0) throw new NotTested('The bench has no radio channel.');
    // A lane that the adapter does not number is taken to be in the profile's order.
    const declared = declaredChans(this.trunking);
    this.channels.forEach(({ heard }, index) => (heard.chan ??= declared[index]));
    this.loopbacks = lanesOf('return').map((lane) => watchLoopback(this, lane));
    air.everyBlock(() => this.tick());
  }

  /** The channels of the site under test, as far as the bench has lanes for them. */
  get site(): LiveChannel[] {
    const declared = declaredChans(this.trunking);
    const site = this.channels.filter(({ chan }) => chan !== undefined && declared.includes(chan));
    return site.length > 0 ? site : this.channels;
  }

  /** The same for the second site, if the profile declares one. */
  get secondSite(): LiveChannel[] {
    const declared = secondSiteChans(this.trunking);
    return this.channels.filter(({ chan }) => chan !== undefined && declared.includes(chan));
  }

  get control(): LiveChannel | undefined {
    return this.site.find(({ isControl }) => isControl);
  }

  /** Switches on a new unit. Steps know it by its name, which is a capital letter. */
  addRadio(name: string, address: Address): Radio {
    if (this.radios.some((radio) => radio.name === name)) throw new Error(`there is already a radio ${name}`);
    const hunt = isOnSecondSite(this.trunking, address) ? this.secondSite : this.site;
    const radio = new Radio(this, name, address, this.trial.random(`radio ${name}`), this.channels, hunt);
    radio.control = hunt.find(({ isControl }) => isControl);
    this.radios.push(radio);
    return radio;
  }

  radio(name: string): Radio {
    const radio = this.radios.find((candidate) => candidate.name === name);
    if (!radio) throw new Error(`no step has put radio ${name} on the control channel`);
    return radio;
  }

  /** What has been heard so far, as the air monitor sees it. */
  scene(): Scene {
    return new Scene(this.transcript, { trunking: this.trunking, declared: true, live: true });
  }

  /** Call before each stimulus, so that expectations ignore what came earlier. */
  mark(): void {
    this.sinceS = this.air.nowS;
  }

  /** Lets time pass until `done`. False means that the guard timer ran out first. */
  async until(done: () => boolean, guardS: number): Promise<boolean> {
    const happened = await this.air.until(() => this.aborted !== undefined || done(), guardS);
    const { aborted } = this;
    this.aborted = undefined;
    if (aborted) throw aborted;
    return happened;
  }

  async wait(durationS: number): Promise<void> {
    await this.until(() => false, durationS);
  }

  abort(reason: Stop): void {
    if (reason instanceof BenchTrouble) this.aborted = reason;
    else if (!this.isTidying) this.aborted ??= reason;
  }

  private tick(): void {
    const { nowS } = this.air;
    this.transcript.endS = nowS;
    if (nowS < this.nextTickS) return;
    this.nextTickS = nowS + TICK_S;
    for (const check of this.loopbacks) check(nowS);
    for (const radio of this.radios) {
      radio.tick(nowS);
      this.keepCallAlive(radio, nowS);
    }
  }

  private keepCallAlive({ call, behaviour }: Radio, nowS: number): void {
    if (
      !call?.channel ||
      !(call.isCaller || isLineCaller(this.trunking, callerIn(call.gtc.message.fields))) ||
      !call.maySpeak ||
      !behaviour.keepsCallAlive ||
      !behaviour.switchedOn
    )
      return;
    const everyS = Math.min(KEEP_ALIVE.everyS, (this.trunking.timers.inactivityS ?? Infinity) / 2);
    const idleS = nowS - Math.max(call.gtc.endS, call.channel.transceiver.busyUntilS);
    if (idleS > everyS) call.speak(KEEP_ALIVE.toneHz, KEEP_ALIVE.durationS);
  }
}
