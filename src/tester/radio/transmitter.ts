import { BenchTrouble, NotTested } from '../../bench/verdict';
import {
  burstBits,
  CODEWORD_BITS,
  decode,
  decodeData,
  encode,
  isAddressCodeword,
  isValid,
  reservedFields,
  SYNC,
  SYNT,
  type Codeword,
  type Message,
} from '../../codec/mpt1327';
import { modulate } from '../../dsp/ffsk';
import { between, insert, type Span } from '../heard/spans';
import type { Heard } from '../heard/transcript';
import { BIT_S, CODEWORD_S, CONTROL_WINDOW, LEAD_IN_BITS, SLOT_S, TRAFFIC_WINDOW } from '../timing';
import { NOMINAL_DEVIATION_HZ, type Behaviour } from './behaviour';
import { roundTripS, type Link } from './link';
import type { LiveChannel } from './live-channel';

/** An address codeword and its data codewords. A bare codeword is sent as it is. */
export type Outgoing = readonly (Message | Codeword)[];

/** How far inside its window a transmission at either end is placed. */
const WINDOW_MARGIN_BITS = 0.25;
/** The reserved fields that a unit sends are 5 bits at most, and these are their widths where they are less. */
const RESERVED_BITS: Partial<Record<string, number>> = {
  'MAINT RSVD': 1,
  'RQE RSVD': 1,
  'RQR RSVD': 3,
  'RQX RSVD': 5,
};

function withReservedOnes(message: Message): Codeword {
  const ones = reservedFields(message, 'return').map((field) => {
    const bits = RESERVED_BITS[`${message.name} ${field}`] ?? (field === 'N' ? 4 : 1);
    return [field, 2 ** bits - 1] as const;
  });
  return encode({ name: message.name, fields: { ...message.fields, ...Object.fromEntries(ones) } });
}

/** Puts one radio unit's messages on the air, and into the transcript. */
export class Transmitter {
  constructor(
    private readonly link: Link,
    private readonly unit: { name: string; behaviour: Behaviour },
  ) {}

  /** Sends in the window of MPT 1327 6.2 that is measured from `fromS`. Gives nothing if the bench cannot. */
  inWindow(channel: LiveChannel, outgoing: Outgoing, fromS: number, onTraffic: boolean): Heard | undefined {
    const { air } = this.link;
    const { earliestBits, latestBits, linkBits } = onTraffic ? TRAFFIC_WINDOW : CONTROL_WINDOW;
    const { timing } = this.unit.behaviour;
    const [earliest, latest] = [earliestBits + WINDOW_MARGIN_BITS, latestBits - WINDOW_MARGIN_BITS];
    const wanted = { earliest, middle: (earliest + latest) / 2, latest }[timing];
    const reachable = (air.earliestS - fromS) / BIT_S + linkBits;
    if (reachable <= (timing === 'earliest' ? earliest : latestBits)) {
      const preambleS = fromS + Math.max(wanted, reachable) * BIT_S;
      return this.burst(channel, [outgoing], preambleS - linkBits * BIT_S, linkBits, onTraffic).sent[0];
    }
    const roundTrip = `The bench's round trip of ${(1000 * roundTripS(air.port)).toFixed(0)} ms`;
    this.link.abort(
      timing === 'earliest'
        ? new NotTested(`${roundTrip} is too long to reply at the start of the window.`)
        : new BenchTrouble(`our reply at ${fromS.toFixed(3)} s was ready too late for its window.`),
    );
    return undefined;
  }

  /** Sends one or more messages after `linkBits` of link establishment time, which is filled with the 1200 Hz tone. */
  burst(
    channel: LiveChannel,
    messages: readonly Outgoing[],
    startS: number,
    linkBits: number,
    onTraffic: boolean,
  ): Span & { sent: Heard[] } {
    const { air, fullScaleHz } = this.link;
    const { sampleRate } = air.port;
    const { deviationHz, carrierAmplitude } = this.unit.behaviour;
    const meant = messages.map((outgoing) => outgoing.map((word) => this.codewordOf(word)));
    const damaged = meant.map(([address, ...data]) => [this.damage(address), ...data]);
    const bits = [...new Array<number>(linkBits).fill(1), ...burstBits(onTraffic ? SYNT : SYNC, damaged)];
    const span = { startS, endS: startS + bits.length * BIT_S };
    const clashes = channel.transceiver.isBusy({ startS: startS + 2 * BIT_S, endS: span.endS });
    const firstSample = Math.floor(startS * sampleRate + 1e-6);
    const shape = { amplitude: deviationHz / fullScaleHz };
    const audio = modulate(bits, sampleRate, shape, Math.max(0, startS * sampleRate - firstSample));
    channel.transceiver.send(audio, firstSample, carrierAmplitude);

    let atS = startS + linkBits * BIT_S;
    const sent = meant.map((words) => {
      const heard = this.note(channel, words, atS + LEAD_IN_BITS * BIT_S, onTraffic);
      atS = heard.endS;
      return heard;
    });
    if (clashes) this.noteClash(channel, span);
    return { ...span, sent };
  }

  private codewordOf(word: Message | Codeword): Codeword {
    if (typeof word === 'bigint') return word;
    return this.unit.behaviour.fillsReservedFields ? withReservedOnes(word) : encode(word);
  }

  private damage(address: Codeword): Codeword {
    return this.unit.behaviour.bitErrors.reduce(
      (word, bit) => word ^ (1n << BigInt(CODEWORD_BITS - bit)),
      address,
    );
  }

  private note(
    channel: LiveChannel,
    [value, ...appended]: Codeword[],
    startS: number,
    onTraffic: boolean,
  ): Heard {
    const { marginal, bitErrors, deviationHz, timing } = this.unit.behaviour;
    const message = decode(value, 'return');
    const data: Heard['data'] = [];
    for (const word of appended)
      data.push(isAddressCodeword(word) || !isValid(word) ? undefined : decodeData(word, message, data));
    const heard: Heard = {
      ...{ value, message, data, onTraffic, startS },
      endS: startS + (1 + appended.length) * CODEWORD_S,
      channel: channel.heard,
      direction: 'return',
      sender: this.unit.name,
      doubtful:
        marginal ||
        bitErrors.length > 0 ||
        deviationHz !== NOMINAL_DEVIATION_HZ ||
        (timing !== 'middle' && message.name !== 'MAINT'),
    };
    insert(this.link.transcript.messages, heard);
    this.link.foresight?.sending(heard);
    this.link.show(heard);
    return heard;
  }

  private noteClash(channel: LiveChannel, { startS, endS }: Span): void {
    for (const heard of between(this.link.transcript.messages, startS - 3 * SLOT_S, endS)) {
      if (heard.direction === 'return' && heard.channel === channel.heard && heard.endS > startS)
        heard.doubtful = heard.clashed = true;
    }
    this.link.notes.push({ atS: startS, from: this.unit.name, label: 'clashes with another transmission' });
  }
}
