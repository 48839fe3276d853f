import { CODEWORD_BITS, SYNC_BITS } from '../../codec/mpt1327/codeword';
import { acquire } from './acquire';
import { followSignal } from './burst-edges';
import { LOOK_BACK_BITS } from './history';
import type { Sighting } from './hunter';
import type { PulseFilter } from './pulse-filter';
import type { SyncWord } from './sync-words';
import type { Tracker } from './tracker';
import { WordReader } from './word-reader';

/** A confirmed sync sequence, and what led up to it. */
export interface MessageStart {
  sync: SyncWord;
  /** Stands at the end of the sync sequence. */
  tracker: Tracker;
  preambleBits: number;
  /** When the FFSK began, or the earliest time that was open to it. */
  signalTime: number;
  /** The codeword, a CCSC as a rule, whose tail is the sync sequence. */
  carrier?: WordReader;
  /** The start of that codeword, or else of the preamble. */
  messageTime: number;
}

/** Counts the reversals that lead up to a sync sequence, given the bits before it, nearest first. */
export function countReversals(bitAt: (distance: number) => number | undefined): number {
  let count = 0;
  while (bitAt(count) === count % 2) count++;
  return count;
}

function readCarrier(syncEnd: Tracker): { word: WordReader; startTime: number } | undefined {
  const tracker = syncEnd.fork(-1);
  const word = new WordReader();
  word.readTo(CODEWORD_BITS, tracker);
  return word.isValid ? { word, startTime: tracker.time } : undefined;
}

/** Confirms a sighting and looks back from it, but not into time that is already accounted for. */
export function confirm(
  filter: PulseFilter,
  sighting: Sighting,
  notBefore: number,
): MessageStart | undefined {
  const trackers = acquire(filter, sighting);
  if (!trackers) return undefined;
  const { ahead, behind } = trackers;
  const freeBits = Math.min(LOOK_BACK_BITS, Math.round((behind.time - notBefore) / behind.period));
  if (freeBits < 0) return undefined;
  const lead = followSignal(behind, freeBits);
  const carrier = freeBits >= CODEWORD_BITS - SYNC_BITS ? readCarrier(ahead) : undefined;
  const preambleBits = countReversals((distance) => lead.bits[distance]);
  return {
    sync: sighting.sync,
    tracker: ahead,
    preambleBits,
    signalTime: Math.min(lead.time, carrier?.startTime ?? Infinity),
    carrier: carrier?.word,
    messageTime: carrier?.startTime ?? behind.time - preambleBits * behind.period,
  };
}
