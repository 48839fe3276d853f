import type { BasebandLane } from '../../baseband';
import type { ControlChannel, RadioChannel, TrafficChannel, Tsc } from '../model';
import { Receiver } from './receiver';
import { Transmitter } from './transmitter';

export class SimulatedRadioChannel implements RadioChannel {
  readonly transmitter: Transmitter;
  readonly receiver: Receiver;
  control?: ControlChannel;
  traffic?: TrafficChannel;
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

  transmit(lane: BasebandLane): void {
    (this.control ?? this.traffic)?.signal();
    if (this.transmitter.isSending) this.transmitter.fill(lane);
    else this.traffic?.call.speech.fill(lane);
  }
}
