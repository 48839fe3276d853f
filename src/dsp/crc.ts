/** A cyclic redundancy check that takes the top bit first and starts from 0, as those of FLAC and Ogg do. */
export function crcOf(bits: number, polynomial: number): (bytes: Uint8Array) => number {
  // The remainder is kept in the top bits, so that one loop serves every width.
  const divisor = polynomial << (32 - bits);
  const table = new Int32Array(256).map((_, byte) => {
    let remainder = byte << 24;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder << 1) ^ (remainder < 0 ? divisor : 0);
    return remainder;
  });
  return (bytes) => {
    let remainder = 0;
    for (let at = 0; at < bytes.length; at++)
      remainder = (remainder << 8) ^ table[(remainder >>> 24) ^ bytes[at]];
    return remainder >>> (32 - bits);
  };
}
