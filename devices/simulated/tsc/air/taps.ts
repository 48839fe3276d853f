import type { Message } from '../../../../src/codec/mpt1327';
import type { BitsPart, Link, Taps } from '../model';
import type { Heard } from './receiver';

export class SimulatedTaps implements Taps {
  readonly outgoing: ((words: Message[], link: Link) => Message[])[] = [];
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
