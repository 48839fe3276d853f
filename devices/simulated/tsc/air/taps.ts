import type { Message } from '../../../../src/codec/mpt1327';
import type { Link } from '../links/link';
import type { Heard } from './receiver';

/** `start-up` is the control channel's first preamble and sync, and `burst` a traffic channel transmission. */
export type BitsPart = 'start-up' | 'system-codeword' | 'codeword' | 'hang-over' | 'burst';

/** Where faults and variants come between the TSC and the air. The TSC believes that it sent what it meant to. */
export class Taps {
  /** Given an address codeword and all that follows it, or a CCSC. An empty result drops the message. */
  readonly outgoing: ((words: Message[], link: Link) => Message[])[] = [];
  /** Undefined drops the message. */
  readonly incoming: ((heard: Heard, link: Link) => Heard | undefined)[] = [];
  readonly bits: ((bits: number[], part: BitsPart) => number[])[] = [];

  sent(words: Message[], link: Link): Message[] {
    return this.outgoing.reduce((tapped, tap) => (tapped.length > 0 ? tap(tapped, link) : tapped), words);
  }

  received(heard: Heard, link: Link): Heard | undefined {
    return this.incoming.reduce<Heard | undefined>((tapped, tap) => tapped && tap(tapped, link), heard);
  }

  modulated(bits: number[], part: BitsPart): number[] {
    return this.bits.reduce((tapped, tap) => tap(tapped, part), bits);
  }
}
