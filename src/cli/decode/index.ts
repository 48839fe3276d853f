import type { Audio } from '../../../devices/recording/audio/audio';
import { pairedTracks, parseLayout, type Track } from '../../../devices/recording/layout';
import type { DecodeOptions } from './mode';
import { MODES } from './modes';
import { Timeline, type Entry } from './timeline';

function tracksOf({ channelCount }: Audio, { layout, direction }: DecodeOptions): Track[] {
  if (layout !== undefined) return parseLayout(layout, channelCount);
  return pairedTracks(channelCount).map((track) => ({ ...track, direction: direction ?? track.direction }));
}

function format({ line, mode, track }: Entry, json: boolean, showTrack: boolean): string {
  const ms = Math.max(0, Math.round(line.timeS * 1000));
  if (json)
    return JSON.stringify({
      time: ms / 1000,
      mode,
      ...line.details(),
      track: showTrack ? track + 1 : undefined,
    });
  const time = `${Math.floor(ms / 1000)}.${`${ms % 1000}`.padStart(3, '0')}`;
  return `${time.padStart(9)}  ${showTrack ? `track ${track + 1}  ` : ''}${mode}  ${line.text()}`;
}

/** Gives the lines of output, a batch at a time, as soon as their order is certain. */
export async function* decodeAudio(audio: Audio, options: DecodeOptions): AsyncGenerator<string[]> {
  const { sampleRate, channelCount } = audio;
  const tracks = tracksOf(audio, options);
  const timeline = new Timeline(options.layout === undefined && channelCount > 1);
  const listeners = [];
  for (const mode of options.mode ? [options.mode] : Object.keys(MODES)) {
    const listenTo = (await MODES[mode](options))({ sampleRate, tracks, options });
    for (const track of tracks) {
      const decoder = listenTo(track, (line) => timeline.add({ line, mode, track: track.index }));
      listeners.push({ decoder, index: track.index });
    }
  }
  const linesBefore = (timeS: number): string[] =>
    timeline.takeBefore(timeS).map((entry) => format(entry, options.json ?? false, channelCount > 1));

  let samples = 0;
  for await (const block of audio.blocks) {
    for (const { decoder, index } of listeners) decoder.push(block[index]);
    samples += block[0].length;
    yield linesBefore(samples / sampleRate - Math.max(...listeners.map(({ decoder }) => decoder.lagS)));
  }
  for (const { decoder } of listeners) decoder.flush();
  yield linesBefore(Infinity);
}
