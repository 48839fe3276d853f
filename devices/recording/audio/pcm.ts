import { kernels } from '../../../src/dsp/kernels';

/** Fills `out` from every `stride`th byte, starting at `at`. */
type Converter = (view: DataView, at: number, stride: number, out: Float32Array) => void;

/** Far beyond any real level, yet small enough to square. It also shuts out NaN and infinity. */
const MAX_FLOAT = 1e10;

function fromTable(levelOf: (byte: number) => number): Converter {
  const levels = Float32Array.from({ length: 256 }, (_, byte) => levelOf(byte));
  return (view, at, stride, out) => {
    for (let index = 0; index < out.length; index++, at += stride) out[index] = levels[view.getUint8(at)];
  };
}

/** G.711: a sign, a three-bit exponent and a four-bit mantissa. */
function muLawLevel(byte: number): number {
  const code = ~byte;
  const size = ((((code & 0xf) << 3) + 0x84) << ((code >> 4) & 7)) - 0x84;
  return (code & 0x80 ? -size : size) / 0x8000;
}

function aLawLevel(byte: number): number {
  const code = byte ^ 0x55;
  const exponent = (code >> 4) & 7;
  const step = ((code & 0xf) << 4) + 8;
  const size = exponent === 0 ? step : (step + 0x100) << (exponent - 1);
  return (code & 0x80 ? size : -size) / 0x8000;
}

// Each has a loop of its own: a shared one would make a call for every sample.
const fromS16: Converter = (view, at, stride, out) => {
  if (stride <= 4) {
    kernels.bytes.set(new Uint8Array(view.buffer, view.byteOffset + at, view.byteLength - at));
    kernels[stride === 2 ? 'fromS16' : 'fromStereoS16'](out.length);
    return out.set(kernels.output.subarray(0, out.length));
  }
  for (let index = 0; index < out.length; index++, at += stride)
    out[index] = view.getInt16(at, true) * 2 ** -15;
};

const fromU16: Converter = (view, at, stride, out) => {
  for (let index = 0; index < out.length; index++, at += stride)
    out[index] = view.getUint16(at, true) / 0x8000 - 1;
};

const fromS24: Converter = (view, at, stride, out) => {
  for (let index = 0; index < out.length; index++, at += stride) {
    out[index] = ((view.getInt8(at + 2) << 16) | view.getUint16(at, true)) / 0x800000;
  }
};

const fromS32: Converter = (view, at, stride, out) => {
  for (let index = 0; index < out.length; index++, at += stride)
    out[index] = view.getInt32(at, true) / 2 ** 31;
};

const fromF32: Converter = (view, at, stride, out) => {
  for (let index = 0; index < out.length; index++, at += stride) out[index] = sane(view.getFloat32(at, true));
};

const fromF64: Converter = (view, at, stride, out) => {
  for (let index = 0; index < out.length; index++, at += stride) out[index] = sane(view.getFloat64(at, true));
};

function sane(sample: number): number {
  return Math.abs(sample) < MAX_FLOAT ? sample : 0;
}

/** All are little-endian. */
export const ENCODINGS = {
  u8: { bytes: 1, convert: fromTable((byte) => (byte - 128) / 128) },
  s8: { bytes: 1, convert: fromTable((byte) => ((byte << 24) >> 24) / 128) },
  s16: { bytes: 2, convert: fromS16 },
  u16: { bytes: 2, convert: fromU16 },
  s24: { bytes: 3, convert: fromS24 },
  s32: { bytes: 4, convert: fromS32 },
  f32: { bytes: 4, convert: fromF32 },
  f64: { bytes: 8, convert: fromF64 },
  ulaw: { bytes: 1, convert: fromTable(muLawLevel) },
  alaw: { bytes: 1, convert: fromTable(aLawLevel) },
};

export type Encoding = keyof typeof ENCODINGS;

/** Small enough to stay in the processor's cache on the way to a decoder. */
const BLOCK_FRAMES = kernels.maxValues;

function reversed(samples: Buffer, bytes: number): Buffer {
  const copy = Buffer.allocUnsafe(samples.length);
  for (let at = 0; at < copy.length; at += bytes)
    for (let byte = 0; byte < bytes; byte++) copy[at + byte] = samples[at + bytes - 1 - byte];
  return copy;
}

/** Splits interleaved samples into channels. A frame that the input cuts short is dropped. */
export async function* pcmBlocks(
  pieces: AsyncIterable<Buffer>,
  encoding: Encoding,
  channelCount: number,
  bigEndian = false,
): AsyncGenerator<Float32Array[]> {
  const { bytes, convert } = ENCODINGS[encoding];
  const frameBytes = bytes * channelCount;
  const channels = Array.from({ length: channelCount }, () => new Float32Array(BLOCK_FRAMES));
  let rest: Buffer = Buffer.alloc(0);
  for await (const piece of pieces) {
    rest = rest.length > 0 ? Buffer.concat([rest, piece]) : piece;
    while (rest.length >= frameBytes) {
      const frames = Math.min(BLOCK_FRAMES, Math.floor(rest.length / frameBytes));
      const whole = rest.subarray(0, frames * frameBytes);
      const ordered = bigEndian ? reversed(whole, bytes) : whole;
      const view = new DataView(ordered.buffer, ordered.byteOffset, ordered.length);
      const block = channels.map((channel) => channel.subarray(0, frames));
      block.forEach((channel, index) => convert(view, index * bytes, frameBytes, channel));
      rest = rest.subarray(frames * frameBytes);
      yield block;
    }
  }
}
