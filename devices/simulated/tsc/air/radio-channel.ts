import type { BasebandLane } from '../../baseband';
import type { ControlChannel } from '../links/control-channel';
import type { TrafficChannel } from '../links/traffic-channel';
import type { Tsc } from '../tsc';
import { Receiver } from './receiver';
import { Transmitter } from './transmitter';

/** One base station: a transmitter and a receiver, used for control or for a call. */
export class RadioChannel {
  readonly transmitter: Transmitter;
  readonly receiver: Receiver;
  /** Set while the control channel is on the air here. It comes before a call that is waiting to take over. */
  control?: ControlChannel;
  /** Set while the channel is allocated. */
  traffic?: TrafficChannel;
  /** A channel that is out of service is not allocated. */
  inService = true;

  constructor(
    tsc: Tsc,
    readonly chan: number,
  ) {
    this.transmitter = new Transmitter(tsc.clock, () => tsc.policy.waveform);
    this.receiver = new Receiver(tsc.clock, {
      message: (heard) => (this.control ?? this.traffic)?.receive(heard),
      signalling: (startS, endS) => this.traffic?.noteSignalling(startS, endS),
    });
  }

  get isIdle(): boolean {
    return this.inService && !this.control && !this.traffic && !this.transmitter.isSending;
  }

  receive(lane: BasebandLane): void {
    this.receiver.hear(lane);
    if (!this.control) this.traffic?.hearSpeech(lane);
  }

  /** Signalling mutes speech (MPT 1347 4.2.3). */
  transmit(lane: BasebandLane): void {
    (this.control ?? this.traffic)?.signal();
    if (this.transmitter.isSending) this.transmitter.fill(lane);
    else this.traffic?.call.speech.fill(lane);
  }
}
