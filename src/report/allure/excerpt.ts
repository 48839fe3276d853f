import type { LogEntry } from '../../bench/evidence';
import { resample } from '../../dsp/resample';
import { encodeWav } from '../../dsp/wav-writer';

const EXCERPT_S = 3;
const EXCERPT_RATE = 8000;
const BYTES_PER_SAMPLE = 2;

interface Excerpt {
  wav: Uint8Array;
  fromS: number;
  toS: number;
}

/** The lead-up to the first alarm, or else the start of the exchange. */
function startOfInterestS(log: readonly LogEntry[]): number {
  const alarm = log.find((entry) => entry.alarm);
  if (alarm) return alarm.atS - EXCERPT_S + 0.5;
  return (log.find((entry) => entry.to && !entry.routine)?.atS ?? 0) - 0.3;
}

/** A few seconds of one of our own 16-bit WAV files, with its tracks mixed, small enough to put in the page. */
export function audioExcerpt(wav: Buffer, log: readonly LogEntry[]): Excerpt {
  const tracks = wav.readUInt16LE(22);
  const sampleRate = wav.readUInt32LE(24);
  const data = wav.subarray(wav.indexOf('data', 20 + wav.readUInt32LE(16)) + 8);
  const frames = Math.floor(data.length / (tracks * BYTES_PER_SAMPLE));
  const mix = new Float32Array(Math.min(frames, Math.round(EXCERPT_S * sampleRate)));
  const first = Math.max(0, Math.min(frames - mix.length, Math.round(startOfInterestS(log) * sampleRate)));
  let peak = 1;
  for (let frame = 0; frame < mix.length; frame++) {
    for (let track = 0; track < tracks; track++) {
      mix[frame] += data.readInt16LE(((first + frame) * tracks + track) * BYTES_PER_SAMPLE);
    }
    peak = Math.max(peak, Math.abs(mix[frame]));
  }
  const level = mix.map((sample) => (0.7 * sample) / peak);
  return {
    wav: encodeWav([resample(level, sampleRate, EXCERPT_RATE)], EXCERPT_RATE, 8),
    fromS: first / sampleRate,
    toS: (first + mix.length) / sampleRate,
  };
}
