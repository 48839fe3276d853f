import { SYNC, withCheckBits } from './codeword';

const checkBitsOf = (information: number): number => Number(withCheckBits(information) & 0xffffn);

/** The 15 check bits of the cyclic code, before the last is inverted and the parity bit is added. */
const cyclicPart = (check: number): number => (check >> 1) ^ 1;

/**
 * Fills a gap of 16 zeros so that the check bits spell `sync`. The code is cyclic, so rotating the gap to
 * the end turns it into check bits (Appendix 3).
 */
function complete(information: number, bitsAfterGap: number, sync: number): number {
  const weight = 2 ** bitsAfterGap;
  const before = Math.floor(information / weight / 2 ** 16);
  const rotated = ((information % weight) * 2 ** 15 + cyclicPart(sync)) * 2 ** (32 - bitsAfterGap) + before;
  const [first, second] = [0, 1].map((bit48) => {
    const sequence = (bit48 << 15) | cyclicPart(checkBitsOf(rotated * 2 + bit48));
    return information + sequence * weight;
  });
  return checkBitsOf(first) === sync ? first : second;
}

/** Fills in CCS or DCS (Appendix 3). */
export function completeSystemCodeword(information: number, sync: number): number {
  return complete(information, 16, sync);
}

/** Transitions from bit 33 to bit 49, which is the first bit of SYNC. */
function closingTransitions(information: number): number {
  const bits = ((information % 2 ** 16) << 1) | (SYNC >> 15);
  return ((bits ^ (bits >> 1)) & 0xffff).toString(2).replaceAll('0', '').length;
}

/** Fills in A and B of MARK, so that it ends as much like a preamble and SYNC as it can (Appendix 4). */
export function completeMark(information: number): number {
  const candidates = [0, 2 ** 42].flatMap((bit6) =>
    [0, 1, 2, 3].map((bits31And32) => complete(information + bit6 + bits31And32 * 2 ** 16, 0, SYNC)),
  );
  return candidates.reduce((best, next) =>
    closingTransitions(next) > closingTransitions(best) ? next : best,
  );
}
