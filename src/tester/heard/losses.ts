// A recorder may lose a buffer, repeat it or put silence in its place. A control channel shows where, like a clock track.
import { CODEWORD_BITS, isAddressCodeword, SLOT_BITS } from '../../codec/mpt1327';
import { BIT_S, CODEWORD_S } from '../timing';
import { during, type Span } from './spans';
import type { Channel, Transcript, Word } from './transcript';

/** The most by which two address codewords lie apart when we can still count the bits between them. */
const REACH_S = 11 * CODEWORD_S;
/** Sound that lasts this long after a codeword is no hang-over bit, but part of another codeword. */
const RAGGED_S = 12 * BIT_S;
const WHOLE_BITS = 0.15;
/** How unlikely it must be that a recorder's losses fell alike, before the sender is blamed. */
const MAX_CHANCE = { added: 0.01, broken: 0.0001 };

/** What lies between two address codewords of a control channel, where some of it is not a codeword. */
export interface Slip extends Span {
  /** How late the second is, within half a slot. */
  bits: number;
  gapBits: number;
  /** Whether each of the codewords beside the gap is an address codeword. */
  place: string;
  /** There was no noise to explain it. */
  clean: boolean;
  /** The signal stopped in the midst of a codeword. */
  dropout: boolean;
}

/** Counted in the sender's own bit periods, since a recorder's clock may be far out. */
function bitsBetween(earlier: Word, later: Word): number {
  const bitS = (earlier.endS - earlier.startS + later.endS - later.startS) / (2 * CODEWORD_BITS);
  return (later.startS - earlier.endS) / bitS;
}

/** `words` are those that were read, from one address codeword to the next. */
function slipIn({ sound }: Channel, words: Word[]): Slip | undefined {
  const gaps = words
    .slice(1)
    .map((later, index) => ({ earlier: words[index], later, bits: bitsBetween(words[index], later) }))
    .filter(({ bits }) => Math.abs(bits) >= 0.5);
  if (gaps.length === 0) return undefined;
  const [{ earlier }, { later }] = [gaps[0], gaps[gaps.length - 1]];
  const soundEndS = during(sound.forward, earlier.startS, earlier.endS).at(-1)?.endS ?? Infinity;
  const dropout = soundEndS < later.startS;
  // Slots need not be kept across an interruption (6.1.1).
  if (dropout && soundEndS < earlier.endS + RAGGED_S) return undefined;
  const gapBits = gaps.reduce((sum, { bits }) => sum + bits, 0);
  const apartBits = gapBits + (words.length - 1) * CODEWORD_BITS;
  const bits = apartBits - SLOT_BITS * Math.round(apartBits / SLOT_BITS);
  if (Math.abs(bits) < 0.5 && !dropout) return undefined;
  return {
    startS: earlier.endS,
    endS: Math.max(earlier.endS, later.startS),
    bits,
    gapBits,
    place: [earlier, later].map(({ value }) => isAddressCodeword(value)).join(),
    clean: words[0].clean && words[words.length - 1].clean,
    dropout,
  };
}

/** The slips on a channel, and how many slots followed the one before with none. */
export function slipsOn(channel: Channel): { slips: Slip[]; inStep: number } {
  const slips: Slip[] = [];
  let inStep = 0;
  let words: Word[] = [];
  let inControl = false;
  for (const word of channel.words) {
    if (word.status !== 'valid') continue;
    if (word.sync === 'SYNT' || word.startS - (words[0]?.startS ?? 0) > REACH_S)
      [words, inControl] = [[], false];
    inControl ||= word.message?.name === 'CCSC';
    if (words.length > 0) words.push(word);
    if (word.sync !== 'SYNC' || !isAddressCodeword(word.value)) continue;
    const slip = inControl && words.length > 0 && slipIn(channel, words);
    if (slip) slips.push(slip);
    else if (
      inControl &&
      words.length > 0 &&
      words.slice(1).every(({ burstStartS }) => burstStartS === undefined)
    )
      inStep++;
    words = [word];
  }
  return { slips, inStep };
}

/**
 * The slips that are the sender's own. A recorder's losses are alike in size too, but they fall anywhere in a slot, and
 * seldom take whole bits. A sender's are whole bits, at the same place each time.
 */
export function sendersSlips(slips: readonly Slip[]): Slip[] {
  const bySize = new Map<number, Slip[]>();
  for (const slip of slips.filter(({ clean, dropout }) => clean && !dropout)) {
    const size = Math.round(slip.bits) & (SLOT_BITS - 1);
    if (!bySize.get(size)?.push(slip)) bySize.set(size, [slip]);
  }
  return [...bySize.values()].flatMap((alike) => {
    const [first] = alike;
    const same = alike.filter(
      ({ place, gapBits }) =>
        place === first.place && Math.abs(gapBits - Math.round(first.gapBits)) < WHOLE_BITS,
    );
    const chance = Math.min(0.6, Math.abs(first.gapBits) / SLOT_BITS) ** same.length;
    const added = Math.abs(first.gapBits - first.bits) < 0.5;
    const sure =
      same.length > Math.max(1, 0.9 * alike.length) && chance < MAX_CHANCE[added ? 'added' : 'broken'];
    return sure ? alike : [];
  });
}

/** Where a recording may have lost or gained samples, in order. Every track shares them. */
export function lossesIn({ channels }: Pick<Transcript, 'channels'>): Span[] {
  return channels
    .flatMap((channel) => {
      const { slips } = slipsOn(channel);
      const own = new Set(sendersSlips(slips));
      return slips.filter((slip) => !own.has(slip));
    })
    .sort((one, other) => one.startS - other.startS);
}
