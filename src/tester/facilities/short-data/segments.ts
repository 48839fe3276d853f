import {
  type Address,
  encode,
  fieldOf,
  type Message,
  type Pattern,
  withFields,
} from '../../../codec/mpt1327';

type Words = readonly (Message | undefined)[];

/** Where CSEG lies in the third codeword. NSEG is the two bits above it. */
const CSEG = 2 ** 43;

/** The third codeword of a segment with CSEG set, if NSEG says that no segment follows. */
export function withFinalCseg<M extends Message>(word: M): M {
  const PARAMETERS = fieldOf(word, 'PARAMETERS') ?? CSEG;
  return PARAMETERS < CSEG ? (withFields<Message>(word, { PARAMETERS: PARAMETERS + CSEG }) as M) : word;
}

/** The first codeword of a segment with GFI '111', which is spare (14.2.2.3). GFI takes the same bits as NSEG and CSEG. */
export function withSpareFormat<M extends Message>(word: M): M {
  return withFields<Message>(word, { PARAMETERS: 7 * CSEG + (fieldOf(word, 'PARAMETERS')! % CSEG) }) as M;
}

/** The second and fourth codewords begin with RSA, which is the TSC's own (14.2.2.1). It is to ignore CSEG in a last segment (14.3). */
function contentOf(word: Message, index: number, [first]: Words): bigint {
  if (index % 2 === 1) return encode(withFields(word, { RSA: 0 }));
  return encode(index === 2 && first && fieldOf(first, 'RSA') === 1 ? withFinalCseg(word) : word);
}

/** True if each codeword of a segment that could be read was in one of some transmissions. */
export function isMadeFrom(segment: Words, transmissions: readonly Words[]): boolean {
  const alike = transmissions.filter(({ length }) => length === segment.length);
  const isIn = (word: Message, index: number): boolean =>
    alike.some(
      ({ [index]: other }) =>
        other !== undefined && contentOf(other, index, segment) === contentOf(word, index, segment),
    );
  return alike.length > 0 && segment.every((word, index) => !word || isIn(word, index));
}

export function headPattern(called: Address, caller: Address): Pattern<'HEAD'> {
  return {
    name: 'HEAD',
    fields: { PFIX1: called.prefix, IDENT1: called.ident, PFIX2: caller.prefix, IDENT2: caller.ident },
  };
}
