import { pairedTracks, parseLayout, type Track } from '../../../devices/recording/layout';
import type { Input } from './input';
import type { DecodeOptions } from './mode';
import { MODES } from './modes';
import { Timeline, type Entry } from './timeline';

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
  const time = `${Math.floor(ms / 1000)}.${`${ms % 1000}`.padStart(3, '0')}`;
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
  const listeners = [];
  for (const mode of options.mode ? [options.mode] : Object.keys(MODES)) {
    const listenTo = (await MODES[mode](options))({
      sampleRate,
      tracks,
      options,
      isCapture: audio.isCapture,
    });
    for (const track of tracks) {
      const decoder = listenTo(track, (line) => timeline.add({ line, mode, track: track.index }));
      listeners.push({ decoder, index: track.index });
    }
  }
  const linesBefore = (timeS: number): string[] =>
    timeline.takeBefore(timeS).map((entry) => format(entry, options.json ?? false, audio));

  let samples = 0;
  for await (const block of audio.blocks) {
    for (const { decoder, index } of listeners) decoder.push(block[index]);
    eachBlock?.(block);
    samples += block[0].length;
    yield linesBefore(samples / sampleRate - Math.max(...listeners.map(({ decoder }) => decoder.lagS)));
  }
  for (const { decoder } of listeners) decoder.flush();
  yield linesBefore(Infinity);
}
