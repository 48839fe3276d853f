import {
  dataCodewordCount,
  decode,
  decodeData,
  isAddressCodeword,
  type Message,
  type MessageName,
} from '../../../../src/codec/mpt1327';
import { FfskReceiver, type ReceivedCodeword } from '../../../../src/dsp/ffsk';
import { BASEBAND_BLOCK, BASEBAND_RATE, type BasebandLane } from '../../baseband';
import { BIT_S, type Scheduler } from '../scheduler';

/** A message from a radio unit. */
export interface Heard<N extends MessageName = MessageName> {
  message: Message<N>;
  /** Its data codewords, with undefined in place of each that could not be decoded. */
  data: (Message | undefined)[];
  sync: 'SYNC' | 'SYNT';
  /** From the start of the address codeword to the end of the last codeword. */
  startS: number;
  endS: number;
}

interface Listener {
  message(heard: Heard): void;
  /** A codeword lies between these times. It is told as soon as that is known. */
  signalling(startS: number, endS: number): void;
}

/** Long enough for the modem to finish with a burst. */
const SQUELCH_TAIL_S = 80 * BIT_S;

/** Gathers codewords into messages. The modem runs only while there is a carrier. */
export class Receiver {
  hasCarrier = false;
  lastCarrierS = -Infinity;
  private modem?: FfskReceiver;
  /** Samples that the modem has not been given. */
  private skipped = 0;
  private unfinished?: Heard;

  constructor(
    private readonly clock: Scheduler,
    private readonly listener: Listener,
  ) {}

  hear({ audio, carrier }: BasebandLane): void {
    this.hasCarrier = carrier;
    if (carrier) this.lastCarrierS = this.clock.nowS;
    if (this.clock.nowS - this.lastCarrierS > SQUELCH_TAIL_S) {
      this.skipped += BASEBAND_BLOCK;
      return;
    }
    this.modem ??= new FfskReceiver(BASEBAND_RATE, {
      early: (word) => this.listener.signalling(this.timeOf(word.startSample), this.timeOf(word.endSample)),
      codeword: (word) => this.take(word),
      burstEnd: () => this.finish(),
    });
    this.modem.push(audio);
  }

  private timeOf(modemSample: number): number {
    return (modemSample + this.skipped) / BASEBAND_RATE;
  }

  private take({ value, status, sync, french, startSample, endSample }: ReceivedCodeword): void {
    const [startS, endS] = [this.timeOf(startSample), this.timeOf(endSample)];
    const isValid = status === 'valid';
    if (sync) this.finish();
    if (this.unfinished) {
      const { message, data } = this.unfinished;
      data.push(isValid ? decodeData(value, message, data) : undefined);
      this.unfinished.endS = endS;
    } else if (sync && !french && isValid && isAddressCodeword(value)) {
      this.unfinished = { message: decode(value, 'return'), data: [], sync, startS, endS };
    } else {
      return;
    }
    this.listener.signalling(startS, endS);
    if (this.unfinished.data.length >= dataCodewordCount(this.unfinished.message)) this.finish();
  }

  private finish(): void {
    const heard = this.unfinished;
    if (!heard) return;
    this.unfinished = undefined;
    while (heard.data.length < dataCodewordCount(heard.message)) heard.data.push(undefined);
    this.listener.message(heard);
  }
}
