import { pairedTracks, parseLayout, type Track } from '../../../devices/recording/layout';
import type { Input } from './input';
import type { DecodeOptions, Decoder } from './mode';
import { MODES } from './modes';
import { Timeline, type Entry } from './timeline';

/** Selcall and DCS share one copy of each track at this rate, which runs a little behind. */
const NARROW_RATE = 8000;
const NARROW_LAG_S = 0.005;

const THOUSANDTHS = Array.from({ length: 1000 }, (_, ms) => `${ms}`.padStart(3, '0'));

function tracksOf({ channelCount, places }: Input, { layout, direction }: DecodeOptions): Track[] {
  if (layout !== undefined && places && !layout.includes(',')) {
    const [track] = parseLayout(layout, 1);
    return places.map((_, index) => ({ ...track, index }));
  }
  if (layout !== undefined) return parseLayout(layout, channelCount);
  return pairedTracks(channelCount).map((track) => ({
    ...track,
    direction: direction ?? (places ? 'forward' : track.direction),
  }));
}

function format({ line, mode, track }: Entry, json: boolean, { channelCount, places }: Input): string {
  const ms = Math.max(0, Math.round(line.timeS * 1000));
  const number = channelCount > 1 && !places ? track + 1 : undefined;
  if (json)
    return JSON.stringify({
      time: ms / 1000,
      mode,
      ...line.details(),
      track: number,
      ...places?.[track].keys,
    });
  const time = `${Math.floor(ms / 1000)}.${THOUSANDTHS[ms % 1000]}`;
  const source = places ? `${places[track].text}  ` : number ? `track ${number}  ` : '';
  return `${time.padStart(9)}  ${source}${mode}  ${line.text()}`;
}

/** Gives the lines of output, a batch at a time, as soon as their order is certain. */
export async function* decodeAudio(
  audio: Input,
  options: DecodeOptions,
  eachBlock?: (block: Float32Array[]) => void,
): AsyncGenerator<string[]> {
  const { sampleRate, channelCount } = audio;
  const tracks = tracksOf(audio, options);
  const timeline = new Timeline(options.layout === undefined && channelCount > 1 && !audio.places);
  const listeners: { decoder: Decoder; index: number; isWide: boolean }[] = [];
  const taken = tracks.map(() => ({ fromS: 0, toS: 0 }));
  for (const mode of options.mode ? [options.mode] : Object.keys(MODES)) {
    const isWide = mode === 'ffsk';
    const setting = {
      sampleRate: isWide ? sampleRate : NARROW_RATE,
      tracks,
      options,
      isCapture: audio.isCapture,
    };
    const listenTo = (await MODES[mode](options))(setting);
    for (const [index, track] of tracks.entries()) {
      const decoder = listenTo(
        track,
        (line) => timeline.add({ line, mode, track: track.index }),
        taken[index],
      );
      listeners.push({ decoder, index, isWide });
    }
  }
  const { Downsampler } = listeners.some(({ isWide }) => !isWide)
    ? await import('../../dsp/downsampler')
    : {};
  const narrowers = Downsampler ? tracks.map(() => new Downsampler(sampleRate, NARROW_RATE)) : [];
  const linesBefore = (timeS: number): string[] =>
    timeline.takeBefore(timeS).map((entry) => format(entry, options.json ?? false, audio));

  let samples = 0;
  for await (const block of audio.blocks) {
    const narrow = narrowers.map((narrower, index) => narrower.push(block[tracks[index].index]));
    for (const { decoder, index, isWide } of listeners)
      decoder.push(isWide ? block[tracks[index].index] : narrow[index]);
    eachBlock?.(block);
    samples += block[0].length;
    yield linesBefore(
      samples / sampleRate - NARROW_LAG_S - Math.max(...listeners.map(({ decoder }) => decoder.lagS)),
    );
  }
  const rest = narrowers.map((narrower) => narrower.flush());
  for (const { decoder, index, isWide } of listeners) {
    if (!isWide) decoder.push(rest[index]);
    decoder.flush();
  }
  yield linesBefore(Infinity);
}
