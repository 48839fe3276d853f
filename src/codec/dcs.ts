import { UserError } from '../errors';

// A code is its three octal digits, such as "023". In a word, bit 0 is sent first, and a 1 is positive deviation.

export const DCS_BIT_RATE = 134.4;
export const DCS_WORD_BITS = 23;

const WORD_MASK = (1 << DCS_WORD_BITS) - 1;
const DATA_BITS = 12;
const CODE_MASK = 0o777;
/** Bits 10 to 12 are 0, 0, 1 in sending order (MPT 1381 4.1.1). */
const MARKER = 0o4000;
const GOLAY_GENERATOR = 0xc75;

const codes = (list: string): string[] => list.split(' ');

/** Groups 1 to 4 of MPT 1381 4.1.2, whose longest runs of like bits are 3, 4, 5 and 6. */
export const DCS_GROUPS: readonly (readonly string[])[] = [
  codes('212 243 246 252 255 266 311 315 325 332 346 431'),
  codes('114 115 122 125 131 132 134 143 145 155 156 162 165 205 226 261 343 466 565 606 654'),
  codes('043 053 054 065 071 072 073 074 116 331 371 432 624'),
  codes('023 025 026 031 032 036'),
];

export const DCS_STANDARD_CODES: readonly string[] = DCS_GROUPS.flat().sort();

/** The names under which radios' menus list the standard codes in the other polarity. */
const CUSTOMARY_CODES = codes(
  '047 051 152 172 174 223 225 244 245 251 263 265 271 274 306 351 356 364 365 411 412 413 423 445 446 452 ' +
    '454 455 462 464 465 503 506 516 523 526 532 546 612 627 631 632 662 664 703 712 723 731 732 734 743 754',
);

/** Tells a DCS code, even a mistyped one, from a selcall code, which is longer. */
export function looksLikeDcsCode(source: string): boolean {
  return /^D?\d{1,3}[NI]?$/i.test(source.trim());
}

/** Reads "023", "23", "D023N" or, for the other polarity, "023I". */
export function parseDcsCode(source: string): { code: string; inverted: boolean } {
  const match = /^D?([0-7]{1,3})([NI]?)$/.exec(source.trim().toUpperCase());
  if (match) return { code: match[1].padStart(3, '0'), inverted: match[2] === 'I' };
  throw new UserError(
    `"${source}" is not a DCS code. Use three octal digits, such as 023, or 023I if inverted.`,
  );
}

function golayWord(data: number): number {
  // The code is cyclic, so the check bits may be worked out below the data and then moved above it.
  let remainder = data << (DCS_WORD_BITS - DATA_BITS);
  for (let shift = DATA_BITS - 1; shift >= 0; shift--) {
    if (remainder & (1 << (shift + DCS_WORD_BITS - DATA_BITS))) remainder ^= GOLAY_GENERATOR << shift;
  }
  return data | (remainder << DATA_BITS);
}

export function dcsWord(code: string, inverted = false): number {
  const word = golayWord(MARKER | parseInt(code, 8));
  return inverted ? invertWord(word) : word;
}

function invertWord(word: number): number {
  return word ^ WORD_MASK;
}

/** True for a Golay word, wherever in it the listener started. */
export function isGolayWord(word: number): boolean {
  return golayWord(word & ((1 << DATA_BITS) - 1)) === word;
}

/** What a listener hears who starts `bits` later. */
export function rotateWord(word: number, bits: number): number {
  return ((word >>> bits) | (word << (DCS_WORD_BITS - bits))) & WORD_MASK;
}

/** In sending order. */
export function wordBits(word: number): number[] {
  return Array.from({ length: DCS_WORD_BITS }, (_, index) => (word >>> index) & 1);
}

function familiarity(code: string): number {
  return DCS_STANDARD_CODES.includes(code) ? 2 : Number(CUSTOMARY_CODES.includes(code));
}

/** Every code that gives this stream of bits, the best known first. Nothing marks where a word starts. */
export function codesOfWord(word: number): string[] {
  if (!isGolayWord(word)) return [];
  return Array.from({ length: DCS_WORD_BITS }, (_, bits) => rotateWord(word, bits))
    .filter((rotated) => (rotated & 0o7000) === MARKER)
    .map((rotated) => (rotated & CODE_MASK).toString(8).padStart(3, '0'))
    .sort((a, b) => familiarity(b) - familiarity(a) || a.localeCompare(b));
}

export interface DcsName {
  code: string;
  /** The other codes that sound the same. One that ends in I does so in the other polarity. */
  aliases: string[];
}

export function nameOfWord(word: number): DcsName | undefined {
  const [code, ...aliases] = [
    ...codesOfWord(word),
    ...codesOfWord(invertWord(word)).map((other) => `${other}I`),
  ];
  return code === undefined ? undefined : { code, aliases };
}
