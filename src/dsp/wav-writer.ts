const HEADER_BYTES = 44;
const PCM_FORMAT = 1;

/** A PCM WAV file. Samples beyond full scale are clipped, and short channels end in silence. */
export function encodeWav(
  channels: readonly Float32Array[],
  sampleRate: number,
  bits: 8 | 16 = 16,
): Uint8Array {
  const frames = Math.max(0, ...channels.map((channel) => channel.length));
  const frameBytes = (channels.length * bits) / 8;
  const dataBytes = frames * frameBytes;
  const file = new Uint8Array(HEADER_BYTES + dataBytes + (dataBytes % 2));
  const view = new DataView(file.buffer);
  const text = new TextEncoder();

  file.set(text.encode('RIFF'), 0);
  view.setUint32(4, file.length - 8, true);
  file.set(text.encode('WAVEfmt '), 8);
  view.setUint32(16, 16, true);
  view.setUint16(20, PCM_FORMAT, true);
  view.setUint16(22, channels.length, true);
  view.setUint32(24, Math.round(sampleRate), true);
  view.setUint32(28, Math.round(sampleRate) * frameBytes, true);
  view.setUint16(32, frameBytes, true);
  view.setUint16(34, bits, true);
  file.set(text.encode('data'), 36);
  view.setUint32(40, dataBytes, true);

  const fullScale = 2 ** (bits - 1);
  channels.forEach((channel, index) => {
    for (let frame = 0, at = HEADER_BYTES + (index * bits) / 8; frame < frames; frame++, at += frameBytes) {
      const sample = frame < channel.length ? channel[frame] : 0;
      const level = Math.max(-fullScale, Math.min(fullScale - 1, Math.round(sample * fullScale)));
      if (bits === 16) view.setInt16(at, level, true);
      else view.setUint8(at, level + fullScale);
    }
  });
  return file;
}
