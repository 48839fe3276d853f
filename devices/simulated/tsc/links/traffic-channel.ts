import { burstBits, encode, type Message, SYNT } from '../../../../src/codec/mpt1327';
import type { BasebandLane } from '../../baseband';
import type { Heard } from '../air/receiver';
import { SpeechDelay } from '../air/speech-delay';
import type { Call, RadioChannel, Site, TrafficChannel } from '../model';
import { BIT_S } from '../scheduler';
import { type Outgoing, SimulatedLink } from './link';

export class SimulatedTrafficChannel extends SimulatedLink implements TrafficChannel {
  readonly kind = 'traffic';
  readonly received = new SpeechDelay();
  private lastMessageEndS = -Infinity;

  constructor(
    site: Site,
    readonly radio: RadioChannel,
    readonly call: Call,
  ) {
    super(call.tsc, site);
    radio.traffic = this;
  }

  get chan(): number {
    return this.radio.chan;
  }

  release(): void {
    if (this.radio.traffic === this) this.radio.traffic = undefined;
  }

  hearSpeech(lane: BasebandLane): void {
    this.received.push(lane, this.tsc.clock.nowS);
    if (lane.carrier) this.call.lastActivityS = this.tsc.clock.nowS;
  }

  noteSignalling(startS: number, endS: number): void {
    const { repeatsSignalling, repeatsPreamble } = this.tsc.policy;
    if (!repeatsSignalling) this.received.mute(startS, endS, repeatsPreamble ? 0 : undefined);
  }

  signal(): void {
    const { clock, policy, taps } = this.tsc;
    const { transmitter } = this.radio;
    const readyS = this.lastMessageEndS + policy.turnRoundBits * BIT_S;
    if (transmitter.isSending || this.awaitsReply || clock.nowS < readyS) return;
    const burst = this.takeBurst();
    if (burst.length === 0) return;
    const messages = burst.map(({ words }) => taps.sent(words, this)).filter((words) => words.length > 0);
    if (messages.length > 0) {
      const codewords = messages.map((words: Message[]) => words.map(encode));
      transmitter.begin(taps.modulated(burstBits(SYNT, codewords), 'burst'), policy.letBits.traffic);
    }
    for (const outgoing of burst) this.markSent(outgoing, Math.max(clock.nowS, transmitter.endS - BIT_S));
  }

  override receive(heard: Heard): void {
    this.lastMessageEndS = heard.endS - this.tsc.latencyS;
    super.receive(heard);
  }

  protected unsolicited(heard: Heard): void {
    if (this.call.state !== 'connected') return;
    this.tsc.hooks.trafficMessage.some((handle) => handle(heard, this));
  }

  private takeBurst(): Outgoing[] {
    const burst: Outgoing[] = [];
    for (let next; !burst.at(-1)?.demand && (next = this.takeNext());) burst.push(next);
    return burst;
  }
}
