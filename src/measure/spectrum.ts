import FFT from 'fft.js';

/** Power in each bin, from the lowest frequency to the highest. */
export interface Spectrum {
  binHz: number;
  power: Float64Array;
}

const FINEST_BIN_HZ = 50;
/** Four-term Blackman-Harris, whose side lobes are 92 dB down. */
const WINDOW = [0.35875, -0.48829, 0.14128, -0.01168];

export const frequencyOfBin = ({ binHz, power }: Spectrum, bin: number): number =>
  (bin - power.length / 2) * binHz;

/** Welch's estimate. The bins add up to the mean power. It is all zero if there is less than one frame. */
export function spectrumOf(iq: Float32Array, sampleRate: number): Spectrum {
  const size = 2 ** Math.floor(Math.log2(sampleRate / FINEST_BIN_HZ));
  const window = Float64Array.from({ length: size }, (_, index) =>
    WINDOW.reduce((sum, term, order) => sum + term * Math.cos((2 * Math.PI * order * index) / size), 0),
  );
  const frames = Math.floor(iq.length / size) - 1;
  const scale = 1 / (frames * size * window.reduce((sum, weight) => sum + weight * weight, 0));
  const fft = new FFT(size);
  const [frame, bins] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  const power = new Float64Array(size);
  for (let count = 0; count < frames; count++) {
    for (let index = 0; index < 2 * size; index++)
      frame[index] = window[index >> 1] * iq[count * size + index];
    fft.transform(bins, frame);
    for (let bin = 0; bin < size; bin++)
      power[(bin + size / 2) % size] += scale * (bins[2 * bin] ** 2 + bins[2 * bin + 1] ** 2);
  }
  return { binHz: sampleRate / size, power };
}
