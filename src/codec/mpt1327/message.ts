import { type Codeword, informationOf, isAddressCodeword, withCheckBits } from './codeword';
import { FRENCH_SYNC, FRENCH_SYNT, SYNC, SYNT } from './codeword';
import { completeMark, completeSystemCodeword } from './completion';
import { Layout } from './layout';
import { COMMON_LAYOUTS, FORWARD_LAYOUTS, LAYOUTS, RETURN_LAYOUTS } from './layouts';

/** Forward is from the TSC. The same bits are AHY going forward and RQS on return. */
export type Direction = 'forward' | 'return';

export type MessageName = keyof typeof LAYOUTS;

type TokenName<Token> = Token extends `${infer Name}${':' | '='}${string}` ? Name : never;
type NamesIn<Source, Found = never> = Source extends `${infer Token} ${infer Rest}`
  ? NamesIn<Rest, Found | TokenName<Token>>
  : Found | TokenName<Source>;
type SourcesOf<N extends MessageName> = (typeof LAYOUTS)[N] extends readonly (infer Source)[]
  ? Source
  : (typeof LAYOUTS)[N];
type AbsentFrom<Source, Names> = Source extends string ? Exclude<Names, NamesIn<Source>> : never;

/** The fields that any layout of these messages has. */
export type FieldName<N extends MessageName = MessageName> = N extends MessageName
  ? NamesIn<SourcesOf<N>>
  : never;
type OptionalField<N extends MessageName> = AbsentFrom<SourcesOf<N>, FieldName<N>>;

/** A field that only some of a message's layouts have, such as CHAN in BCAST, is optional. */
export type Fields<N extends MessageName> = Record<Exclude<FieldName<N>, OptionalField<N>>, number> &
  Partial<Record<OptionalField<N>, number>>;

/** One codeword, decoded. `Message<'ACK' | 'ACKX'>` narrows the union. */
export type Message<N extends MessageName = MessageName> = {
  [Name in N]: { name: Name; fields: Fields<Name> };
}[N];

export type GivenFields<N extends MessageName = MessageName> = Partial<Record<FieldName<N>, number>>;

export const MESSAGE_NAMES = Object.keys(LAYOUTS) as MessageName[];

const LAYOUTS_BY_NAME = new Map<string, Layout[]>(
  Object.entries(LAYOUTS).map(([name, sources]) => [
    name,
    [sources].flat().map((source) => new Layout(name, source)),
  ]),
);

function layoutsOf(name: string): Layout[] {
  const layouts = LAYOUTS_BY_NAME.get(name);
  if (!layouts) throw new RangeError(`There is no message called ${name}.`);
  return layouts;
}

const ADDRESS_LAYOUTS: Record<Direction, Layout[]> = {
  forward: Object.keys({ ...FORWARD_LAYOUTS, ...COMMON_LAYOUTS }).flatMap(layoutsOf),
  return: Object.keys({ ...RETURN_LAYOUTS, ...COMMON_LAYOUTS }).flatMap(layoutsOf),
};

const SYSTEM_CODEWORDS = new Map<number, MessageName>([
  [SYNC, 'CCSC'],
  [FRENCH_SYNC, 'CCSC'],
  [SYNT, 'DCSC'],
  [FRENCH_SYNT, 'DCSC'],
]);

function informationFor(name: MessageName, fields: GivenFields): number {
  const layout = layoutsOf(name).find((candidate) => candidate.isSelectedBy(fields));
  if (!layout) throw new RangeError(`No ${name} has the fields ${JSON.stringify(fields)}.`);
  const information = layout.write(fields);
  if (name === 'CCSC' && fields.CCS === undefined) return completeSystemCodeword(information, SYNC);
  if (name === 'DCSC' && fields.DCS === undefined) return completeSystemCodeword(information, SYNT);
  if (name === 'MARK' && fields.A === undefined && fields.B === undefined) return completeMark(information);
  return information;
}

function read<N extends MessageName>(layouts: Layout[], information: number): Message<N> | undefined {
  const layout = layouts.find((candidate) => candidate.fits(information));
  return layout && ({ name: layout.name, fields: layout.read(information) } as Message<N>);
}

/**
 * Builds a message. A field that is left out gets its default, and CCS, DCS, A and B are worked out.
 * Throws a RangeError for a field that the message lacks or a value that does not fit.
 */
export function message<N extends MessageName>(name: N, fields: GivenFields<N> = {}): Message<N> {
  return read<N>(layoutsOf(name), informationFor(name, fields))!;
}

/** A copy with some fields changed. */
export function withFields<M extends Message>(original: M, changes: GivenFields<M['name']>): M {
  return message(original.name, { ...original.fields, ...changes }) as M;
}

export function encode({ name, fields }: { name: MessageName; fields: GivenFields }): Codeword {
  return withCheckBits(informationFor(name, fields));
}

/**
 * Reads a codeword by itself, without testing its check bits. A data codeword is a CCSC or DCSC if it ends
 * in a sync word on the forward channel, and otherwise DATA: `decodeData` says more, given its address codeword.
 */
export function decode(codeword: Codeword, direction: Direction): Message {
  if (isAddressCodeword(codeword)) return read(ADDRESS_LAYOUTS[direction], informationOf(codeword))!;
  const system = direction === 'forward' && SYSTEM_CODEWORDS.get(Number(codeword & 0xffffn));
  return decodeAs(system || 'DATA', codeword)!;
}

/** Reads a codeword as the named message, if its fixed bits allow. */
export function decodeAs<N extends MessageName>(name: N, codeword: Codeword): Message<N> | undefined {
  return read<N>(layoutsOf(name), informationOf(codeword));
}

/** A field's value, whatever the message. */
export function fieldOf({ fields }: Message, field: FieldName): number | undefined {
  return (fields as GivenFields)[field];
}
