import { MAX_SAMPLE_RATE, MIN_SAMPLE_RATE } from '../../../devices/recording/audio/audio';
import { IQ_HINT, looksLikeIq } from '../../../devices/recording/iq/likeness';
import { carrierOn, describePlace, emptyChannelHint } from '../../../devices/recording/iq/tuning';
import { dbOfPower } from '../../dsp/decibels';
import { durationOf } from '../../dsp/selcall/tone-finder';
import { SignalCounter } from '../../dsp/signal-counter';
import { mean } from '../../dsp/statistics';
import type { Input, InputOptions } from './input';
import type { DecodeOptions } from './mode';

const AUDIO_RATES = [
  8000, 9600, 11_025, 12_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 88_200, 96_000, 192_000,
];
const IQ_RATES = [
  48, 96, 192, 240, 250, 256, 480, 500, 768, 960, 1000, 1024, 1200, 1440, 1800, 1920, 2000, 2048, 2400, 2560,
  2880, 3000, 3200,
].map((khz) => 1000 * khz);
const MAX_TRIED_S = 25;
const MAX_LISTED = 8;
const NAMES = { ffsk: 'MPT 1327 codewords', selcall: 'selective calls', dcs: 'DCS' };

type Options = DecodeOptions & InputOptions;

const listed = (items: string[]): string => [...new Set(items)].slice(0, MAX_LISTED).join(', ');

function count(track: Float32Array, sampleRate: number): SignalCounter {
  return new SignalCounter(sampleRate).push(track.subarray(0, MAX_TRIED_S * sampleRate)).flush();
}

function powerOf(track: Float32Array): number {
  const offset = mean(track);
  return mean(track.map((sample) => (sample - offset) ** 2));
}

function unreadIq(
  { span, sampleRate }: Input,
  tracks: Float32Array[],
  { rate }: Options,
): string | undefined {
  if (span) return undefined;
  if (tracks.length === 2) return looksLikeIq(tracks[0], tracks[1], sampleRate) ? IQ_HINT : undefined;
  const [i, q] = [0, 1].map((first) => tracks[0].filter((_, at) => at % 2 === first));
  return rate !== undefined && tracks.length === 1 && looksLikeIq(i.subarray(0, q.length), q, sampleRate)
    ? 'Its samples look like I and Q by turns: give --format cu8, cs8, cs16 or cf32.'
    : undefined;
}

function leftOut(heard: SignalCounter[], { mode, system, bench, layout }: Options): string | undefined {
  const kinds = Object.entries(NAMES).filter(([kind]) =>
    heard.some(({ counts }) => counts[kind as keyof typeof NAMES] > 0),
  );
  const given = Object.entries({ mode, system, bench, layout }).filter(([, value]) => value !== undefined);
  if (kinds.length === 0 || given.length === 0) return undefined;
  return `It holds ${kinds.map(([, name]) => name).join(' and ')}: try without ${given.map(([name]) => `--${name}`).join(' and ')}.`;
}

/** Reads the loudest track as if it had each of the usual rates. */
function wrongRate({ span, sampleRate }: Input, track: Float32Array): string | undefined {
  const stated = span?.sampleRate ?? sampleRate;
  const tries = (span ? IQ_RATES : AUDIO_RATES).flatMap((rate) => {
    const audioRate = (sampleRate * rate) / stated;
    if (rate === stated || audioRate < MIN_SAMPLE_RATE || audioRate > MAX_SAMPLE_RATE) return [];
    const { total, calls } = count(track, audioRate);
    // Clean tones make a call at almost any rate, but are in tune at only one.
    return total - calls.outOfTune > 0 ? [{ rate, total: total - calls.outOfTune }] : [];
  });
  const [best] = tries.sort((one, other) => other.total - one.total);
  return best && `Its sample rate seems to be ${best.rate} Hz, not ${stated} Hz: give --rate ${best.rate}.`;
}

function whatWasThere(heard: SignalCounter[], track: Float32Array, { span }: Input, { am }: Options): string {
  const failed = heard.reduce((sum, { words }) => sum + words.failed, 0);
  if (failed > 0) return `It holds FFSK, but no codeword passed its check: --failed prints them.`;
  const tones = heard
    .flatMap(({ tones }) => tones)
    .filter((tone) => tone.purity > 0.8 && durationOf(tone) > 0.03);
  if (tones.length > 0)
    return `It holds tones that make no call, at ${listed(tones.map(({ frequencyHz }) => `${10 * Math.round(frequencyHz / 10)}`))} Hz. A radio with tones of its own needs --bench.`;
  if (span) {
    const places = listed(span.carriers.map(({ offsetHz }) => describePlace(span, offsetHz)));
    return `There is a carrier at ${places}, read as ${am ? 'AM' : 'FM'}. Check --am, --spacing and --rate.`;
  }
  return `Its sound, at ${(-dbOfPower(powerOf(track))).toFixed(0)} dB below full scale, has no steady tone: it may be speech or noise, or raw samples of another --format.`;
}

/** What the start of a recording holds in place of signalling, and what to try. */
export function hintFor(input: Input, tracks: Float32Array[], options: Options): string {
  const powers = tracks.map(powerOf);
  const loudest = tracks[powers.indexOf(Math.max(...powers))];
  const early = input.span && emptyChannelHint(input.span, input.span.channelsHz);
  if (early) return early;
  if (!powers.some((power) => power > 0)) return 'It is silent. Check the input that it was recorded from.';
  const heard = tracks.map((track) => count(track, input.sampleRate));
  // A demodulator is loudest where there is no carrier.
  const strongest = input.span?.channelsHz.findIndex(
    (hz) => carrierOn(input.span!, hz) === input.span!.carriers[0],
  );
  const likeliest = tracks[strongest ?? -1] ?? loudest;
  return (
    leftOut(heard, options) ??
    unreadIq(input, tracks, options) ??
    wrongRate(input, likeliest) ??
    whatWasThere(heard, likeliest, input, options)
  );
}
