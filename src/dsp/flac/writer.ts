import { BLOCK_TYPE, crc16, crc8, MAGIC, STREAM_INFO_BYTES, type MetadataBlock } from './format';

const BLOCK_ORDER = 11;
const BLOCK_SAMPLES = 1 << BLOCK_ORDER;
/** About a bit of FFSK at the simulator's rate: a change of tone is costly to code, and what lies between is cheap. */
const PARTITION_SAMPLES = 8;
const ORDER = 4;
const WEIGHT_BITS = 15;
const SHIFT = 11;
const MAX_PARAMETER = 14;
/** The rates that a frame's header can name by a code, from code 1. */
const CODED_RATES = [88_200, 176_400, 192_000, 8000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 96_000];

class BitWriter {
  bytes = Buffer.allocUnsafe(1 << 16);
  length = 0;
  private held = 0;
  private heldBits = 0;

  /** Up to 24 bits. */
  put(value: number, count: number): void {
    this.held = (this.held << count) | (value & ((1 << count) - 1));
    for (this.heldBits += count; this.heldBits >= 8;)
      this.bytes[this.length++] = this.held >> (this.heldBits -= 8);
  }

  putSamples(samples: Int16Array): void {
    if (this.heldBits > 0) return samples.forEach((sample) => this.put(sample, 16));
    const { bytes, length } = this;
    bytes.set(new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength), length);
    this.length += samples.byteLength;
    bytes.subarray(length, this.length).swap16();
  }

  putRice(folded: Int32Array, from: number, to: number, parameter: number): void {
    for (let at = from; at < to; at++) {
      let zeros = folded[at] >> parameter;
      for (; zeros > 8; zeros -= 8) this.put(0, 8);
      this.put((1 << parameter) | (folded[at] & ((1 << parameter) - 1)), zeros + 1 + parameter);
    }
  }

  /** Makes up the byte, and adds a check on all from byte `from`. */
  putCheck(from: number, crc: (bytes: Uint8Array) => number, count: number): void {
    this.put(0, -this.heldBits & 7);
    this.put(crc(this.bytes.subarray(from, this.length)), count);
  }

  reserve(count: number): void {
    if (this.length + count > this.bytes.length)
      this.bytes = Buffer.concat([this.bytes], 2 * (this.length + count));
  }
}

/** The first predicts both tones of FFSK exactly. The second carries on a straight line, and suits noise and speech. */
function predictorsFor(sampleRate: number): number[][] {
  const [one, zero] = [1200, 1800].map((hz) => 2 * Math.cos((2 * Math.PI * hz) / sampleRate));
  return [
    [one + zero, -2 - one * zero, one + zero, -1],
    [2, -1, 0, 0],
  ].map((weights) => weights.map((weight) => Math.round(weight * 2 ** SHIFT)));
}

/** Leaves the errors of prediction in `folded`, as Rice codes take them, and returns their sum. */
function foldResiduals(samples: Int16Array, [a, b, c, d]: number[], folded: Int32Array): number {
  let sum = 0;
  for (let at = ORDER; at < samples.length; at++) {
    const predicted =
      (a * samples[at - 1] + b * samples[at - 2] + c * samples[at - 3] + d * samples[at - 4]) >> SHIFT;
    const residual = samples[at] - predicted;
    sum += folded[at] = (residual << 1) ^ (residual >> 31);
  }
  return sum;
}

function isConstant(samples: Int16Array): boolean {
  for (let at = 1; at < samples.length; at++) if (samples[at] !== samples[0]) return false;
  return true;
}

const scratch = [new Int32Array(BLOCK_SAMPLES), new Int32Array(BLOCK_SAMPLES)];

