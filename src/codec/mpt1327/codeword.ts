/** 64 bits: 48 of information, then 16 check bits. Bit 1 of the standard, sent first, is the top bit. */
export type Codeword = bigint;

export const BIT_RATE = 1200;
export const CODEWORD_BITS = 64;
export const INFORMATION_BITS = 48;
export const SYNC_BITS = 16;
export const SLOT_BITS = 2 * CODEWORD_BITS;

/** The shortest preamble: 16 bit reversals that end in 0 (3.1.2). */
export const PREAMBLE = 0xaaaa;
/** Precedes a message on a control channel (3.2.1.1). */
export const SYNC = 0xc4d7;
/** Precedes a message on a traffic or data channel (3.2.1.2). */
export const SYNT = 0x3b28;
/** French networks use these two in place of SYNC and SYNT. */
export const FRENCH_SYNC = 0xb433;
export const FRENCH_SYNT = 0x4bcc;

/** X^15 + X^14 + X^13 + X^11 + X^4 + X^2 + 1 (3.2.3), less its top term, left-aligned in 16 bits. */
const GENERATOR = 0x6815 << 1;

const REMAINDERS = Uint16Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte << 8;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder << 1) ^ (remainder & 0x8000 ? GENERATOR : 0);
  return remainder;
});

function parityOf(word: number): number {
  word ^= word >>> 16;
  word ^= word >>> 8;
  word ^= word >>> 4;
  return (0x6996 >>> (word & 0xf)) & 1;
}

function divide(remainder: number, byte: number): number {
  return ((remainder << 8) & 0xffff) ^ REMAINDERS[(remainder >>> 8) ^ (byte & 0xff)];
}

/** Bits 49 to 64 for the given bits 1 to 32 and 33 to 48 (3.2.3). It takes no bigint, to suit a modem. */
export function checkBits(first32: number, next16: number): number {
  let remainder = 0;
  for (let shift = 24; shift >= 0; shift -= 8) remainder = divide(remainder, first32 >>> shift);
  remainder = divide(divide(remainder, next16 >>> 8), next16) ^ 0b10;
  return remainder | parityOf(first32 ^ next16 ^ remainder);
}

/** Appends the check bits to 48 information bits, which a number holds exactly. */
export function withCheckBits(information: number): Codeword {
  const check = checkBits(Math.floor(information / 0x10000), information % 0x10000);
  return (BigInt(information) << 16n) | BigInt(check);
}

export function informationOf(codeword: Codeword): number {
  return Number(codeword >> 16n);
}

export function isValid(codeword: Codeword): boolean {
  return codeword >> 64n === 0n && withCheckBits(informationOf(codeword)) === codeword;
}

/** Bit 1 tells an address codeword from a data codeword (3.2.2). */
export function isAddressCodeword(codeword: Codeword): boolean {
  return codeword >> 63n === 1n;
}

export function toHex(codeword: Codeword): string {
  return codeword.toString(16).toUpperCase().padStart(16, '0');
}

export function fromHex(hex: string): Codeword {
  if (!/^[0-9a-f]{16}$/i.test(hex)) throw new RangeError(`A codeword is 16 hex digits, not "${hex}".`);
  return BigInt(`0x${hex}`);
}

/** The low `width` bits of a value, in sending order. */
export function toBits(value: bigint | number, width = CODEWORD_BITS): number[] {
  const digits = BigInt.asUintN(width, BigInt(value)).toString(2).padStart(width, '0');
  const bits = new Array<number>(width);
  for (let index = 0; index < width; index++) bits[index] = digits.charCodeAt(index) & 1;
  return bits;
}

/** The value of bits in sending order: a codeword, if there are 64. */
export function fromBits(bits: ArrayLike<number>): bigint {
  let value = 0n;
  for (let index = 0; index < bits.length; index++) value = (value << 1n) | (bits[index] ? 1n : 0n);
  return value;
}
