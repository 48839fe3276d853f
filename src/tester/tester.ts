import type { Air } from '../bench/air';
import type { LogEntry } from '../bench/evidence';
import { DEFAULT_FULL_SCALE_HZ } from '../bench/profile/calibration';
import type { Profile } from '../bench/profile/schema';
import { declaredChans, type Trunking } from '../bench/profile/trunking';
import type { Trial } from '../bench/trial';
import { BenchTrouble, NotTested, type Outcome, type Stop } from '../bench/verdict';
import { type Address, isAloha } from '../codec/mpt1327';
import type { Random } from '../dsp/random';
import { callerIn, respondent } from './addressing';
import { isGroup, isLineCaller, isLineUnit, isOnSecondSite, secondSiteChans } from './declared-parties';
import { entryOf } from './heard/log';
import type { Occasion } from './heard/occasion';
import { indexAt } from './heard/spans';
import type { Heard, Transcript } from './heard/transcript';
import { watchLoopback } from './loopback';
import { memoryOf } from './memory';
import type { Rule } from './monitor/rule';
import { Scene } from './monitor/scene';
import type { Plan } from './plans/plan';
import { Foresight } from './radio/foresight';
import { type Link, type Reach, reachOf } from './radio/link';
import { type ChannelListener, type Demand, LiveChannel } from './radio/live-channel';
import { Radio } from './radio/radio';
import { PROMPT_S, SLOT_S } from './timing';

const TICK_S = 0.05;
const KEEP_ALIVE = { toneHz: 400, durationS: 0.2, everyS: 2.5 };

/** A plan that a step has played. `outcome` is the step's, once it has run to its end. */
export interface Played {
  plan: Plan;
  fromS: number;
  outcome?: Outcome;
  isCutShort?: boolean;
}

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
  /** When the last stimulus began. */
  stimulusS = 0;
  /** The same, when something last failed to come. Tidying up may bring later stimuli. */
  stimulusAtFailureS?: number;
  /** The plans that the scenario is about. */
  readonly played: Played[] = [];
  /** Set on a bench that has to send its replies ahead. */
  readonly foresight?: Foresight;
  /** A radio that would accept a call at once rings first, since the TSC connects no other. */
  ringsFirst: boolean;
  hasRung = false;
  hasProbed = false;
  /** The TSC has cut a brief item short, so a longer one is tried first. */
  clipsSpeech = false;
  /** How many things are going on at once. Each of them is told of an abort. */
  waiters = 0;
  /** The bench has failed, or the try has been thrown away, so that nothing more is worth playing. */
  isBroken = false;
  /** The steps are over, so a reply that a slow bench cannot make no longer matters. */
  isTidying = false;
  draw = 0;
  private aborted?: Stop;
  private readonly loopbacks: ((nowS: number) => void)[];
  private nextTickS = 0;

  constructor(
    readonly trial: Trial,
    readonly air: Air,
  ) {
    this.transcript.startS = air.nowS;
    this.profile = trial.profile;
    this.trunking = trial.profile.trunking;
    this.reach = reachOf(air.port);
    this.foresight = this.reach === 'none' ? new Foresight(trial, this) : undefined;
    this.ringsFirst = memoryOf(trial).connectsOnlyRinging !== undefined;
    this.fullScaleHz = trial.profile.calibration.sendFullScaleHz ?? DEFAULT_FULL_SCALE_HZ;
    const lanesOf = (role: string): number[] =>
      air.port.lanes.flatMap((lane, index) => (lane.role === role ? [index] : []));
    const listener: ChannelListener = {
      slot: (channel, slot) => this.radios.forEach((radio) => radio.slot(channel, slot)),
      demand: (channel, demand) => this.demand(channel, demand),
      message: (channel, heard) => {
        this.show(heard);
        if (!isAloha(heard.message)) for (const radio of this.radios) radio.hear(channel, heard);
      },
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
    const radio = new Radio(this, name, address, this.random(`radio ${name}`), this.channels, hunt);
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
    const units = this.radios
      .map(({ address }) => address)
      .filter((address) => !isGroup(this.trunking, address) && !isLineUnit(this.trunking, address));
    return new Scene(this.transcript, {
      trunking: this.trunking,
      declared: true,
      live: true,
      onlyListens: this.air.port.receiveOnly !== undefined,
      units,
    });
  }

  /** Random numbers that depend only on the run's seed, the scenario, the label and how often `draw` has been raised. */
  random(label: string): Random {
    return this.trial.random(`${label} ${this.draw}`);
  }

  /** Tells the monitor how an occasion of one of the tester's own rules went. */
  experience({ name }: Rule, occasion: Occasion): void {
    (this.transcript.experiences ??= []).push({ name, occasion });
  }

  /** Tells a watching operator of a message. */
  show(heard: Heard): void {
    if (!isAloha(heard.message))
      this.trial.show(entryOf(heard, (address) => this.radios.find((radio) => radio.is(address))?.name));
  }

  /** The units leave and all that has been heard is dropped, once it has been judged. What follows starts as a scenario does. */
  disperse(): void {
    const { transcript, air } = this;
    const keptS = air.nowS - 2 * SLOT_S;
    transcript.messages.splice(0, indexAt(transcript.messages, keptS));
    Object.assign(transcript, {
      experiences: [],
      lineEvents: [],
      resetsS: undefined,
      restartedAtS: undefined,
    });
    for (const { words, bursts, garbled, sound } of transcript.channels) {
      for (const spans of [words, bursts, garbled]) spans.splice(0, indexAt(spans, keptS));
      for (const spans of [sound.forward, sound.return]) spans.splice(0, spans.length - 1);
    }
    this.radios.length = this.notes.length = 0;
    this.stimulusAtFailureS = undefined;
    this.draw++;
  }

  /** On a slow bench, what is sent on a traffic channel keeps step with the slots, so that what it brings about does too. */
  inStep(atS: number): number {
    return this.foresight && this.control ? this.control.nearestSlotS(atS + SLOT_S / 2) : atS;
  }

  /** Call before each stimulus, so that expectations ignore what came earlier. */
  mark(): void {
    this.sinceS = this.stimulusS = this.air.nowS;
  }

  /** The same before a control, which the TSC may act on at once. */
  markControl(): void {
    this.mark();
    this.sinceS -= PROMPT_S;
  }

  /** Lets time pass until `done`. False means that the guard timer ran out first. */
  async until(done: () => boolean, guardS: number): Promise<boolean> {
    const happened = await this.air
      .until(() => this.aborted !== undefined || done(), guardS)
      .catch((error: unknown) => {
        this.isBroken = true;
        throw error;
      });
    const { aborted } = this;
    if (this.waiters === 0) this.aborted = undefined;
    if (aborted) throw aborted;
    return happened;
  }

  async wait(durationS: number): Promise<void> {
    await this.until(() => false, durationS);
  }

  abort(reason: Stop): void {
    this.isBroken ||= reason instanceof BenchTrouble || this.trial.findings.doubt !== undefined;
    if (reason instanceof BenchTrouble) this.aborted = reason;
    else if (!this.isTidying) this.aborted ??= reason;
  }

  private demand(channel: LiveChannel, demand: Demand): void {
    if (!demand.onTraffic) for (const radio of this.radios) radio.acquire(channel);
    if (!respondent(demand.message)) return;
    if (this.foresight) return this.foresight.heard(channel, demand);
    for (const radio of this.radios) if (radio.mustAnswer(channel, demand)) radio.answer(channel, demand);
  }

  private tick(): void {
    const { nowS } = this.air;
    this.transcript.endS = nowS;
    this.foresight?.tick();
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
