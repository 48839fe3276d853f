import { type Alphabet, ALPHABETS } from './alphabets';
import type { Address } from './idents';
import { message, type Message } from './message';

/** `free` is MPT 1327's own format, with STF = 0 and no control fields. */
export type ShortDataFormat = keyof typeof ALPHABETS | 'free';

/** Binary and free-format data are written as 0s and 1s, and come back padded with 0s to a whole codeword. */
export interface ShortData {
  format: ShortDataFormat;
  text: string;
}

/** The one to four data codewords of a HEAD message. */
export type Segment = Message<'HEAD_DATA'>[];

/** The control fields (MPT 1347 14.2.2). A segment with no third codeword is a last one. */
interface SegmentControl {
  STF: number;
  GFI: number;
  I: number;
  NSEG: number;
  CSEG: number;
}

/** DESC in the AHYC for the first of several segments (MPT 1347 14.2.1). */
export const FIRST_SEGMENT = 0b100;

const FORMATS = Object.keys(ALPHABETS) as (keyof typeof ALPHABETS)[];
const PARAMETER_BITS = 46;
const MESS_BITS = 4;
/** Where the DATA field of each codeword ends, once the fields are joined. */
const DATA_ENDS = [42, 88, 130, 176];
const MOST_SEGMENTS = 4;

const binary = (value: number, width: number): string => value.toString(2).padStart(width, '0');
const dataCodeword = (flag: number, bits: string): Message<'HEAD_DATA'> =>
  message('HEAD_DATA', { RSA: flag, PARAMETERS: parseInt(bits, 2) });

function inParts<T>(items: T[], size: number): T[][] {
  const count = Math.max(1, Math.ceil(items.length / size));
  return Array.from({ length: count }, (_, index) => items.slice(index * size, (index + 1) * size));
}

/** The joined DATA fields of one segment, padded to the end of a codeword. */
function dataBits(codes: number[], { characterBits, spareBits, padding }: Alphabet): string {
  const bits = '0'.repeat(spareBits) + codes.map((code) => binary(code, characterBits)).join('');
  return bits.padEnd(
    DATA_ENDS.find((end) => end >= bits.length)!,
    binary(padding, characterBits),
  );
}

function segmentOf(bits: string, { GFI, I, NSEG, CSEG }: Omit<SegmentControl, 'STF'>): Segment {
  const mess = [binary(GFI, 3) + I, '', `${binary(NSEG, 2)}${CSEG}0`, ''];
  return DATA_ENDS.filter((end) => end <= bits.length).map((end, index) =>
    dataCodeword(mess[index] ? 1 : 0, mess[index] + bits.slice(DATA_ENDS[index - 1] ?? 0, end)),
  );
}

function freeSegment(text: string): Segment {
  const parts = inParts(ALPHABETS.binary.codesOf(text), PARAMETER_BITS);
  if (parts.length > 4) throw new RangeError(`Free-format data holds at most ${4 * PARAMETER_BITS} bits.`);
  return parts.map((bits) => dataCodeword(0, bits.join('').padEnd(PARAMETER_BITS, '0')));
}

/**
 * Cuts a message into up to four linked segments (MPT 1347 14.3). With `linked` false each stands alone, for
 * a TSC that takes single segments only (14.1.1).
 */
export function segmentsOf({ format, text }: ShortData, { linked = true } = {}): Segment[] {
  if (format === 'free') return [freeSegment(text)];
  const alphabet = ALPHABETS[format];
  const perSegment = Math.floor((DATA_ENDS[3] - alphabet.spareBits) / alphabet.characterBits);
  const parts = inParts(alphabet.codesOf(text), perSegment).map((codes) => dataBits(codes, alphabet));
  if (parts.length > MOST_SEGMENTS) {
    throw new RangeError(`Short data holds at most ${MOST_SEGMENTS * perSegment} ${format} characters.`);
  }
  return parts.map((bits, index) => {
    const NSEG = linked ? parts.length - 1 - index : 0;
    const CSEG = NSEG > 0 && parts[index + 1].length > DATA_ENDS[1] ? 1 : 0;
    return segmentOf(bits, { GFI: FORMATS.indexOf(format), I: linked && index > 0 ? 0 : 1, NSEG, CSEG });
  });
}

export function segmentControl(segment: Segment): SegmentControl {
  const STF = segment[0].fields.RSA;
  if (STF === 0) return { STF, GFI: 0, I: 1, NSEG: 0, CSEG: 0 };
  const [first, , third = 0] = segment.map(({ fields }) => Math.floor(fields.PARAMETERS / 2 ** DATA_ENDS[0]));
  return { STF, GFI: first >> 1, I: first & 1, NSEG: third >> 2, CSEG: (third >> 1) & 1 };
}

function codesIn(segment: Segment, { characterBits, spareBits }: Alphabet, messBits: number): number[] {
  const fields = segment.map(({ fields }, index) =>
    binary(fields.PARAMETERS, PARAMETER_BITS).slice(index % 2 ? 0 : messBits),
  );
  const characters = fields
    .join('')
    .slice(spareBits)
    .match(new RegExp(`.{${characterBits}}`, 'g'))!;
  return characters.map((bits) => parseInt(bits, 2));
}

/** Joins the segments of a message. A reserved, spare or command GFI reads as binary. */
export function shortDataOf(segments: readonly Segment[]): ShortData {
  const { STF, GFI } = segmentControl(segments[0]);
  const format = FORMATS[GFI] ?? 'binary';
  const alphabet: Alphabet = ALPHABETS[format];
  const codes = segments.flatMap((segment) => codesIn(segment, alphabet, STF ? MESS_BITS : 0));
  return { format: STF ? format : 'free', text: alphabet.textOf(codes) };
}

export function headFor(called: Address, caller: Address, segment: Segment): Message<'HEAD'> {
  return message('HEAD', {
    PFIX1: called.prefix,
    IDENT1: called.ident,
    LEN: segment.length - 1,
    PFIX2: caller.prefix,
    IDENT2: caller.ident,
  });
}
