import { Noise } from '../../../src/dsp/noise';
import { Random } from '../../../src/dsp/random';

/** Joins signals. A number stands for that many samples of silence. */
export function join(...parts) {
  const arrays = parts.map((part) => (typeof part === 'number' ? new Float32Array(Math.round(part)) : part));
  const joined = new Float32Array(arrays.reduce((sum, part) => sum + part.length, 0));
  arrays.reduce((at, part) => (joined.set(part, at), at + part.length), 0);
  return joined;
}

export function noisy(samples, standardDeviation, seed = 1) {
  const copy = samples.slice();
  new Noise(new Random(seed)).add(copy, standardDeviation);
  return copy;
}

/** Vowels of a wandering pitch, with an rms of 1. */
export function voice(sampleRate, durationS, seed = 1) {
  const random = new Random(seed);
  const samples = new Float32Array(sampleRate * durationS);
  for (let start = 0, length; start < samples.length; start += length) {
    length = Math.round(sampleRate * (0.06 + 0.15 * random.uniform()));
    const [pitchHz, glide] = [100 + 120 * random.uniform(), 0.2 * (random.uniform() - 0.5)];
    const formantsHz = [300 + 600 * random.uniform(), 1000 + 1400 * random.uniform()];
    for (let hz = pitchHz; hz < 3000; hz += pitchHz) {
      const gain = formantsHz.reduce((sum, formantHz) => sum + 1 / Math.hypot(1, (hz - formantHz) / 80), 0);
      for (let n = 0; n < length && start + n < samples.length; n++) {
        samples[start + n] +=
          gain * Math.sin((2 * Math.PI * hz * n * (1 + (glide * n) / length)) / sampleRate);
      }
    }
  }
  const rms = Math.sqrt(samples.reduce((sum, value) => sum + value * value, 0) / samples.length);
  return samples.map((value) => value / rms);
}

/** One pitch after another, with no break in phase. */
export function notes(rate, pitchesHz, noteS, amplitudeOf = () => 0.5) {
  let phase = 0;
  return join(
    ...pitchesHz.map((hz) => {
      const amplitude = amplitudeOf();
      return new Float32Array(Math.round(noteS * rate)).map(
        () => amplitude * Math.sin((phase += (2 * Math.PI * hz) / rate)),
      );
    }),
  );
}

/** Adds reflections that die away by 60 dB in 0.3 s, and are together `echoDb` below the direct sound. */
export function inRoom(samples, rate, echoDb, random) {
  const paths = Array.from({ length: 100 }, () => 1 + random.below(0.3 * rate)).map((delay) => [
    delay,
    random.gaussian() * 10 ** ((-10 * delay) / rate),
  ]);
  const scale = 10 ** (echoDb / 20) / Math.hypot(...paths.map(([, gain]) => gain));
  const heard = samples.slice();
  for (const [delay, gain] of paths)
    for (let at = delay; at < heard.length; at++) heard[at] += scale * gain * samples[at - delay];
  return heard;
}
