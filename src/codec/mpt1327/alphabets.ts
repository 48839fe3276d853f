import { BCD_NULL, bcdCodes, bcdText } from './bcd';

/** How short data turns text into character codes and back (MPT 1347 14.2.2.3). */
export interface Alphabet {
  characterBits: number;
  /** Bits at the start of each segment that hold no character. */
  spareBits: number;
  /** The code that fills the last codeword. */
  padding: number;
  codesOf(text: string): number[];
  textOf(codes: readonly number[]): string;
}

// ITU-T Alphabet No 2 by code, with element 1 as the top bit. NUL marks the shifts and the unassigned codes.
const LETTERS = '\0T\rO HNM\nLRGIPCVEZDBSYFXAWJ\0UQK\0';
const FIGURES = "\x005\r9 \0,.\n)4\x0080:=3+\x05?'6\0/-2\x07\x0071(\0";
const FIGURE_SHIFT = 0b11011;
const LETTER_SHIFT = 0b11111;

/** A message starts in letters. Each change to or from figures takes the place of a character. */
function telexCodes(text: string): number[] {
  let row = LETTERS;
  return [...text.toUpperCase()].flatMap((character) => {
    if (row.includes(character)) return [row.indexOf(character)];
    row = row === LETTERS ? FIGURES : LETTERS;
    if (!row.includes(character)) throw new RangeError(`Telex has no "${character}".`);
    return [row === LETTERS ? LETTER_SHIFT : FIGURE_SHIFT, row.indexOf(character)];
  });
}

function telexText(codes: readonly number[]): string {
  let row = LETTERS;
  const characters = codes.map((code) => {
    if (code === FIGURE_SHIFT) row = FIGURES;
    if (code === LETTER_SHIFT) row = LETTERS;
    return row[code];
  });
  return characters.join('').replaceAll('\0', '');
}

function asciiCodes(text: string): number[] {
  return [...text].map((character) => {
    if (character > '\x7f') throw new RangeError(`ASCII has no "${character}".`);
    return character.charCodeAt(0);
  });
}

function asciiText(codes: readonly number[]): string {
  return String.fromCharCode(...codes.slice(0, codes.findLastIndex((code) => code !== 0) + 1));
}

function binaryCodes(text: string): number[] {
  if (!/^[01]*$/.test(text)) throw new RangeError(`Binary data is written as 0s and 1s, not "${text}".`);
  return [...text].map(Number);
}

/** In the order of their GFI values (MPT 1347 14.2.2.2). */
export const ALPHABETS = {
  binary: {
    characterBits: 1,
    spareBits: 0,
    padding: 0,
    codesOf: binaryCodes,
    textOf: (codes) => codes.join(''),
  },
  bcd: { characterBits: 4, spareBits: 0, padding: BCD_NULL, codesOf: bcdCodes, textOf: bcdText },
  telex: { characterBits: 5, spareBits: 1, padding: 0, codesOf: telexCodes, textOf: telexText },
  ascii: { characterBits: 7, spareBits: 1, padding: 0, codesOf: asciiCodes, textOf: asciiText },
} satisfies Record<string, Alphabet>;
