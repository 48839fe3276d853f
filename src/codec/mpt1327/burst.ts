import { type Codeword, SYNC_BITS, toBits } from './codeword';

const SHORTEST_PREAMBLE_BITS = 16;

/** Bit reversals that end in 0 (3.1.2). */
export function reversals(count: number): number[] {
  return Array.from({ length: count }, (_, index) => (count - 1 - index) % 2);
}

/** Preamble, sync and codewords. A transmission is one or more of these, then the hang-over bit (3.3.2). */
export function messageBits(
  sync: number,
  codewords: readonly Codeword[],
  preambleBits = SHORTEST_PREAMBLE_BITS,
): number[] {
  return reversals(preambleBits).concat(toBits(sync, SYNC_BITS), ...codewords.map((word) => toBits(word)));
}

/** All that follows the link establishment time in a transmission of one or more messages (3.3.1, 3.3.2). */
export function burstBits(
  sync: number,
  messages: readonly (readonly Codeword[])[],
  { preambleBits = SHORTEST_PREAMBLE_BITS, hangOverBit = 0 } = {},
): number[] {
  const parts = messages.map((words, index) => messageBits(sync, words, index ? undefined : preambleBits));
  return [...parts.flat(), hangOverBit];
}
