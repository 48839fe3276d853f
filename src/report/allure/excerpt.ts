import { gunzipSync } from 'node:zlib';
import type { LogEntry } from '../../bench/evidence';
import { isGzip, MAGIC } from '../../dsp/flac/format';
import { framesOf } from '../../dsp/flac/reader';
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

interface Sound {
  sampleRate: number;
  sampleCount: number;
  /** An array for each track. */
  frames: Iterable<Float32Array[]>;
}

/** Older records hold 16-bit WAV files. */
function readOwnWav(wav: Buffer): Sound {
  const tracks = wav.readUInt16LE(22);
  const data = wav.subarray(wav.indexOf('data', 20 + wav.readUInt32LE(16)) + 8);
  const sampleCount = Math.floor(data.length / (tracks * BYTES_PER_SAMPLE));
  const channels = Array.from({ length: tracks }, (_, track) =>
    new Float32Array(sampleCount).map(
      (_, at) => data.readInt16LE((at * tracks + track) * BYTES_PER_SAMPLE) / 0x8000,
    ),
  );
  return { sampleRate: wav.readUInt32LE(24), sampleCount, frames: [channels] };
}

/** A few seconds of one of our own captures, with its tracks mixed, small enough to put in the page. */
export function audioExcerpt(saved: Buffer, log: readonly LogEntry[]): Excerpt {
  const file = isGzip(saved) ? gunzipSync(saved) : saved;
  const isFlac = file.toString('latin1', 0, MAGIC.length) === MAGIC;
  const { sampleRate, sampleCount, frames } = isFlac ? framesOf(file) : readOwnWav(file);
  const mix = new Float32Array(Math.min(sampleCount, Math.round(EXCERPT_S * sampleRate)));
  const first = Math.max(
    0,
    Math.min(sampleCount - mix.length, Math.round(startOfInterestS(log) * sampleRate)),
  );
  let start = -first;
  for (const channels of frames) {
    const end = Math.min(mix.length, start + channels[0].length);
    for (const samples of channels)
      for (let at = Math.max(0, start); at < end; at++) mix[at] += samples[at - start];
    if ((start = end) === mix.length) break;
  }
  const peak = mix.reduce((most, sample) => Math.max(most, Math.abs(sample)), 1 / 0x8000);
  const level = mix.map((sample) => (0.7 * sample) / peak);
  return {
    wav: encodeWav([resample(level, sampleRate, EXCERPT_RATE)], EXCERPT_RATE, 8),
    fromS: first / sampleRate,
    toS: (first + mix.length) / sampleRate,
  };
}