function putSubframe(out: BitWriter, samples: Int16Array, predictors: number[][]): void {
  const constant = isConstant(samples);
  if (constant || samples.length <= ORDER || predictors.length === 0) {
    out.put(constant ? 0 : 2, 8);
    return out.putSamples(constant ? samples.subarray(0, 1) : samples);
  }
  const sums = predictors.map((weights, index) => foldResiduals(samples, weights, scratch[index]));
  const best = sums.indexOf(Math.min(...sums));
  out.put((32 + ORDER - 1) << 1, 8);
  for (let at = 0; at < ORDER; at++) out.put(samples[at], 16);
  out.put(((WEIGHT_BITS - 1) << 5) | SHIFT, 9);
  for (const weight of predictors[best]) out.put(weight, WEIGHT_BITS);
  let [size, partitionOrder] = [samples.length, 0];
  for (; size % 2 === 0 && size >= 2 * PARTITION_SAMPLES; size /= 2) partitionOrder++;
  out.put(partitionOrder, 6);
  putResiduals(out, scratch[best], size, samples.length);
}

function putResiduals(out: BitWriter, folded: Int32Array, size: number, count: number): void {
  for (let from = ORDER, to = size; to <= count; from = to, to += size) {
    let sum = 0;
    for (let at = from; at < to; at++) sum += folded[at];
    const parameter = Math.min(MAX_PARAMETER, 31 - Math.clz32((sum / (to - from)) | 1));
    out.put(parameter, 4);
    out.putRice(folded, from, to, parameter);
  }
}

function putFrameHeader(
  out: BitWriter,
  number: number,
  count: number,
  channelCount: number,
  sampleRate: number,
): void {
  const start = out.length;
  const sizeCode = count === BLOCK_SAMPLES ? BLOCK_ORDER : 7;
  const rateCode = CODED_RATES.indexOf(sampleRate) + 1 || (sampleRate < 0x10000 ? 13 : 0);
  out.put(0xfff8, 16);
  out.put((sizeCode << 12) | (rateCode << 8) | ((channelCount - 1) << 4) | 8, 16);
  const moreBytes = number < 0x80 ? 0 : Math.ceil((26 - Math.clz32(number)) / 5);
  out.put((moreBytes > 0 ? 0xff80 >> moreBytes : 0) | (number >> (6 * moreBytes)), 8);
  for (let byte = moreBytes - 1; byte >= 0; byte--) out.put(0x80 | ((number >> (6 * byte)) & 0x3f), 8);
  if (sizeCode === 7) out.put(count - 1, 16);
  if (rateCode === 13) out.put(sampleRate, 16);
  out.putCheck(start, crc8, 8);
}

function metadataOf(
  channels: readonly Int16Array[],
  sampleRate: number,
  others: readonly MetadataBlock[],
): Buffer[] {
  const info = Buffer.alloc(STREAM_INFO_BYTES);
  info.writeUInt32BE(BLOCK_SAMPLES * 0x10001, 0);
  info.writeUInt32BE(sampleRate * 0x1000 + ((channels.length - 1) << 9) + (15 << 4), 10);
  info.writeUInt32BE(channels[0].length, 14);
  return [{ type: BLOCK_TYPE.streamInfo, body: info }, ...others].flatMap(({ type, body }, index) => {
    const header = Buffer.of(index === others.length ? type | 0x80 : type, 0, 0, 0);
    header.writeUIntBE(body.length, 1, 3);
    return [header, body];
  });
}

/** A FLAC file of up to eight channels of one length. With `verbatim`, only its silence is compressed. */
export function encodeFlac(
  channels: readonly Int16Array[],
  sampleRate: number,
  metadata: readonly MetadataBlock[] = [],
  verbatim = false,
): Buffer {
  const out = new BitWriter();
  const predictors = verbatim ? [] : predictorsFor(sampleRate);
  for (let from = 0; from < channels[0].length; from += BLOCK_SAMPLES) {
    const start = out.length;
    const parts = channels.map((samples) => samples.subarray(from, from + BLOCK_SAMPLES));
    // No residual takes more than this many bytes, even under the largest Rice parameter.
    out.reserve(12 * BLOCK_SAMPLES * channels.length);
    putFrameHeader(out, from / BLOCK_SAMPLES, parts[0].length, parts.length, sampleRate);
    for (const part of parts) putSubframe(out, part, predictors);
    out.putCheck(start, crc16, 16);
  }
  return Buffer.concat([
    Buffer.from(MAGIC),
    ...metadataOf(channels, sampleRate, metadata),
    out.bytes.subarray(0, out.length),
  ]);
}
