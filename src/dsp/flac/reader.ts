import { blockHeader, crc16, crc8, MAGIC, streamInfoIn, type StreamInfo } from './format';

const FIXED_PREDICTORS = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];
const [LEFT_SIDE, SIDE_RIGHT, MID_SIDE] = [8, 9, 10];
const MAX_HEADER_BYTES = 16;

/** Past the end it reads ones, so that every loop ends. */
class BitReader {
  position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get ranOut(): boolean {
    return this.position > 8 * this.bytes.length;
  }

  unsigned(count: number): number {
    if (count > 24) return this.unsigned(count - 16) * 0x10000 + this.unsigned(16);
    const value = count === 0 ? 0 : this.next() >>> (32 - count);
    this.position += count;
    return value;
  }

  signed(count: number): number {
    const value = this.unsigned(count);
    return value >= 2 ** (count - 1) ? value - 2 ** count : value;
  }

  /** Counts the zeros before a one. */
  unary(): number {
    const start = this.position;
    while (this.next() >>> 8 === 0) this.position += 24;
    this.position += Math.clz32(this.next()) + 1;
    return this.position - start - 1;
  }

  /** The next 25 bits or more, at the top. */
  private next(): number {
    const { bytes } = this;
    const at = this.position >> 3;
    let word = 0;
    if (at + 3 < bytes.length)
      word = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
    else
      for (let byte = at; byte < at + 4; byte++)
        word = (word << 8) | (byte < bytes.length ? bytes[byte] : 0xff);
    return word << (this.position & 7);
  }
}

function readResiduals(bits: BitReader, samples: Float64Array, order: number): void {
  const parameterBits = 4 + bits.unsigned(2);
  const partitions = 1 << bits.unsigned(4);
  for (let partition = 1, at = order; partition <= partitions; partition++) {
    const end = (partition * samples.length) / partitions;
    const parameter = bits.unsigned(parameterBits);
    if (parameter === (1 << parameterBits) - 1) {
      const width = bits.unsigned(5);
      for (; at < end; at++) samples[at] = bits.signed(width);
    }
    for (; at < end; at++) {
      const folded = (bits.unary() << parameter) | bits.unsigned(parameter);
      samples[at] = (folded >>> 1) ^ -(folded & 1);
    }
  }
}

/** A double holds the sums exactly, even for 32-bit audio. */
function predict(samples: Float64Array, weights: Float64Array, shift: number): void {
  const scale = 2 ** -shift;
  for (let at = weights.length; at < samples.length; at++) {
    let sum = 0;
    for (let back = 0; back < weights.length; back++) sum += weights[back] * samples[at - 1 - back];
    samples[at] += Math.floor(sum * scale);
  }
}

function readSubframe(bits: BitReader, count: number, fullDepth: number): Float64Array {
  const samples = new Float64Array(count);
  const type = bits.unsigned(7);
  const wasted = bits.unsigned(1) ? Math.min(fullDepth, bits.unary() + 1) : 0;
  const depth = fullDepth - wasted;
  if (type === 0) return samples.fill(bits.signed(depth) * 2 ** wasted);
  const order = type === 1 ? count : type >= 32 ? (type & 31) + 1 : type & 7;
  for (let at = 0; at < order; at++) samples[at] = bits.signed(depth);
  if (type !== 1) {
    const [precision, shift] = type >= 32 ? [bits.unsigned(4) + 1, bits.signed(5)] : [0, 0];
    const weights =
      type >= 32
        ? new Float64Array(order).map(() => bits.signed(precision))
        : Float64Array.from(FIXED_PREDICTORS[order] ?? []);
    readResiduals(bits, samples, order);
    predict(samples, weights, shift);
  }
  return wasted > 0 ? samples.map((sample) => sample * 2 ** wasted) : samples;
}

function undoStereo(assignment: number, [first, second]: Float64Array[]): void {
  for (let at = 0; at < first.length; at++) {
    if (assignment === SIDE_RIGHT) first[at] += second[at];
    if (assignment === MID_SIDE) first[at] += Math.ceil(second[at] / 2);
    if (assignment !== SIDE_RIGHT) second[at] = first[at] - second[at];
  }
}

export interface Frame {
  /** Full scale is 1. */
  channels: Float32Array[];
  byteCount: number;
}

/** The frame that `bytes` begin with. It is `short` if more bytes are needed to tell. */
export function readFrame(bytes: Uint8Array, info: StreamInfo): Frame | 'short' | 'damaged' {
  const bits = new BitReader(bytes);
  const refusal = (): 'short' | 'damaged' => (bits.ranOut ? 'short' : 'damaged');
  if (bits.unsigned(16) >> 1 !== 0x7ffc) return refusal();
  const [sizeCode, rateCode, assignment] = [bits.unsigned(4), bits.unsigned(4), bits.unsigned(8) >> 4];
  // The frame's number is coded as UTF-8 is.
  const numberBytes = Math.max(1, Math.clz32(~(bits.unsigned(8) << 24)));
  bits.position += 8 * (numberBytes - 1);
  let count = sizeCode === 1 ? 192 : sizeCode < 6 ? 144 << sizeCode : 1 << sizeCode;
  if (sizeCode === 6 || sizeCode === 7) count = bits.unsigned(8 * (sizeCode - 5)) + 1;
  bits.position += 8 + (rateCode === 12 ? 8 : rateCode > 12 ? 16 : 0);
  if (bits.ranOut) return bytes.length < MAX_HEADER_BYTES ? 'short' : 'damaged';
  const channelCount = assignment < LEFT_SIDE ? assignment + 1 : 2;
  if (crc8(bytes.subarray(0, bits.position >> 3)) !== 0 || channelCount !== info.channelCount)
    return 'damaged';

  const side = assignment < LEFT_SIDE ? -1 : assignment === SIDE_RIGHT ? 0 : 1;
  const channels = Array.from({ length: channelCount }, (_, index) =>
    readSubframe(bits, count, info.bits + Number(index === side)),
  );
  const byteCount = Math.ceil(bits.position / 8) + 2;
  if (byteCount > bytes.length) return 'short';
  if (crc16(bytes.subarray(0, byteCount)) !== 0) return 'damaged';
  if (side >= 0) undoStereo(assignment, channels);
  return { channels: channels.map((samples) => scaled(samples, 2 ** (1 - info.bits))), byteCount };
}

function scaled(samples: Float64Array, scale: number): Float32Array {
  const levels = new Float32Array(samples.length);
  for (let at = 0; at < samples.length; at++) levels[at] = samples[at] * scale;
  return levels;
}

/** The frames of a whole, sound file that is in memory, such as one of our own. */
export function framesOf(file: Buffer): StreamInfo & { frames: Iterable<Float32Array[]> } {
  const info = streamInfoIn(file.subarray(MAGIC.length + 4));
  function* frames(): Generator<Float32Array[]> {
    let at = MAGIC.length;
    for (let isLast = false; !isLast;) {
      const header = blockHeader(file.subarray(at));
      at += 4 + header.length;
      isLast = header.isLast;
    }
    for (let frame; typeof (frame = readFrame(file.subarray(at), info)) === 'object'; at += frame.byteCount)
      yield frame.channels;
  }
  return { ...info, frames: frames() };
}
