import { encode, withFields, type Address, type Message, type Pattern } from '../../../codec/mpt1327';

type Words = readonly (Message | undefined)[];

/** The second and fourth codewords begin with RSA, which is the TSC's own (14.2.2.1). */
function contentOf(word: Message, index: number): bigint {
  return encode(index % 2 === 1 ? withFields(word, { RSA: 0 }) : word);
}

/** True if each codeword of a segment that could be read was in one of some transmissions. */
export function isMadeFrom(segment: Words, transmissions: readonly Words[]): boolean {
  const alike = transmissions.filter(({ length }) => length === segment.length);
  const isIn = (word: Message, index: number): boolean =>
    alike.some(
      ({ [index]: other }) => other !== undefined && contentOf(other, index) === contentOf(word, index),
    );
  return alike.length > 0 && segment.every((word, index) => !word || isIn(word, index));
}

export function headPattern(called: Address, caller: Address): Pattern<'HEAD'> {
  return {
    name: 'HEAD',
    fields: { PFIX1: called.prefix, IDENT1: called.ident, PFIX2: caller.prefix, IDENT2: caller.ident },
  };
}
