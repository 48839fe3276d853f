import type { Direction } from '../../src/codec/mpt1327/message';
import { UserError } from '../../src/errors';

const MAX_CHAN = 1023;

/** What one track of a recording carries. */
export interface Track {
  /** From 0. */
  index: number;
  direction: Direction;
  chan?: number;
}

function parseTrack(entry: string, index: number): Track[] {
  if (/^(none|skip)$/i.test(entry)) return [];
  const match = /^(forward|return)(?::(\d+))?$/i.exec(entry);
  if (!match || Number(match[2]) > MAX_CHAN) {
    throw new UserError(
      `"${entry}" in --layout must be forward, return or none, with :CHAN (0 to ${MAX_CHAN}) if you wish, as in forward:12.`,
    );
  }
  const chan = match[2] === undefined ? undefined : Number(match[2]);
  return [{ index, direction: match[1].toLowerCase() as Direction, chan }];
}

/** Reads a list such as `forward:1,return:1,none`, which has an entry for each track. */
export function parseLayout(layout: string, trackCount: number): Track[] {
  const entries = layout.split(',').map((entry) => entry.trim());
  const tracks = entries.flatMap(parseTrack);
  if (entries.length !== trackCount) {
    throw new UserError(
      `--layout needs an entry for each track: it has ${entries.length}, and the recording has ${trackCount}. Write "none" for a track to leave out.`,
    );
  }
  if (tracks.length === 0) throw new UserError('--layout leaves out every track.');
  return tracks;
}

/** Forward and return tracks by turns, as in the captures that a run saves. */
export function pairedTracks(trackCount: number): Track[] {
  return Array.from({ length: trackCount }, (_, index) => ({
    index,
    direction: index % 2 === 0 ? 'forward' : 'return',
  }));
}

/** The first track each way that names no channel is on the first channel still free, and so on. */
export function withChans(tracks: readonly Track[], chans: readonly number[]): Track[] {
  const free = (direction: Direction): number[] =>
    chans.filter((chan) => !tracks.some((track) => track.direction === direction && track.chan === chan));
  const unnamed = { forward: free('forward'), return: free('return') };
  return tracks.map((track) => ({ ...track, chan: track.chan ?? unnamed[track.direction].shift() }));
}
