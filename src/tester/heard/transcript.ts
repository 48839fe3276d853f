import type { Address, Codeword, Direction, Message, MessageName } from '../../codec/mpt1327';
import type { BurstEnd, ReceivedCodeword } from '../../dsp/ffsk';
import { BIT_S } from '../timing';
import type { Envelope } from './envelope';
import type { Occasion } from './occasion';
import { between, type Span } from './spans';

/** One codeword position on a forward channel. */
export interface Word
  extends Span, Pick<ReceivedCodeword, 'value' | 'status' | 'sync' | 'french' | 'preambleBits'> {
  /** Set if the check bits are right. A data codeword is read in the light of its address codeword. */
  message?: Message;
  /** When the FFSK began. Only the first word of a burst has it. */
  burstStartS?: number;
  /** The signal was so good that a missing or wrong bit is the sender's doing. */
  clean: boolean;
}

export type Burst = Span & Pick<BurstEnd, 'trailingBits' | 'followedBy'>;

/** An address codeword with its data codewords. It starts with the address codeword's first bit. */
export interface Heard<M extends Message = Message> extends Span {
  channel: Channel;
  direction: Direction;
  value: Codeword;
  message: M;
  /** The data codewords without any filler. One that could not be read is undefined. */
  data: (Message | undefined)[];
  /** It came after SYNT. */
  onTraffic: boolean;
  /** A return message that the TSC may fairly have missed: weak, damaged, clashing or at the edge of a limit. */
  doubtful?: boolean;
  /** Another emulated radio was transmitting at the same time. */
  clashed?: boolean;
  /** The emulated radio that sent it. */
  sender?: string;
}

export type HeardAs<N extends MessageName> = Heard<Extract<Message, { name: N }>>;

/** What one radio channel carried, apart from its messages. */
export interface Channel {
  chan?: number;
  hasReturn: boolean;
  words: Word[];
  bursts: Burst[];
  /** When each direction was not silent. */
  sound: Record<Direction, Span[]>;
  /** Return codewords that could not be read. */
  garbled: Span[];
  /** The forward carrier's power, which is known only on an IQ lane. */
  envelope?: Envelope;
}

/** All that was heard in a scenario or a recording. */
export interface Transcript {
  channels: Channel[];
  /** Both directions of every channel, in order of their start. */
  messages: Heard[];
  /** When the listening began, if that was after the port had opened. */
  startS?: number;
  endS: number;
  /** When the tester had the control channel restarted. */
  restartedAtS?: number;
  /** When it had the whole TSC reset. */
  resetsS?: number[];
  lineEvents?: LineEvent[];
  /** What the tester found that the air does not show, by the name of its rule. */
  experiences?: { name: string; occasion: Occasion }[];
}

/** A line has rung `to`, or else has hung up. Its address is a line unit's, or a gateway. */
export interface LineEvent {
  atS: number;
  /** When the control came back, which takes an operator a while. */
  doneS?: number;
  line: Address;
  to?: Address;
}

/** A repeater passes on what it hears within this time. */
export const RELAY_S = 0.5;

export function emptyChannel(chan: number | undefined, hasReturn: boolean): Channel {
  return { chan, hasReturn, words: [], bursts: [], sound: { forward: [], return: [] }, garbled: [] };
}

/** True for a radio unit's message that came back with the speech, on its own traffic channel or on another site's. */
export function isRelayed(
  { messages }: Transcript,
  heard: Pick<Heard, 'channel' | 'startS' | 'value'>,
): boolean {
  return between(messages, heard.startS - RELAY_S, heard.startS + 2 * BIT_S).some(
    ({ direction, channel, onTraffic, value }) =>
      direction === 'return' && (onTraffic || channel === heard.channel) && value === heard.value,
  );
}

/** The messages that the TSC itself sent in a stretch of time. */
export function fromTsc(transcript: Transcript, fromS = -Infinity, toS = Infinity): Heard[] {
  return between(transcript.messages, fromS, toS).filter(
    (heard) => heard.direction === 'forward' && !(heard.onTraffic && isRelayed(transcript, heard)),
  );
}
