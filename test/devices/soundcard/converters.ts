import FFT from 'fft.js';

const SIZE = 4096;
const fft = new FFT(SIZE);

function transform(values, inverse = false) {
  const out = fft.createComplexArray();
  fft[inverse ? 'inverseTransform' : 'transform'](out, values);
  return out;
}

/**
 * The impulse response of a card's output and input in series. Each has a minimum-phase filter with the magnitude of a
 * Blackman-windowed sinc, found by folding the cepstrum. `cutOff` is a part of the sample rate.
 */
export function converters({ length, cutOff }) {
  const linear = new Array(2 * SIZE).fill(0);
  for (let at = 0; at < length; at++) {
    const [time, angle] = [at - (length - 1) / 2, (2 * Math.PI * at) / (length - 1)];
    const sinc = time === 0 ? 2 * cutOff : Math.sin(2 * Math.PI * cutOff * time) / (Math.PI * time);
    linear[2 * at] = sinc * (0.42 - 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle));
  }
  const logs = transform(linear).map((value, at, all) =>
    at % 2 ? 0 : 2 * Math.log(1e-6 + Math.hypot(value, all[at + 1])),
  );
  const folded = transform(logs, true).map((value, at) => (at === 0 ? value : at < SIZE ? 2 * value : 0));
  const spectrum = transform(folded).map((value, at, all) =>
    at % 2 ? Math.exp(all[at - 1]) * Math.sin(value) : Math.exp(value) * Math.cos(all[at + 1]),
  );
  return transform(spectrum, true).filter((_, at) => at % 2 === 0 && at < 4 * length);
}
