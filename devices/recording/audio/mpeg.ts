/** Kilobits a second, by the index in a frame header. */
const MPEG1_LAYER2 = [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384];
const MPEG1_LAYER3 = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG2 = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
const MPEG1_RATES = [44_100, 48_000, 32_000];
/** By the version bits: MPEG 2.5, reserved, 2 and 1. */
const RATE_DIVISORS = [4, NaN, 2, 1];
const FRAMES_AS_PROOF = 4;

/** The length of the layer 2 or 3 frame that starts here, or NaN. */
function frameBytes(bytes: Buffer, at: number): number {
  if (bytes[at] !== 0xff || bytes[at + 1] < 0xe0) return NaN;
  const version = (bytes[at + 1] >> 3) & 3;
  const layer = 4 - ((bytes[at + 1] >> 1) & 3);
  if (layer !== 2 && layer !== 3) return NaN;
  const bitRates = version !== 3 ? MPEG2 : layer === 2 ? MPEG1_LAYER2 : MPEG1_LAYER3;
  const sampleRate = MPEG1_RATES[(bytes[at + 2] >> 2) & 3] / RATE_DIVISORS[version];
  const samples = layer === 3 && version !== 3 ? 576 : 1152;
  const length = Math.floor((125 * samples * bitRates[bytes[at + 2] >> 4]) / sampleRate);
  return length > 0 ? length + ((bytes[at + 2] >> 1) & 1) : NaN;
}

/** MP3 has no signature, and a recorded stream may start in mid frame. Finds a run of frames, or gives -1. */
export function firstMpegFrame(head: Buffer): number {
  for (let start = head.indexOf(0xff); start >= 0; start = head.indexOf(0xff, start + 1)) {
    let at = start;
    for (let frame = 0; frame < FRAMES_AS_PROOF && at < head.length; frame++) at += frameBytes(head, at);
    if (at <= head.length) return start;
  }
  return -1;
}

/** The length of the ID3 tag that starts here, or 0. */
export function id3Bytes(head: Buffer): number {
  if (head.length < 10 || head.toString('latin1', 0, 3) !== 'ID3' || head[3] > 4) return 0;
  const footer = head[5] & 0x10 ? 10 : 0;
  return 10 + footer + head.subarray(6, 10).reduce((size, byte) => size * 128 + (byte & 0x7f), 0);
}
